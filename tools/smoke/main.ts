// `npm run smoke` chooses the smoke tier among the cases of the quick tier, and rewrites its list.
import { Command } from 'commander';
import { smokeFile } from '../../suite/catalogue/smoke';
import { CannotRun } from '../../suite/common/errors';
import { writeWhole } from '../../suite/common/files';
import { statusOfError } from '../cli/exit-status';
import { MOST_CASES, problemFor } from './candidates';
import { choose, shareCovered } from './choose';
import { totalCost } from './cost';
import { bundledAndIdealDevices } from './devices';
import { invalidSample } from './invalid';

const HEADING = '# The smoke tier. `npm run smoke` writes this file: see docs/smoke.md.';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

async function remake(): Promise<void> {
  const devices = await bundledAndIdealDevices();
  const problem = problemFor(devices);
  const invalid = invalidSample(problem);
  const taken = new Set([...choose({ ...problem, mostCases: MOST_CASES - invalid.length }), ...invalid]);
  if (taken.size > MOST_CASES)
    throw new CannotRun(`the rules alone take ${taken.size} cases, and the smoke tier has room for ${MOST_CASES}`);
  const chosen = problem.candidates.filter((candidate) => taken.has(candidate));
  writeWhole(smokeFile, [HEADING, ...chosen.map(({ name }) => name), ''].join('\n'));
  const [part, whole] = [totalCost(chosen), totalCost(problem.candidates)];
  const cost = `${percent(part.cold / whole.cold)} of the estimated cost when cold, and ${percent(part.warm / whole.warm)} when warm`;
  console.log(`${chosen.length} of ${problem.candidates.length} cases, with ${cost}.`);
  console.log(`Of ${problem.worths.length} features, by their worth, they cover:`);
  for (const [place, { name }] of devices.entries())
    console.log(`  ${percent(shareCovered(problem, chosen, place))} of what the quick tier does on ${name}`);
}

new Command('npm run smoke')
  .description('Chooses the smoke tier by coverage, and rewrites cases/smoke.txt')
  .exitOverride()
  .action(remake)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusOfError('smoke', error)));
