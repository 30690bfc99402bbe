// Chooses the cases that cover the most, within a limit on their number and another on their cost.

export interface Candidate {
  name: string;
  cost: number;
  /** The choice must meet each duty that any candidate meets. */
  duties: string[];
  features: Int32Array;
  /** The devices on which it covers its features, by their place in `shares`. */
  devices: number[];
}

export interface Problem {
  candidates: Candidate[];
  /** By feature, and by device. */
  worths: Float64Array;
  shares: number[];
  mostCases: number;
  mostCost: number;
}

/** The chance that a case with a feature still misses a bug in it. A second such case is worth that much of the first. */
const MISS = 0.3;

class Choice {
  readonly cases = new Set<Candidate>();
  cost = 0;
  value = 0;
  /** By device and feature: what is still to be gained. */
  private readonly left: Float64Array[];

  constructor({ shares, worths }: Problem) {
    this.left = shares.map((share) => worths.map((worth) => worth * share));
  }

  gainOf({ devices, features }: Candidate): number {
    let gain = 0;
    for (const device of devices) {
      const left = this.left[device];
      for (let place = 0; place < features.length; place++) gain += left[features[place]];
    }
    return gain * (1 - MISS);
  }

  add(candidate: Candidate): void {
    this.value += this.gainOf(candidate);
    this.cost += candidate.cost;
    this.cases.add(candidate);
    for (const device of candidate.devices)
      for (const feature of candidate.features) this.left[device][feature] *= MISS;
  }
}

/** Takes the best candidate again and again. A score never rises, so only the leader's has to be brought up to date. */
function takeGreedily(
  candidates: Candidate[],
  scoreOf: (one: Candidate) => number,
  take: (one: Candidate) => void,
): void {
  const queue = candidates.map((candidate) => ({ candidate, score: scoreOf(candidate) }));
  queue.sort((first, second) => first.score - second.score);
  for (let leader = queue.pop(); leader; leader = queue.pop()) {
    const score = scoreOf(leader.candidate);
    if (score <= 0) continue;
    if (score >= (queue.at(-1)?.score ?? 0)) take(leader.candidate);
    else queue.splice(queue.findLastIndex((other) => other.score < score) + 1, 0, { ...leader, score });
  }
}

/** `thrift`, from 0 to 1, is how much a case is charged for its cost, and not for its place in the list. */
function chooseWith(problem: Problem, thrift: number): Choice {
  const { candidates, mostCases, mostCost } = problem;
  const choice = new Choice(problem);
  const priceOf = ({ cost }: Candidate): number => (1 - thrift) / mostCases + (thrift * cost) / mostCost;
  const open = new Set(candidates.flatMap(({ duties }) => duties));
  // A duty is worth about what an average place in the list buys.
  const dutiesOf = ({ duties }: Candidate): number => duties.filter((duty) => open.has(duty)).length / mostCases;
  const take = (candidate: Candidate): void => {
    choice.add(candidate);
    for (const duty of candidate.duties) open.delete(duty);
  };
  takeGreedily(candidates, (one) => dutiesOf(one) && (dutiesOf(one) + choice.gainOf(one)) / priceOf(one), take);
  const fits = (one: Candidate): boolean =>
    !choice.cases.has(one) && choice.cases.size < mostCases && choice.cost + one.cost <= mostCost;
  takeGreedily(candidates, (one) => (fits(one) ? choice.gainOf(one) / priceOf(one) : 0), take);
  return choice;
}

/** The chosen candidates, in their given order. The duties come before the limits. */
export function choose(problem: Problem): Candidate[] {
  const choices = [0.5, 0.75, 0.95].map((thrift) => chooseWith(problem, thrift));
  const worthOf = ({ cases, cost, value }: Choice): number =>
    value - Number(cases.size > problem.mostCases || cost > problem.mostCost);
  const best = choices.reduce((first, second) => (worthOf(second) > worthOf(first) ? second : first));
  return problem.candidates.filter((candidate) => best.cases.has(candidate));
}

/** The share of the features' worth that some cases cover on a device, of what all the candidates cover there. */
export function shareCovered({ candidates, worths }: Problem, cases: Candidate[], device: number): number {
  const worthOf = (some: Candidate[]): number => {
    const covered = new Uint8Array(worths.length);
    for (const { devices, features } of some)
      if (devices.includes(device)) for (const feature of features) covered[feature] = 1;
    return worths.reduce((sum, worth, feature) => sum + worth * covered[feature], 0);
  };
  return worthOf(cases) / worthOf(candidates);
}
