// The floor: the time that the replayer takes for the plans of some jobs, with nothing planned and nothing judged.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { Baseline, shippedBaseline } from '../../suite/runner/expectations/baseline';
import type { Stack } from '../../suite/stack/stack';
import { writePlanFile } from '../repro/plan-file';
import { ensureReplayer, replayerCommand } from '../repro/replayer';

export class Floor {
  readonly plans: number;
  /** Needs `driverEnvironment`. */
  readonly command: string[];
  /** Matches the cases that crash or hang the driver, which would end the replayer. */
  readonly fatal: string;
  /** The options that leave those cases out of a run too. */
  readonly skips: string[];

  constructor(stack: Stack, jobs: Job[], folder: string) {
    const baseline = Baseline.read(shippedBaseline(stack.driver) ?? '');
    const isFatal = ({ name }: Job): boolean => ['crash', 'timeout'].includes(baseline.find(name)?.status ?? '');
    const fatalNames = jobs.filter(isFatal).map(({ name }) => name.replaceAll('.', '\\.'));
    this.fatal = `(${fatalNames.join('|')})$`;
    const [file, skipsFile] = ['plans.jsonl', 'skips.txt'].map((name) => path.join(folder, name));
    writeFileSync(skipsFile, `^${this.fatal}`);
    this.skips = ['--skips', skipsFile];
    this.plans = writePlanFile({ jobs: jobs.filter((job) => !isFatal(job)), stack, file }).written;
    this.command = [...replayerCommand(ensureReplayer(), stack), '--benchmark', file];
  }
}

/** The replayer's own figure, which leaves out reading the file. */
export function floorSeconds(output: string): number {
  return Number(/plans in ([\d.]+) s/.exec(output)?.[1]);
}
