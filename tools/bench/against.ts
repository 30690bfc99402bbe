// This checkout against another, such as a release. The two run at the same time, so both meet the same machine.
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { select } from '../../suite/runner/selection';
import { readResults } from '../../suite/runner/stored/store';
import { driverEnvironment } from '../../suite/stack/child';
import { runProgram } from '../../suite/stack/setup/programs';
import type { Stack } from '../../suite/stack/stack';
import { Floor, floorSeconds } from './floor';
import { processorTime } from './processor-time';
import { CLI, type Stopwatch } from './stopwatch';

export interface Run {
  cases: number;
  seconds: number;
}

export interface Pair {
  title: string;
  ours: Run;
  theirs: Run;
  /** The most that ours may take, as a multiple of theirs. */
  target: number;
}

export const WHOLE = '1/1';
const WHOLE_TIER_TARGET = 2.5;
const SAME_CASES_TARGET = 1 / 1.15;
const FLOOR_TARGET = 1.25;

/** The command line of a checkout that is built. Its set-up happens now, off the clock. */
export function cliOf(checkout: string): string {
  const cli = path.resolve(checkout, 'dist/tools/cli/main.js');
  if (!existsSync(cli)) throw new CannotRun(`no built checkout at ${checkout}. Run \`npm ci\` there.`);
  runProgram(process.execPath, [cli, 'doctor', '--driver', 'lavapipe']);
  return cli;
}

/** Waits for both even if one fails, so that nothing runs on in a folder that is being removed. */
async function sideBySide(title: string, target: number, ...runs: [Promise<Run>, Promise<Run>]): Promise<Pair> {
  console.error(`Measuring ${title}`);
  await Promise.allSettled(runs);
  const [ours, theirs] = await Promise.all(runs);
  return { title, ours, theirs, target };
}

export class Comparison {
  private readonly ourCaches: NodeJS.ProcessEnv;
  private theirCaches: NodeJS.ProcessEnv = {};

  constructor(
    private readonly stopwatch: Stopwatch,
    private readonly stack: Stack,
    private readonly theirCli: string,
    /** The part of each tier that runs, as `--shard` takes it. */
    private readonly shard: string,
  ) {
    this.ourCaches = stopwatch.emptyCaches();
  }

  /** Cold, and then warm. Theirs runs twice, to keep ours company for about as long as it takes. */
  async wholeTier(): Promise<Pair[]> {
    const shard = ['--shard', this.shard];
    const pairs: Pair[] = [];
    for (const caches of ['cold', 'warm']) {
      const theirs = (): Promise<Run> => {
        if (caches === 'cold') this.theirCaches = this.stopwatch.emptyCaches();
        return this.run(this.theirCli, this.theirCaches, ...shard);
      };
      const twice = async (): Promise<Run> => {
        const [first, second] = [await theirs(), await theirs()];
        return { cases: first.cases, seconds: (first.seconds + second.seconds) / 2 };
      };
      const title = `the quick tier, ${this.stack.driver}, ${caches}`;
      pairs.push(await sideBySide(title, WHOLE_TIER_TARGET, this.run(CLI, this.ourCaches, ...shard), twice()));
    }
    return pairs;
  }

  /** The cases of their quick tier, against their run and against the floor. `wholeTier` has warmed the caches. */
  async sameCases(): Promise<Pair[]> {
    const { stopwatch, stack, ourCaches } = this;
    const list = path.join(stopwatch.newFolder(), 'cases.txt');
    const text = runProgram(process.execPath, [this.theirCli, 'list', '--shard', this.shard]);
    writeFileSync(list, text);
    const ours = (...options: string[]): Promise<Run> => this.run(CLI, ourCaches, '--caselist', list, ...options);
    const title = `the other's cases, ${stack.driver}, warm`;
    // The same shard of our tier holds other cases.
    if (this.shard !== WHOLE) await ours();
    const theirs = this.run(this.theirCli, this.theirCaches, '--shard', this.shard);
    const againstTheirs = await sideBySide(title, SAME_CASES_TARGET, ours(), theirs);

    const jobs = Array.from(select(text.trim().split('\n')), (entry) => entry.make());
    const floor = new Floor(stack, jobs, stopwatch.newFolder());
    return [againstTheirs, await this.againstFloor(floor, () => ours(...floor.skips))];
  }

  /** By the clock, as the floor is defined, and so one at a time. The floor is the mean of one before and one after. */
  private async againstFloor(floor: Floor, run: () => Promise<Run>): Promise<Pair> {
    const title = 'the same by the clock, against the floor';
    console.error(`Measuring ${title}`);
    const environment = { ...driverEnvironment(this.stack), ...this.ourCaches };
    const replay = async (): Promise<number> => floorSeconds((await processorTime(floor.command, environment)).output);
    const before = await replay();
    const start = performance.now();
    const ours = { cases: (await run()).cases, seconds: (performance.now() - start) / 1000 };
    return {
      title,
      ours,
      theirs: { cases: floor.plans, seconds: (before + (await replay())) / 2 },
      target: FLOOR_TARGET,
    };
  }

  private async run(cli: string, caches: NodeJS.ProcessEnv, ...more: string[]): Promise<Run> {
    const out = this.stopwatch.newFolder();
    const options = ['--driver', this.stack.driver, '--jobs', '1', '--timeout', '120', '--out', out, ...more];
    const { seconds } = await processorTime([process.execPath, cli, 'run', ...options], caches);
    return { cases: readResults(out).cases.length, seconds };
  }
}
