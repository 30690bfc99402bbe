import { keepsPasses, type Job } from '../catalogue/job';
import { findRule } from '../case/rules';
import type { Plane } from '../formats/plane';
import type { Execution } from '../plan/execution';
import { comparePlanes, type Slice } from './compare';
import type { Allowance } from './grounds';
import { errorsOf, falseReports, withMessages } from './messages';
import { writePictures } from './pictures';
import type { Mismatch, Verdict } from './verdict';

/** More slices than this tell nothing new, and a sweep that fails throughout would fill the disk. */
const MAX_MISMATCHES = 8;

export interface Evidence {
  execution: Execution;
  /** Absent if the pixels are not checked. */
  expected?: { planes: Plane[] };
  /** Empty unless the plan completed. */
  actual: Plane[];
  /** Asked only if texels differ. */
  allowance?: () => Allowance;
}

function judgePixels(job: Job, slices: Slice[], evidence: Evidence, outFolder: string | undefined): Verdict {
  const described = (shown: Slice[]): Mismatch[] =>
    shown.slice(0, MAX_MISMATCHES).map((slice) => ({
      ...slice.mismatch,
      files: outFolder === undefined ? undefined : writePictures(slice, job.name, outFolder),
    }));
  const openRule = keepsPasses(job.route) ? job.case.rules.find((id) => findRule(id)?.grade === 'C') : undefined;
  const onOpenRule = (does: string): string =>
    `the specification leaves ${openRule} open; the driver ${does} our reading`;
  if (slices.length === 0) return openRule ? { status: 'warn', reason: onOpenRule('follows') } : { status: 'pass' };
  const allowance = evidence.allowance?.();
  // Where the steps do not show which images rest on an open rule that the case cites, all do.
  if (openRule && !allowance?.rules.includes(openRule))
    return { status: 'warn', reason: onOpenRule('differs from'), mismatches: described(slices) };
  const blamed = slices.filter(({ mismatch }) => !allowance?.covers(mismatch));
  if (blamed.length > 0) return { status: 'fail', mismatches: described(blamed) };
  const reason = allowance?.reasonFor(slices.map(({ mismatch }) => mismatch));
  return { status: 'warn', reason, mismatches: described(slices) };
}

function judgeOutcome(job: Job, evidence: Evidence, outFolder: string | undefined): Verdict {
  const { execution, expected, actual } = evidence;
  if (execution.outcome === 'unsupported') return { status: 'skip', reason: execution.error };
  if (execution.outcome === 'device_lost')
    return { status: 'crash', reason: `the device was lost: ${execution.error}` };
  const unexpected = errorsOf(execution.messages);
  if (unexpected.length > 0) return { status: 'fail', reason: `unexpected validation error: ${unexpected.join(', ')}` };
  if (execution.outcome !== 'completed')
    return { status: 'fail', reason: execution.error ?? 'the plan did not complete' };
  const verdict: Verdict = expected
    ? judgePixels(job, comparePlanes(expected.planes, actual), evidence, outFolder)
    : { status: 'pass' };
  const reason = falseReports(execution.messages);
  return verdict.status === 'pass' && reason ? { status: 'warn', reason } : verdict;
}

/** The verdict on a valid case. Pictures of what differs go under `outFolder`, if there is one. */
export function judge(job: Job, evidence: Evidence, outFolder: string | undefined): Verdict {
  return withMessages(judgeOutcome(job, evidence, outFolder), job.case, evidence.execution.messages);
}
