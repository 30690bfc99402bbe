// Searches for the few features that tell failing cases from passing ones.

/** The numbers of a case's features. Cases with the same features share one, so that a large sweep counts for little. */
export type Row = Uint16Array;

/** That a case has a feature, or lacks it. */
export interface Term {
  feature: number;
  isPresent: boolean;
}

/** Terms that must all hold, and the rows of which they do. */
export interface Condition {
  terms: Term[];
  failing: Row[];
  passing: Row[];
}

/** How good it is that so many failing and passing rows meet a condition, or -Infinity if that will not do. */
export type Merit = (failing: number, passing: number, terms: Term[]) => number;

const MOST_TERMS = 4;
/** How many conditions of each length are made longer. */
const BEAM = 4;

export function meets(row: Row, terms: Term[]): boolean {
  return terms.every(({ feature, isPresent }) => row.includes(feature) === isPresent);
}

export class ConditionSearch {
  /** Every search starts by counting the same passing rows. */
  private readonly countsOfAllPassing: Uint32Array;

  constructor(
    readonly passing: Row[],
    private readonly featureCount: number,
  ) {
    this.countsOfAllPassing = this.countsIn(passing);
  }

  /** A beam search. It may give the condition with no terms, which every row meets. */
  best(failing: Row[], merit: Merit): Condition & { merit: number } {
    let best = {
      terms: [] as Term[],
      failing,
      passing: this.passing,
      merit: merit(failing.length, this.passing.length, []),
    };
    let beam: Condition[] = [best];
    for (let length = 1; length <= MOST_TERMS && beam.length > 0; length++) {
      const choices = beam.flatMap((shorter) => this.extensionsOf(shorter, merit)).sort((a, b) => b.merit - a.merit);
      // Conditions that count alike mostly mean the same, and would fill the beam.
      const distinct = [...new Map(choices.toReversed().map((choice) => [choice.counts, choice])).values()];
      const longer = choices
        .filter((choice) => distinct.includes(choice))
        .slice(0, BEAM)
        .map(({ shorter, terms, merit }) => {
          const holds = (row: Row): boolean => meets(row, terms.slice(-1));
          return { terms, merit, failing: shorter.failing.filter(holds), passing: shorter.passing.filter(holds) };
        });
      if (longer.length > 0 && longer[0].merit > best.merit) [best] = longer;
      beam = longer.filter(({ passing }) => passing.length > 0);
    }
    return best;
  }

  /** The best few ways to add a term that rules out some passing row. What a case lacks never comes first. */
  private extensionsOf(
    shorter: Condition,
    merit: Merit,
  ): { shorter: Condition; terms: Term[]; merit: number; counts: string }[] {
    const { failing, passing } = shorter;
    const inFailing = this.countsIn(failing);
    const inPassing = passing === this.passing ? this.countsOfAllPassing : this.countsIn(passing);
    const choices = [];
    for (let feature = 0; feature < this.featureCount; feature++) {
      for (const isPresent of shorter.terms.length > 0 ? [true, false] : [true]) {
        const fails = isPresent ? inFailing[feature] : failing.length - inFailing[feature];
        const passes = isPresent ? inPassing[feature] : passing.length - inPassing[feature];
        if (fails === 0 || passes === passing.length) continue;
        const terms = [...shorter.terms, { feature, isPresent }];
        const value = merit(fails, passes, terms);
        if (value > -Infinity) choices.push({ shorter, terms, merit: value, counts: `${fails} ${passes}` });
      }
    }
    return choices.sort((a, b) => b.merit - a.merit).slice(0, 4 * BEAM);
  }

  private countsIn(rows: Row[]): Uint32Array {
    const counts = new Uint32Array(this.featureCount);
    for (const row of rows) for (let place = 0; place < row.length; place++) counts[row[place]]++;
    return counts;
  }
}
