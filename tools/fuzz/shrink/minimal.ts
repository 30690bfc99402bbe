import { LIMITS } from '../../../suite/case/limits';
import { symptomOf } from '../../../suite/causes/symptom';
import type { Case } from '../../../suite/index';
import type { Verdict } from '../../../suite/judge/verdict';
import type { CaseFilter } from '../case-filter';
import { shrink } from './shrink';

export interface Failure {
  testCase: Case;
  verdict: Verdict;
}

const MOST_RUNS = 600;
/** Each run that still hangs takes the whole time limit. */
const MOST_RUNS_OF_HANG = 60;

const SUFFIX = '.minimal';

export function minimalName(name: string): string {
  return name.endsWith(SUFFIX) ? name : name.slice(0, LIMITS.nameLength - SUFFIX.length).replace(/\.$/, '') + SUFFIX;
}

/** The smallest form of a case that fails as it does. */
export async function minimalOf(
  original: Failure,
  caseFilter: Pick<CaseFilter, 'admits'>,
  run: (testCase: Case) => Promise<Verdict>,
): Promise<Failure> {
  const symptom = symptomOf(original.verdict);
  let { verdict } = original;
  const stillFails = async (candidate: Case): Promise<boolean> => {
    const latest = await run(candidate);
    const isAlike = symptomOf(latest) === symptom;
    if (isAlike) verdict = latest;
    return isAlike;
  };
  const mostRuns = verdict.status === 'timeout' ? MOST_RUNS_OF_HANG : MOST_RUNS;
  const testCase = await shrink(original.testCase, caseFilter, stillFails, mostRuns);
  return { testCase, verdict };
}
