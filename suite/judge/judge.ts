import type { Job } from '../catalogue/job';
import { findRule } from '../case/rules';
import type { Plane } from '../formats/plane';
import type { Execution } from '../plan/execution';
import { comparePlanes } from './compare';
import { errorsOf, falseReports, withMessages } from './messages';
import { writePictures } from './pictures';
import type { Verdict } from './verdict';

/** More slices than this tell nothing new, and a sweep that fails throughout would fill the disk. */
const MAX_MISMATCHES = 8;

export interface Evidence {
  execution: Execution;
  /** Absent if the pixels are not checked. */
  expected?: { planes: Plane[] };
  /** Empty unless the plan completed. */
  actual: Plane[];
}

function judgePixels(job: Job, expected: Plane[], actual: Plane[], outFolder: string | undefined): Verdict {
  const mismatches = comparePlanes(expected, actual)
    .slice(0, MAX_MISMATCHES)
    .map((slice) => ({
      ...slice.mismatch,
      files: outFolder === undefined ? undefined : writePictures(slice, job.name, outFolder),
    }));
  const openRule = job.route === 'dynamic' && job.case.rules.find((id) => findRule(id)?.grade === 'C');
  if (!openRule) return mismatches.length > 0 ? { status: 'fail', mismatches } : { status: 'pass' };
  const reason = `the specification leaves ${openRule} open; the driver ${mismatches.length > 0 ? 'differs from' : 'follows'} our reading`;
  return { status: 'warn', reason, mismatches: mismatches.length > 0 ? mismatches : undefined };
}

function judgeOutcome(job: Job, { execution, expected, actual }: Evidence, outFolder: string | undefined): Verdict {
  if (execution.outcome === 'device_lost')
    return { status: 'crash', reason: `the device was lost: ${execution.error}` };
  const unexpected = errorsOf(execution.messages);
  if (unexpected.length > 0) return { status: 'fail', reason: `unexpected validation error: ${unexpected.join(', ')}` };
  if (execution.outcome !== 'completed')
    return { status: 'fail', reason: execution.error ?? 'the plan did not complete' };
  const verdict: Verdict = expected ? judgePixels(job, expected.planes, actual, outFolder) : { status: 'pass' };
  const reason = falseReports(execution.messages);
  return verdict.status === 'pass' && reason ? { status: 'warn', reason } : verdict;
}

/** The verdict on a valid case. Pictures of what differs go under `outFolder`, if there is one. */
export function judge(job: Job, evidence: Evidence, outFolder: string | undefined): Verdict {
  return withMessages(judgeOutcome(job, evidence, outFolder), job.case, evidence.execution.messages);
}
