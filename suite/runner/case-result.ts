import { vuidsOf } from '../catalogue/job';
import { merged } from '../common/merged';
import { doubtsAbout } from '../judge/grounds';
import { errorsOf } from '../judge/messages';
import { drawMaps } from '../model/draw-maps';
import type { DeviceIdentity } from '../plan/device';
import { rerunCommand } from './commands';
import type { Outcome } from './pool/pool';
import { type CaseResult, isFailure, judgesLayer } from './results';

export interface RunContext {
  /** The options that bear on a result, such as the driver. */
  stackArguments?: string[];
  outFolder?: string;
  device?: DeviceIdentity;
}

/** The result with no baseline. */
export function caseResult(
  { job, verdict, seconds }: Outcome,
  { stackArguments = [], outFolder = 'results', device }: RunContext,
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
  // An error on valid usage is the layer's mistake or the suite's, and the driver never gets the call.
  if (status === 'fail' && errorsOf(messages ?? []).length > 0) result.judges ??= 'layer';
  result.judges = judgesLayer(result) ? 'layer' : 'driver';
  if (status === 'pass' || status === 'skip') return result;
  const doubts = isFailure(status) && !job.case.invalid ? doubtsAbout(job, device) : [];
  if (doubts.length > 0) result.notes = [...(verdict.notes ?? []), ...doubts];
  const command = rerunCommand(job.file ?? job.name, stackArguments, outFolder);
  return merged(result, { description: job.case.description, command, maps: drawMaps(job.case) });
}
