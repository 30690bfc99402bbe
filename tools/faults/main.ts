// `npm run faults`: scores a tier against imitated driver bugs, or runs it on an imitated correct driver.
import { setMaxListeners } from 'node:events';
import { Command } from 'commander';
import type { Tier } from '../../suite/catalogue/catalogue';
import { CannotRun } from '../../suite/common/errors';
import { shellWord } from '../../suite/common/shell';
import { oneLine, plural } from '../../suite/report/text';
import type { Shard } from '../../suite/runner/results';
import { prepareStack } from '../../suite/stack/stack';
import { statusOfError } from '../cli/exit-status';
import { abortOnInterrupt } from '../cli/interrupt';
import { positiveInteger, repeated, shardOption, tierOption, timeoutOption, wholeNumber } from '../cli/options';
import { allControls, allFaults, labelOf, requireControl, selectFaults, type Fault } from './catalogue';
import { comparisons, type Comparison } from './controls';
import { randomJobs, validJobs } from './jobs';
import { layeredStack, layerEnvironment, DriverPools } from './driver-pools';
import { score } from './score';

interface Options {
  list?: boolean;
  control?: string;
  driver?: string;
  tier?: Tier;
  cases?: string[];
  shard?: Shard;
  giveUp?: number;
  random?: number;
  seed?: number;
  environment?: boolean;
  timeout?: number;
}

const DEFAULT_DRIVER = 'lavapipe';
const LONGEST_MESSAGE = 300;

function describeDifference({ job, layered, bare }: Comparison): string {
  const [mismatch] = layered.mismatches ?? [];
  const message = 'messages' in layered ? layered.messages?.find(({ severity }) => severity === 'error') : undefined;
  const detail = mismatch
    ? `"${mismatch.attachment}" ${JSON.stringify(mismatch.first)}`
    : [layered.reason, message?.id, message?.text.slice(0, LONGEST_MESSAGE)].filter(Boolean).join(' ');
  return `${job.name}: ${bare} without the layer, ${layered.status} with it. ${oneLine(detail)}`;
}

async function control(pools: DriverPools, mode: string, options: Options): Promise<boolean> {
  const { driver = DEFAULT_DRIVER, cases, tier, shard, random, seed = 1 } = options;
  const jobs = random ? randomJobs(await layeredStack(driver, mode), seed, random) : validJobs(cases, tier, shard);
  const statuses = new Map<string, number>();
  let count = 0;
  await pools.under(driver, mode, async (run) => {
    for await (const comparison of comparisons(mode, jobs, run, pools.bare(driver))) {
      pools.throwIfInterrupted();
      const { status } = comparison.layered;
      statuses.set(status, 1 + (statuses.get(status) ?? 0));
      if (!comparison.bare) continue;
      console.log(describeDifference(comparison));
      count++;
    }
  });
  const tally = [...statuses].map(([status, number]) => `${number} ${status}`).join(', ');
  console.log(
    `${plural(jobs.length, 'case')} on ${driver} under "${mode}": ${plural(count, 'difference')} (${tally}).`,
  );
  return count === 0;
}

function list(faults: Fault[], withControls: boolean): void {
  for (const fault of faults) console.log(labelOf(fault) + fault.description);
  if (!withControls) return;
  console.log('\nControls:');
  for (const { name, description } of allControls()) console.log(name.padEnd(18) + description);
}

async function printEnvironment(mode: string, driver = DEFAULT_DRIVER): Promise<void> {
  const variables = Object.entries(layerEnvironment(await prepareStack({ driver }), mode));
  for (const [name, value] of variables) console.log(`export ${name}=${shellWord(value)}`);
}

function checkOptions(selectors: string[], options: Options): void {
  const { control, environment, driver, random, seed, cases, tier, shard } = options;
  if (control && selectors.length > 0) throw new CannotRun('--control runs without a fault. Name none.');
  if (driver && !control) throw new CannotRun('--driver goes with --control. Each fault has its own.');
  if (random && !control) throw new CannotRun('--random goes with --control.');
  if (random && (cases || tier || shard))
    throw new CannotRun('--random replaces the tier. Drop --tier, --cases and --shard.');
  if (seed !== undefined && !random) throw new CannotRun('--seed goes with --random.');
  if (environment && !control && selectors.length !== 1)
    throw new CannotRun('--environment needs one fault or control.');
  if (control) requireControl(control);
}

async function run(selectors: string[], options: Options): Promise<void> {
  checkOptions(selectors, options);
  const faults = selectFaults(allFaults(), selectors);
  if (options.list) return list(faults, selectors.length === 0);
  if (options.environment) {
    if (!options.control && faults.length > 1) throw new CannotRun('--environment needs one fault, not a group.');
    return printEnvironment(options.control ?? faults[0].name, options.driver);
  }
  const signal = abortOnInterrupt();
  // Each fault has a pool that listens.
  setMaxListeners(0, signal);
  const pools = new DriverPools({ signal, timeoutSeconds: options.timeout });
  try {
    const isGood = await (options.control
      ? control(pools, options.control, options)
      : score(pools, faults, validJobs(options.cases, options.tier, options.shard), options.giveUp));
    process.exitCode = isGood ? 0 : 1;
  } finally {
    await pools.close();
  }
}

new Command('npm run faults --')
  .description('Runs a tier against each fault, up to the first case that catches it')
  .argument('[names...]', 'faults, groups of rules such as LOC, mechanisms such as tiles, or hardware (default: all)')
  .option('--list', 'describe the faults and the controls, and run nothing')
  .addOption(tierOption('the tier to use (default: quick)'))
  .option('--cases <pattern>', 'use only these cases of the tier; may be repeated', repeated)
  .addOption(shardOption())
  .option('--give-up <n>', 'try at most this many cases against a fault', positiveInteger)
  .option('--control <name>', 'run the tier on a correct driver instead')
  .option('--driver <name>', `the bundled driver for --control (default: ${DEFAULT_DRIVER})`)
  .option('--random <count>', 'give --control random cases, in place of the tier', positiveInteger)
  .option('--seed <n>', 'the seed of the random cases (default: 1)', wholeNumber)
  .option('--environment', 'print the variables that put any localread command on this fault or control')
  .addOption(timeoutOption())
  .addHelpText('after', '\nExit status: 1 if a fault survives or a control differs, 2 if nothing could run.')
  .exitOverride()
  .action(run)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusOfError('faults', error)));
