// The smoke tier, which is a list of names.
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { readEntries } from '../common/read-text';
import { startsOf } from './pattern';
import { casesFolder, entriesOfTier, type Entry } from './sources';

/** Lists the cases of the quick tier that make up the smoke tier. `npm run smoke` writes it. */
export const smokeFile: string = path.join(casesFolder, 'smoke.txt');

export function smokeNames(file: string = smokeFile): string[] {
  return readEntries(file);
}

/** The listed cases, in the order of the quick tier. Sweeps are asked for those alone. */
export function* smokeEntries(mayHold: (start: string) => boolean, file: string = smokeFile): Generator<Entry> {
  const missing = new Set(smokeNames(file).filter((name) => startsOf(name).every(mayHold)));
  const starts = new Set([...missing].flatMap(startsOf));
  for (const entry of entriesOfTier('quick', (start) => starts.has(start))) if (missing.delete(entry.name)) yield entry;
  for (const name of missing)
    throw new CannotRun(`${file} lists ${name}, which the quick tier does not have. Run \`npm run smoke\`.`);
}
