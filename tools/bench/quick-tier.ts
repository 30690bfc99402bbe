// The quick tier through the replayer, the command line and Jest.
import { driverEnvironment } from '../../suite/stack/child';
import { runProgram } from '../../suite/stack/setup/programs';
import type { Stack } from '../../suite/stack/stack';
import { select } from '../../suite/runner/selection';
import { Floor, floorSeconds } from './floor';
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
  private readonly floor: Floor;

  constructor(
    private readonly stopwatch: Stopwatch,
    private readonly stack: Stack,
    private readonly rounds: number,
  ) {
    const jobs = Array.from(select([], 'quick'), (entry) => entry.make());
    this.floor = new Floor(stack, jobs, stopwatch.newFolder());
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
      floorSeconds: this.replay(caches()),
      cli: [this.cli(1, caches()), this.cli(2, caches())],
      jest: [this.jest(1, caches()), this.jest(2, caches())],
    });
    const rounds = Array.from({ length: this.rounds }, round);
    // The profiler slows a run down, so it gets one of its own.
    return { title, plans: this.floor.plans, rounds, stages: this.stopwatch.profile(this.cliArguments(1), caches()) };
  }

  private replay(caches: NodeJS.ProcessEnv): number {
    const [program, ...args] = this.floor.command;
    return floorSeconds(runProgram(program, args, { env: { ...driverEnvironment(this.stack), ...caches } }));
  }

  private cliArguments(jobs: number): string[] {
    const out = this.stopwatch.newFolder();
    return [CLI, 'run', '--driver', this.stack.driver, '--jobs', String(jobs), ...this.floor.skips, '--out', out];
  }

  private cli(jobs: number, caches: NodeJS.ProcessEnv): Measurement {
    return this.stopwatch.measure(this.cliArguments(jobs), caches);
  }

  private jest(jobs: number, caches: NodeJS.ProcessEnv): Measurement {
    const { driver } = this.stack;
    const options = [`--maxWorkers=${jobs}`, '-t', `^(?!${this.floor.fatal})`, '--selectProjects', driver];
    const env = { ...caches, LOCALREAD_DRIVERS: driver, LOCALREAD_JOBS: String(jobs) };
    return this.stopwatch.measure([require.resolve('jest/bin/jest'), ...options], env);
  }
}
