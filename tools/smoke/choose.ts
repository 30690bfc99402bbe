// Chooses the cases that cover the most, within a limit on their number and another on their cost.
import { Bill, type Cost, type Time } from './cost';

export interface Candidate {
  name: string;
  cost: Cost;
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
  mostCost: Time;
}

/** The chance that a case with a feature still misses a bug in it. A second such case is worth that much of the first. */
const MISS = 0.1;

/** Only enough to prefer, among cases that gain about as much, one that meets more duties. */
const WORTH_OF_DUTY = 0.0015;
const SHARE_KEPT = 0.5;
const ROUNDS = 6;

class Choice {
  readonly cases = new Set<Candidate>();
  readonly bill = new Bill();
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

  /** Of a case that is in the choice. */
  lossWithout(candidate: Candidate): number {
    return this.gainOf(candidate) / MISS;
  }

  add(candidate: Candidate): void {
    this.value += this.gainOf(candidate);
    this.bill.add(candidate.cost);
    this.cases.add(candidate);
    for (const device of candidate.devices)
      for (const feature of candidate.features) this.left[device][feature] *= MISS;
  }
}

/** Gives the candidate with the most gain for its price, again and again, until none is left that can be had. */
function* bestBuys(
  candidates: Candidate[],
  gainOf: (one: Candidate) => number,
  priceOf: (one: Candidate) => number,
): Generator<Candidate> {
  let offers = candidates.map((candidate) => ({ candidate, gain: gainOf(candidate), price: 0 }));
  while (offers.length > 0) {
    for (const offer of offers) offer.price = priceOf(offer.candidate);
    offers.sort((first, second) => second.gain / second.price - first.gain / first.price);
    let [best, bestRatio] = [offers[0], 0];
    // A gain never rises, so only those that might beat the best have to be brought up to date.
    for (const offer of offers) {
      if (offer.gain / offer.price <= bestRatio) break;
      offer.gain = gainOf(offer.candidate);
      if (offer.gain / offer.price > bestRatio) [best, bestRatio] = [offer, offer.gain / offer.price];
    }
    if (bestRatio === 0) return;
    yield best.candidate;
    offers = offers.filter((offer) => offer !== best && offer.gain > 0);
  }
}

/** How much a case is charged for the share that it takes of each limit. */
const CHARGE = { place: 0.02, cold: 0.62, warm: 0.36 };

function priceOf({ cold, warm }: Time, { mostCases, mostCost }: Problem): number {
  return CHARGE.place / mostCases + (CHARGE.cold * cold) / mostCost.cold + (CHARGE.warm * warm) / mostCost.warm;
}

function isWithin({ mostCost }: Problem, spent: Time, extra: Time = { cold: 0, warm: 0 }): boolean {
  return spent.cold + extra.cold <= mostCost.cold && spent.warm + extra.warm <= mostCost.warm;
}

/** Adds to `start` what the duties need, and then what else fits. */
function filled(problem: Problem, start: Candidate[]): Choice {
  const { candidates, mostCases } = problem;
  const choice = new Choice(problem);
  const { bill, cases } = choice;
  const priceNow = ({ cost }: Candidate): number => priceOf(bill.extraFor(cost), problem);
  const open = new Set(candidates.flatMap(({ duties }) => duties));
  const take = (candidate: Candidate): void => {
    choice.add(candidate);
    for (const duty of candidate.duties) open.delete(duty);
  };
  start.forEach(take);

  const gainWithDuties = (one: Candidate): number => {
    const duties = one.duties.filter((duty) => open.has(duty)).length;
    return duties > 0 ? duties * WORTH_OF_DUTY + choice.gainOf(one) : 0;
  };
  for (const candidate of bestBuys(candidates, gainWithDuties, priceNow)) take(candidate);

  const fits = ({ cost }: Candidate): boolean =>
    cases.size < mostCases && isWithin(problem, bill.total, bill.extraFor(cost));
  const others = candidates.filter((one) => !cases.has(one));
  for (const candidate of bestBuys(others, (one) => (fits(one) ? choice.gainOf(one) : 0), priceNow)) take(candidate);
  return choice;
}

/** The cases that add most to the others for their cost. An early choice often adds little once the rest are there. */
function strongest(problem: Problem, choice: Choice): Candidate[] {
  const ranked = Array.from(choice.cases, (one) => ({
    one,
    ratio: choice.lossWithout(one) / priceOf(choice.bill.shareOf(one.cost), problem),
  }));
  ranked.sort((first, second) => second.ratio - first.ratio);
  return ranked.slice(0, ranked.length * SHARE_KEPT).map(({ one }) => one);
}

/** The chosen candidates, in their given order. The duties come before the limits. */
export function choose(problem: Problem): Candidate[] {
  let best = filled(problem, []);
  for (let round = 0; round < ROUNDS; round++) {
    const next = filled(problem, strongest(problem, best));
    if (next.value <= best.value || next.cases.size > problem.mostCases || !isWithin(problem, next.bill.total)) break;
    best = next;
  }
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
