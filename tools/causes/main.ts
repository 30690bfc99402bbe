// `npm run causes`: counts the causes that the suite gives for one imitated bug at a time.
import path from 'node:path';
import { Command } from 'commander';
import { selectCases } from '../../suite/catalogue/catalogue';
import { countOf } from '../../suite/common/groups';
import { plural } from '../../suite/report/text';
import type { Shard } from '../../suite/runner/results';
import { readResults, writeResults } from '../../suite/runner/stored/store';
import { withCauses } from '../../suite/runner/with-causes';
import { statusOfError } from '../cli/exit-status';
import { abortOnInterrupt } from '../cli/interrupt';
import { positiveInteger, shardOption, timeoutOption, wholeNumber } from '../cli/options';
import { allFaults, type Fault, labelOf, selectFaults } from '../faults/catalogue';
import { DriverPools } from '../faults/driver-pools';
import { collect, DRIVER } from './collect';
import { sampleOf } from './sample';
import { timeOnFullTier } from './speed';

interface Options {
  sample: number;
  seed: number;
  shard?: Shard;
  out: string;
  timeout?: number;
  speed?: boolean;
}

const MOST_CAUSES = 3;

/** Groups the stored results afresh, so a change to the grouping needs no new run. Gives whether all have few causes. */
function score(faults: Fault[], out: string): boolean {
  const entries = [...selectCases([], 'quick')];
  const caught = faults.flatMap((fault) => {
    const folder = path.join(out, fault.name);
    const results = withCauses(readResults(folder), folder, entries);
    writeResults(folder, results);
    const { causes = [] } = results;
    console.log(labelOf(fault) + (causes.length > 0 ? plural(causes.length, 'cause') : 'no case failed'));
    for (const { rule = '', summary } of causes) console.log(`  ${rule.padEnd(7)}${summary}`);
    const areListed = [causes[0]?.rule, ...(causes[0]?.otherRules ?? [])].map((id) => fault.rules.includes(id ?? ''));
    return causes.length > 0
      ? [{ count: causes.length, isLikeliest: areListed[0], isNamed: areListed.includes(true) }]
      : [];
  });
  const having = (least: number, most: number): number =>
    caught.filter(({ count }) => count >= least && count <= most).length;
  console.log(
    `\nOf ${plural(caught.length, 'fault')} that failed a case, ${having(1, 1)} gave one cause, ` +
      `${having(2, MOST_CAUSES)} two or three, and ${having(MOST_CAUSES + 1, Infinity)} more. ` +
      `The first cause's rule is one that the fault lists for ${countOf(caught, ({ isLikeliest }) => isLikeliest)}, ` +
      `and it or one of its other rules is for ${countOf(caught, ({ isNamed }) => isNamed)}.`,
  );
  return having(1, MOST_CAUSES) === caught.length;
}

async function run(selectors: string[], { sample, seed, shard, out, timeout, speed }: Options): Promise<void> {
  if (speed) return timeOnFullTier();
  const chosen = selectFaults(allFaults(), selectors).filter(({ driver }) => driver === DRIVER);
  const faults = selectors.length > 0 ? chosen : sampleOf(chosen, sample, seed);
  const pools = new DriverPools({ signal: abortOnInterrupt(), timeoutSeconds: timeout });
  try {
    await collect(pools, faults, out, shard);
  } finally {
    await pools.close();
  }
  process.exitCode = score(faults, out) ? 0 : 1;
}

new Command('npm run causes --')
  .description(`Runs the quick tier on ${DRIVER} under one fault at a time, and counts the causes of its failures`)
  .argument('[names...]', 'faults or groups of them, as for npm run faults (default: a sample)')
  .option('--sample <n>', 'how many faults to draw', positiveInteger, 30)
  .option('--seed <n>', 'the seed of the sample', wholeNumber, 2)
  .addOption(shardOption())
  .option('--out <dir>', 'where the runs are kept. One that is there is not made again', 'results/causes')
  .addOption(timeoutOption())
  .option('--speed', 'time the grouping of imagined failures of the full tier instead')
  .addHelpText('after', `\nExit status: 1 if a fault gives more than ${MOST_CAUSES} causes, 2 if nothing could run.`)
  .exitOverride()
  .action(run)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusOfError('causes', error)));
