// Sorts failures into groups that probably share a cause, by shrinking the first few of each.
import { featuresOf } from '../../suite/causes/features/features';
import { symptomOf } from '../../suite/causes/symptom';
import type { Case } from '../../suite/index';
import type { Verdict } from '../../suite/judge/verdict';
import type { CaseFilter } from './case-filter';
import { minimalOf, type Failure } from './shrink/minimal';

export interface Group {
  symptom: string;
  /** The names of the cases, in the order found. */
  members: string[];
  /** Absent if the failures did not come back when their cases ran again. */
  minimal?: Failure & { features: string[] };
}

/** A group takes members on their looks alone once this many have been shrunk to it. */
const SHRUNK_IN_GROUP = 2;

export class Triage {
  readonly groups: Group[] = [];
  /** The failures that fitted no group once the shrinks were used up. */
  readonly unsorted: string[] = [];

  constructor(
    private readonly caseFilter: CaseFilter,
    private readonly run: (testCase: Case) => Promise<Verdict>,
    private shrinksLeft: number,
  ) {}

  /** Returns the group that the failure founded, if it did. */
  async add(testCase: Case, verdict: Verdict): Promise<Group | undefined> {
    const symptom = symptomOf(verdict);
    const alike = this.groupLike(symptom, featuresOf(testCase));
    if (alike && (alike.members.length >= SHRUNK_IN_GROUP || this.shrinksLeft === 0)) {
      alike.members.push(testCase.name);
      return undefined;
    }
    if (this.shrinksLeft === 0) {
      this.unsorted.push(testCase.name);
      return undefined;
    }
    this.shrinksLeft--;
    const minimal = await this.minimalOf(testCase, symptom);
    const known = minimal
      ? this.groupLike(symptom, featuresOf(minimal.testCase))
      : this.groups.find((group) => group.symptom === symptom && !group.minimal);
    if (known) {
      known.members.push(testCase.name);
      return undefined;
    }
    const group = { symptom, members: [testCase.name], minimal };
    this.groups.push(group);
    return group;
  }

  private groupLike(symptom: string, features: Set<string>): Group | undefined {
    return this.groups.find(
      (group) => group.symptom === symptom && group.minimal?.features.every((feature) => features.has(feature)),
    );
  }

  private async minimalOf(original: Case, symptom: string): Promise<Group['minimal']> {
    const verdict = await this.run(original);
    if (symptomOf(verdict) !== symptom) return undefined;
    const minimal = await minimalOf({ testCase: original, verdict }, this.caseFilter, this.run);
    // Shrinking also brings features, such as the default format, which the bug does not need.
    const before = featuresOf(original);
    return { ...minimal, features: [...featuresOf(minimal.testCase)].filter((feature) => before.has(feature)) };
  }
}
