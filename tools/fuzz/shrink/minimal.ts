import type { Case } from '../../../suite/case/case';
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

/** What must stay the same while a case shrinks. */
export function symptomOf({ status, reason, mismatches }: Verdict): string {
  if (status === 'fail' && mismatches) return 'fail: texels differ';
  // What the driver printed, and the place of the call that failed, vary from case to case.
  const cause = reason
    ?.split(/; its last output|, VUID|, SYNC/)[0]
    .replace(/ in call \d+, (vk\w+).*/, ' in $1')
    .replace(/\b(step|call) \d+/g, '$1');
  return cause ? `${status}: ${cause}` : status;
}

/** The smallest form of a case that fails as it does. */
export async function minimalOf(
  original: Failure,
  caseFilter: CaseFilter,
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
