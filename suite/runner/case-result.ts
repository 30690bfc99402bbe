import path from 'node:path';
import { shellWord } from '../common/shell';
import { vuidsOf } from '../catalogue/job';
import { merged } from '../common/merged';
import { doubtsAbout } from '../judge/grounds';
import { errorsOf } from '../judge/messages';
import { drawMaps } from '../model/draw-maps';
import type { DeviceIdentity } from '../plan/device';
import type { Outcome } from './pool';
import { type CaseResult, isFailure, judgesLayer } from './results';

/** Where the command that runs a case alone writes, so that it leaves the results that it came from. */
const RERUN_FOLDER = 'rerun';

function rerunCommand(selector: string, stackArguments: string[], outFolder: string): string {
  const isNpmScript = ['start', 'test'].includes(process.env.npm_lifecycle_event ?? '');
  const program = isNpmScript && process.env.npm_package_name === 'localread' ? 'npm start --' : 'npx localread';
  const words = [selector, ...stackArguments, '--no-baseline', '--out', path.join(outFolder, RERUN_FOLDER)];
  return [program, 'run', ...words.map(shellWord)].join(' ');
}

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
