import type { Job } from '../case/job';
import { findRule } from '../case/rules';
import type { Plane } from '../formats/plane';
import type { Expected } from '../golden/expected';
import type { Execution } from '../plan/execution';
import { comparePlanes } from './compare';
import { writePictures } from './pictures';
import type { Verdict } from './verdict';

/** More slices than this tell nothing new, and a sweep that fails throughout would fill the disk. */
const MAX_MISMATCHES = 8;

export interface Evidence {
  execution: Execution;
  expected: Expected;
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
  const errors = [...new Set(execution.messages.filter(({ severity }) => severity === 'error').map(({ id }) => id))];
  const gaps = (job.case.layerGaps ?? []).filter(({ id }) => errors.includes(id));
  const unexpected = errors.filter((id) => !gaps.some((gap) => gap.id === id));
  if (unexpected.length > 0) return { status: 'fail', reason: `unexpected validation error: ${unexpected.join(', ')}` };
  if (execution.outcome !== 'completed')
    return { status: 'fail', reason: execution.error ?? 'the plan did not complete' };
  if ('problem' in expected) return { status: 'fail', reason: expected.problem };
  const verdict = judgePixels(job, expected.planes, actual, outFolder);
  if (verdict.status !== 'pass' || gaps.length === 0) return verdict;
  return {
    status: 'warn',
    reason: `the layer falsely reports ${gaps.map(({ id, reason }) => `${id} (${reason})`).join(', ')}`,
  };
}

/** The verdict on a valid case. Pictures of what differs go under `outFolder`, if there is one. */
export function judge(job: Job, evidence: Evidence, outFolder: string | undefined): Verdict {
  const verdict = judgeOutcome(job, evidence, outFolder);
  const { messages } = evidence.execution;
  if (messages.length === 0) return verdict;
  const warnings = new Set(messages.filter(({ severity }) => severity === 'warning').map(({ id }) => id));
  const undeclared = [...warnings].filter((id) => !job.case.warnings?.includes(id));
  return { ...verdict, messages, undeclaredWarnings: undeclared.length > 0 ? undeclared : undefined };
}
