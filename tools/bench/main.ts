// `npm run bench`: the suite against the floor that the driver sets. docs/performance.md gives the method.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { Command, Option } from 'commander';
import { CannotRun } from '../../suite/common/errors';
import { resolveStack } from '../../suite/executor/stack';
import { printable } from '../../suite/report/text';
import { FULL_TIER_SAMPLE, measureAnswers, measureFullTier } from './full-tier';
import { QuickTier, type Column } from './quick-tier';
import { Stopwatch } from './stopwatch';
import { answersTable, fullTierTable, quickTierTable } from './tables';

interface Options {
  only?: keyof typeof SECTIONS;
  driver?: string;
  whole?: boolean;
}

const DRIVERS = ['lavapipe', 'swiftshader'];

async function quick(stopwatch: Stopwatch, { driver, whole = false }: Options): Promise<string> {
  const columns: Column[] = [];
  for (const name of driver ? [driver] : DRIVERS) {
    columns.push(...new QuickTier(stopwatch, await resolveStack({ driver: name }), whole).measure());
  }
  return quickTierTable(columns);
}

function full(stopwatch: Stopwatch, { whole }: Options): string {
  const caches = stopwatch.emptyCaches();
  const runs = ['sample, cold', 'sample, warm'].map((title) =>
    measureFullTier(stopwatch, title, caches, FULL_TIER_SAMPLE),
  );
  if (whole) runs.push(measureFullTier(stopwatch, 'whole, cold', stopwatch.emptyCaches()));
  return fullTierTable(runs);
}

const SECTIONS = { answers: (stopwatch: Stopwatch): string => answersTable(measureAnswers(stopwatch)), quick, full };

async function run(options: Options): Promise<void> {
  // Any set-up happens now, off the clock.
  await resolveStack({ driver: 'lavapipe' });
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;
  console.log(`${machine}, load average ${loadavg()[0].toFixed(1)} at the start`);
  const scratch = mkdtempSync(path.join(tmpdir(), 'localread-bench-'));
  // Ctrl-C reaches the measured program too, and its failure then removes the folder.
  process.on('SIGINT', () => undefined);
  try {
    for (const section of options.only ? [SECTIONS[options.only]] : Object.values(SECTIONS)) {
      console.log(`\n${await section(new Stopwatch(scratch), options)}`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

new Command('npm run bench --')
  .description('Measures speed and memory, and prints the figures as Markdown. It needs two idle cores.')
  .addOption(new Option('--only <section>', 'measure one section').choices(Object.keys(SECTIONS)))
  .addOption(new Option('--driver <name>', 'measure the quick tier on one driver').choices(DRIVERS))
  .option('--whole', 'measure whole tiers, not only samples')
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof CannotRun ? `bench: ${printable(error.message)}` : error);
    process.exitCode = 2;
  });
