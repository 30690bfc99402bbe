// `npm run faults`: scores the quick tier against imitated driver bugs, or runs it on an imitated correct driver.
import { setMaxListeners } from 'node:events';
import { Command, Option } from 'commander';
import { selectCases } from '../../suite/catalogue/catalogue';
import { vuidsOf, type Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import { oneLine, plural } from '../../suite/report/text';
import { statusOfError } from '../cli/exit-status';
import { abortOnInterrupt } from '../cli/interrupt';
import { positiveInteger, repeated } from '../cli/options';
import { allFaults, selectFaults, type Fault } from './catalogue';
import { CONTROLS, differences } from './controls';
import { candidatesFor, hunt, type Hunt } from './hunt';
import { Rig } from './rig';

interface Options {
  list?: boolean;
  control?: string;
  driver?: string;
  cases?: string[];
  giveUp?: number;
}

/** The cases of the quick tier that reach the driver. The others are stopped by the validation layer. */
function validQuickJobs(patterns: string[] = []): Job[] {
  return [...selectCases(patterns, 'quick')].map((entry) => entry.make()).filter((job) => vuidsOf(job).length === 0);
}

function label({ name, rules }: Fault): string {
  return `${rules[0].padEnd(7)}${name.padEnd(35)}`;
}

async function score(rig: Rig, faults: Fault[], options: Options): Promise<boolean> {
  const jobs = validQuickJobs(options.cases);
  const hunts: Hunt[] = [];
  for (const fault of faults) {
    const { name, driver } = fault;
    const candidates = candidatesFor(fault, jobs).slice(0, options.giveUp);
    const result = await rig.under(driver, name, (faulty) => hunt(candidates, faulty, rig.bare(driver)));
    const { catcher, hasLayerGap, tried } = result;
    const verdict = catcher
      ? `${hasLayerGap ? 'warn' : 'pass'}->fail  ${catcher.name}`
      : `SURVIVED    ${fault.description}`;
    console.log(`${label(fault)}${verdict} (${driver}, ${tried} tried)`);
    hunts.push(result);
  }
  const caught = hunts.filter(({ catcher }) => catcher).length;
  const withGaps = hunts.filter(({ hasLayerGap }) => hasLayerGap).length;
  const note = withGaps > 0 ? `, ${withGaps} of them by a case that warns of a gap in the validation layer` : '';
  console.log(`\n${caught} of ${plural(faults.length, 'fault')} caught${note}.`);
  return caught === faults.length;
}

async function control(rig: Rig, mode: string, { driver = 'lavapipe', cases }: Options): Promise<boolean> {
  const jobs = validQuickJobs(cases);
  let count = 0;
  await rig.under(driver, mode, async (run) => {
    for await (const { job, layered, bare } of differences(mode, jobs, run, rig.bare(driver))) {
      const [mismatch] = layered.mismatches ?? [];
      const detail = mismatch ? `"${mismatch.attachment}" ${JSON.stringify(mismatch.first)}` : (layered.reason ?? '');
      console.log(`${job.name}: ${bare} without the layer, ${layered.status} with it. ${oneLine(detail)}`);
      count++;
    }
  });
  console.log(`${plural(jobs.length, 'case')} on ${driver} under "${mode}": ${plural(count, 'difference')}.`);
  return count === 0;
}

async function run(selectors: string[], options: Options): Promise<void> {
  if (options.control && selectors.length > 0) throw new CannotRun('--control runs without a fault. Name none.');
  if (options.driver && !options.control) throw new CannotRun('--driver goes with --control. Each fault has its own.');
  const faults = selectFaults(allFaults(), selectors);
  if (options.list) return faults.forEach((fault) => console.log(label(fault) + fault.description));
  const signal = abortOnInterrupt();
  // Each fault has a pool that listens.
  setMaxListeners(0, signal);
  const rig = new Rig(signal);
  try {
    const isGood = await (options.control ? control(rig, options.control, options) : score(rig, faults, options));
    process.exitCode = isGood ? 0 : 1;
  } finally {
    await rig.close();
  }
}

new Command('npm run faults --')
  .description('Runs the quick tier against each fault, up to the first case that catches it')
  .argument('[names...]', 'faults, or groups of rules such as LOC (default: all)')
  .option('--list', 'describe the faults, and run nothing')
  .option('--cases <pattern>', 'use only these cases of the quick tier; may be repeated', repeated)
  .option('--give-up <n>', 'try at most this many cases against a fault', positiveInteger)
  .addOption(new Option('--control <mode>', 'run the quick tier on a correct driver instead').choices(CONTROLS))
  .option('--driver <name>', 'the bundled driver for --control (default: lavapipe)')
  .addHelpText('after', '\nExit status: 1 if a fault survives or a control differs, 2 if nothing could run.')
  .exitOverride()
  .action(run)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusOfError('faults', error)));
