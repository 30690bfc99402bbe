// The quick tier through the replayer, the command line and Jest.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { driverEnvironment } from '../../suite/stack/child';
import { runProgram } from '../../suite/stack/setup/programs';
import type { Stack } from '../../suite/stack/stack';
import { Baseline, shippedBaseline } from '../../suite/runner/baseline';
import { select } from '../../suite/runner/selection';
import { writePlanFile } from '../repro/plan-file';
import { ensureReplayer, replayerCommand } from '../repro/replayer';
import type { StageSeconds } from './stages';
import { CLI, type Measurement, type Stopwatch } from './stopwatch';

/** One run of each program, back to back. */
export interface Round {
  floorSeconds: number;
  /** With one job, and with two. */
  cli: [Measurement, Measurement];
  jest: [Measurement, Measurement];
}

export interface Column {
  title: string;
  plans: number;
  rounds: Round[];
  stages: StageSeconds;
}

export class QuickTier {
  private readonly planFile: string;
  private readonly plans: number;
  /** Matches the cases that crash or hang the driver, which would end the replayer. No run has them. */
  private readonly fatal: string;

  constructor(
    private readonly stopwatch: Stopwatch,
    private readonly stack: Stack,
    private readonly rounds: number,
  ) {
    const baseline = Baseline.read(shippedBaseline(stack.driver) ?? '');
    const isFatal = ({ name }: { name: string }): boolean =>
      ['crash', 'timeout'].includes(baseline.find(name)?.status ?? '');
    const jobs = Array.from(select([], 'quick'), (entry) => entry.make());
    const fatalNames = jobs.filter(isFatal).map(({ name }) => name.replaceAll('.', '\\.'));
    this.fatal = `(${fatalNames.join('|')})$`;
    this.planFile = path.join(stopwatch.newFolder(), 'plans.jsonl');
    this.plans = writePlanFile({ jobs: jobs.filter((job) => !isFatal(job)), stack, file: this.planFile }).written;
  }

  /** The cold column, then the warm one. */
  measure(): Column[] {
    const { stopwatch, stack } = this;
    let filled = {};
    return [
      this.column(`${stack.driver}, cold`, () => (filled = stopwatch.emptyCaches())),
      this.column(`${stack.driver}, warm`, () => filled),
    ];
  }

  private column(title: string, caches: () => NodeJS.ProcessEnv): Column {
    console.error(`Measuring ${title}`);
    const round = (): Round => ({
      floorSeconds: this.floor(caches()),
      cli: [this.cli(1, caches()), this.cli(2, caches())],
      jest: [this.jest(1, caches()), this.jest(2, caches())],
    });
    const rounds = Array.from({ length: this.rounds }, round);
    // The profiler slows a run down, so it gets one of its own.
    return { title, plans: this.plans, rounds, stages: this.stopwatch.profile(this.cliArguments(1), caches()) };
  }

  /** The replayer's own figure, which leaves out reading the file. */
  private floor(caches: NodeJS.ProcessEnv): number {
    const [program, ...args] = [...replayerCommand(ensureReplayer(), this.stack), '--benchmark', this.planFile];
    const output = runProgram(program, args, { env: { ...driverEnvironment(this.stack), ...caches } });
    return Number(/plans in ([\d.]+) s/.exec(output)?.[1]);
  }

  private cliArguments(jobs: number): string[] {
    const out = this.stopwatch.newFolder();
    const skips = path.join(out, 'skips.txt');
    writeFileSync(skips, `^${this.fatal}`);
    return [CLI, 'run', '--driver', this.stack.driver, '--jobs', String(jobs), '--skips', skips, '--out', out];
  }

  private cli(jobs: number, caches: NodeJS.ProcessEnv): Measurement {
    return this.stopwatch.measure(this.cliArguments(jobs), caches);
  }

  private jest(jobs: number, caches: NodeJS.ProcessEnv): Measurement {
    const { driver } = this.stack;
    const options = [`--maxWorkers=${jobs}`, '-t', `^(?!${this.fatal})`, '--selectProjects', driver];
    const env = { ...caches, LOCALREAD_DRIVERS: driver, LOCALREAD_JOBS: String(jobs) };
    return this.stopwatch.measure([require.resolve('jest/bin/jest'), ...options], env);
  }
}
