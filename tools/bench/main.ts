// `npm run bench`: the suite against the floor that the driver sets. docs/performance.md gives the method.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { Command, Option } from 'commander';
import { prepareStack } from '../../suite/stack/stack';
import { statusOfError } from '../cli/exit-status';
import { positiveInteger } from '../cli/options';
import { cliOf, Comparison, WHOLE, type Pair } from './against';
import { measureFrames } from './frames';
import { measureAnswers, measureFullTier } from './full-tier';
import { measureLink } from './link';
import { QuickTier, type Column } from './quick-tier';
import { Stopwatch } from './stopwatch';
import { answersTable, comparisonTable, framesTable, fullTierTable, quickTierTable } from './tables';

interface Options {
  only?: keyof typeof SECTIONS;
  against?: string;
  shard: string;
  driver?: string;
  rounds: number;
}

const DRIVERS = ['lavapipe', 'swiftshader'];

async function quick(stopwatch: Stopwatch, { driver, rounds }: Options): Promise<string> {
  const columns: Column[] = [];
  for (const name of driver ? [driver] : DRIVERS) {
    columns.push(...new QuickTier(stopwatch, await prepareStack({ driver: name }), rounds).measure());
  }
  return quickTierTable(columns);
}

async function comparison(stopwatch: Stopwatch, { against = '', shard, driver }: Options): Promise<string> {
  const theirCli = cliOf(path.resolve(process.env.INIT_CWD ?? '', against));
  const pairs: Pair[] = [];
  for (const name of driver ? [driver] : DRIVERS) {
    const both = new Comparison(stopwatch, await prepareStack({ driver: name }), theirCli, shard);
    pairs.push(...(await both.wholeTier()), ...(name === 'lavapipe' ? await both.sameCases() : []));
  }
  return comparisonTable(pairs);
}

const SECTIONS = {
  answers: (stopwatch: Stopwatch): string => answersTable(measureAnswers(stopwatch)),
  frames: (stopwatch: Stopwatch): string => framesTable(measureFrames(stopwatch)),
  link: (stopwatch: Stopwatch, { rounds }: Options): string => measureLink(stopwatch, rounds),
  quick,
  full: (stopwatch: Stopwatch): string => fullTierTable(measureFullTier(stopwatch)),
};

async function run(options: Options): Promise<void> {
  // Any set-up happens now, off the clock.
  await prepareStack({ driver: 'lavapipe' });
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;
  console.log(`${machine}, load average ${loadavg()[0].toFixed(1)} at the start`);
  const scratch = mkdtempSync(path.join(tmpdir(), 'localread-bench-'));
  // Ctrl-C reaches the measured program too, and its failure then removes the folder.
  process.on('SIGINT', () => undefined);
  try {
    const sections = options.only ? [SECTIONS[options.only]] : Object.values(SECTIONS);
    for (const section of options.against === undefined ? sections : [comparison]) {
      console.log(`\n${await section(new Stopwatch(scratch), options)}`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

new Command('npm run bench --')
  .description('Measures speed and memory, and prints the figures as Markdown. It needs two idle cores.')
  .addOption(new Option('--only <section>', 'measure one section').choices(Object.keys(SECTIONS)))
  .addOption(
    new Option('--against <dir>', 'instead, compare with another built checkout').conflicts(['only', 'rounds']),
  )
  .option('--shard <i/n>', 'with --against: compare a part of each tier', WHOLE)
  .addOption(new Option('--driver <name>', 'measure the quick tier on one driver').choices(DRIVERS))
  .option('--rounds <n>', 'repeat the runs of the quick tier, and give their means', positiveInteger, 1)
  .exitOverride()
  .action(run)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusOfError('bench', error)));
