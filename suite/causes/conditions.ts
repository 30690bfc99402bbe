// Searches for the few features that tell failing cases from passing ones.

/** The numbers of a case's features, in order. Cases with the same features share one, so a large sweep counts for little. */
export type Row = Uint16Array;

/** That a case has a feature, or lacks it. */
export interface Term {
  feature: number;
  isPresent: boolean;
}

export interface Goal {
  /** How good it is that so many rows meet a condition, or -Infinity if that will not do. Fewer passing is never worse. */
  fit(failing: number, passing: number): number;
  /** What each term takes from that. */
  costOfPresence: number;
  costOfAbsence: number;
}

/** Terms that must all hold, and the failing rows of which they do. */
export interface Condition {
  terms: Term[];
  failing: Row[];
  merit: number;
}

/** Rows, and how many of them have each feature. */
interface Counted {
  rows: Row[];
  counts: Uint32Array;
}

interface Node extends Condition {
  cost: number;
  /** Worked out only for a condition that is made longer. */
  passing(): Counted;
}

const MOST_TERMS = 4;
/** How many conditions of each length are made longer. */
const BEAM = 4;

function holds(row: Row, { feature, isPresent }: Term): boolean {
  let [low, high] = [0, row.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (row[middle] < feature) low = middle + 1;
    else high = middle;
  }
  return (low < row.length && row[low] === feature) === isPresent;
}

export function meets(row: Row, terms: Term[]): boolean {
  return terms.every((term) => holds(row, term));
}

export class ConditionSearch {
  private readonly allPassing: Counted;
  /** Most searches start with the same few features. */
  private readonly passingWith = new Map<number, Counted>();

  constructor(
    readonly passing: Row[],
    /** By feature, a factor for the cost of its terms. */
    private readonly weights: number[],
  ) {
    this.allPassing = this.counted(passing);
  }

  /** A beam search. It may give the condition with no terms, which every row meets. */
  best(failing: Row[], goal: Goal): Condition {
    const merit = goal.fit(failing.length, this.passing.length);
    let best: Node = { terms: [], failing, merit, cost: 0, passing: () => this.allPassing };
    let beam = [best];
    for (let length = 1; length <= MOST_TERMS && beam.length > 0; length++) {
      beam = this.longerThan(beam, goal, best.merit);
      if (beam.length > 0 && beam[0].merit > best.merit) [best] = beam;
    }
    return best;
  }

  /** The best few ways to add a term that may yet lead past `record`. What a case lacks never comes first. */
  private longerThan(beam: Node[], goal: Goal, record: number): Node[] {
    const choices: { shorter: Node; term: Term; fails: number; passes: number; cost: number; merit: number }[] = [];
    for (const shorter of beam) {
      const { failing } = shorter;
      if (goal.fit(failing.length, 0) - shorter.cost - goal.costOfPresence <= record) continue;
      const [inFailing, passing] = [this.counted(failing).counts, shorter.passing()];
      for (const isPresent of shorter.terms.length > 0 ? [true, false] : [true]) {
        const costOfTerm = isPresent ? goal.costOfPresence : goal.costOfAbsence;
        for (let feature = 0; feature < this.weights.length; feature++) {
          const fails = isPresent ? inFailing[feature] : failing.length - inFailing[feature];
          const passes = isPresent ? passing.counts[feature] : passing.rows.length - passing.counts[feature];
          if (fails === 0 || passes === passing.rows.length) continue;
          const cost = shorter.cost + costOfTerm * this.weights[feature];
          const merit = goal.fit(fails, passes) - cost;
          if (merit <= (choices.length < BEAM ? -Infinity : choices[BEAM - 1].merit)) continue;
          // Conditions that count alike mostly mean the same, and would fill the beam.
          if (choices.some((other) => other.fails === fails && other.passes === passes && other.cost <= cost)) continue;
          choices.push({ shorter, term: { feature, isPresent }, fails, passes, cost, merit });
          choices.sort((a, b) => b.merit - a.merit).splice(BEAM);
        }
      }
    }
    return choices.map(({ shorter, term, cost, merit }) => {
      let passing: Counted | undefined;
      return {
        terms: [...shorter.terms, term],
        failing: shorter.failing.filter((row) => holds(row, term)),
        cost,
        merit,
        passing: () => (passing ??= this.narrowed(shorter.passing(), term)),
      };
    });
  }

  private narrowed(wider: Counted, term: Term): Counted {
    const known = wider === this.allPassing ? this.passingWith.get(term.feature) : undefined;
    const narrower = known ?? this.counted(wider.rows.filter((row) => holds(row, term)));
    if (wider === this.allPassing) this.passingWith.set(term.feature, narrower);
    return narrower;
  }

  private counted(rows: Row[]): Counted {
    const counts = new Uint32Array(this.weights.length);
    for (const row of rows) for (let place = 0; place < row.length; place++) counts[row[place]]++;
    return { rows, counts };
  }
}
