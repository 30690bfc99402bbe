// Sorts failures into groups that probably share a cause, by shrinking the first few of each.
import type { Case } from '../../suite/case/case';
import type { Verdict } from '../../suite/judge/verdict';
import type { Gate } from './gate';
import { shrink } from './shrink/shrink';
import { traitsOf } from './traits';

export interface Group {
  symptom: string;
  /** The names of the cases, in the order found. */
  members: string[];
  /** Absent if the failures did not come back when their cases ran again. */
  minimal?: { testCase: Case; verdict: Verdict; traits: string[] };
}

/** A group takes members on their looks alone once this many have been shrunk to it. */
const SHRUNK_IN_GROUP = 2;
const MOST_RUNS = 600;
/** Each run that still hangs takes the whole time limit. */
const MOST_RUNS_OF_HANG = 60;

/** What must stay the same while a case shrinks. */
export function symptomOf({ status, reason, mismatches }: Verdict): string {
  if (status === 'fail' && mismatches) return 'fail: texels differ';
  // What the driver printed, and the call that failed, vary from case to case.
  const cause = reason?.split(/; its last output|, VUID|, SYNC/)[0].replace(/\b(step|call) \d+/g, '$1');
  return cause ? `${status}: ${cause}` : status;
}

export class Triage {
  readonly groups: Group[] = [];
  /** The failures that fitted no group once the shrinks were used up. */
  readonly unsorted: string[] = [];

  constructor(
    private readonly gate: Gate,
    private readonly run: (testCase: Case) => Promise<Verdict>,
    private shrinksLeft: number,
  ) {}

  /** Returns the group that the failure founded, if it did. */
  async add(testCase: Case, verdict: Verdict): Promise<Group | undefined> {
    const symptom = symptomOf(verdict);
    const alike = this.groupLike(symptom, traitsOf(testCase));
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
      ? this.groupLike(symptom, new Set(minimal.traits))
      : this.groups.find((group) => group.symptom === symptom && !group.minimal);
    if (known) {
      known.members.push(testCase.name);
      return undefined;
    }
    const group = { symptom, members: [testCase.name], minimal };
    this.groups.push(group);
    return group;
  }

  private groupLike(symptom: string, traits: Set<string>): Group | undefined {
    return this.groups.find(
      (group) => group.symptom === symptom && group.minimal?.traits.every((trait) => traits.has(trait)),
    );
  }

  private async minimalOf(original: Case, symptom: string): Promise<Group['minimal']> {
    let verdict: Verdict | undefined;
    const stillFails = async (candidate: Case): Promise<boolean> => {
      const latest = await this.run(candidate);
      const isAlike = symptomOf(latest) === symptom;
      if (isAlike) verdict = latest;
      return isAlike;
    };
    if (!(await stillFails(original))) return undefined;
    const mostRuns = symptom.startsWith('timeout') ? MOST_RUNS_OF_HANG : MOST_RUNS;
    const testCase = await shrink(original, this.gate, stillFails, mostRuns);
    return verdict && { testCase, verdict, traits: [...traitsOf(testCase)] };
  }
}
