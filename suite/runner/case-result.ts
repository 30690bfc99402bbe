import { shellWord } from '../common/shell';
import { vuidsOf } from '../catalogue/job';
import { merged } from '../common/merged';
import { doubtsAbout } from '../judge/grounds';
import { drawMaps } from '../model/draw-maps';
import type { DeviceIdentity } from '../plan/device';
import type { Outcome } from './pool';
import { type CaseResult, isFailure } from './results';

function rerunCommand(selector: string, stackArguments: string[]): string {
  const isNpmScript = ['start', 'test'].includes(process.env.npm_lifecycle_event ?? '');
  const program = isNpmScript && process.env.npm_package_name === 'localread' ? 'npm start --' : 'npx localread';
  return [program, 'run', ...[selector, ...stackArguments].map(shellWord), '--no-baseline'].join(' ');
}

/** The result with no baseline. `stackArguments` are the options that choose this driver, device and layer. */
export function caseResult(
  { job, verdict, seconds }: Outcome,
  stackArguments: string[],
  device?: DeviceIdentity,
): CaseResult {
  const { status, messages, ...details } = verdict;
  const result: CaseResult = {
    name: job.name,
    status,
    expected: !isFailure(status),
    rules: job.case.rules,
    vuids: vuidsOf(job),
    seconds: Math.round(seconds * 1e4) / 1e4,
    ...details,
    messages: messages?.length ? messages : undefined,
  };
  if (status === 'pass' || status === 'skip') return result;
  const doubts = isFailure(status) && !job.case.invalid ? doubtsAbout(job, device) : [];
  if (doubts.length > 0) result.notes = [...(verdict.notes ?? []), ...doubts];
  const command = rerunCommand(job.file ?? job.name, stackArguments);
  return merged(result, { description: job.case.description, command, maps: drawMaps(job.case) });
}
