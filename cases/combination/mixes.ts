// Mixes: cases with many traits each, which between them hold every pair of traits, and in the full tier every triple.
// `npm run mixes` adds lines to the files in mixes/ and never changes one, so a name keeps its meaning.
import path from 'node:path';
import type { Build, Case } from '../../suite/case/case';
import type { IsWanted, SweepTier } from '../../suite/catalogue/sweep';
import { packageRoot } from '../../suite/common/paths';
import { readEntries } from '../../suite/common/read-text';
import { warningsOfForms } from '../support/layer';
import { full, quick } from '../support/sweeps';
import { MIXED_SEQUENCES, MORE_TRAITS } from './more-traits';
import { caseOf, type Outline } from './outline';
import { TRAITS, withTraits } from './traits';

/** A sequence, then words that each name a trait or set a field of `build`, such as `draws=indirect`. */
export type Mix = string[];

export function mixFile(name: SweepTier | 'packs'): string {
  return path.join(packageRoot, 'cases', 'combination', 'mixes', `${name}.txt`);
}

/** Starts a line of quick.txt whose mix the quick tier has no time for. It keeps its number, and so its name. */
export const MOVED_TO_FULL = 'full: ';

interface Line {
  mix: Mix;
  /** From 1, in its file. */
  number: number;
  tier: SweepTier;
}

function linesOf(name: SweepTier): Line[] {
  return readEntries(mixFile(name)).map((line, place) => ({
    mix: line.replace(MOVED_TO_FULL, '').split(' '),
    number: place + 1,
    tier: name === 'full' || line.startsWith(MOVED_TO_FULL) ? 'full' : 'quick',
  }));
}

/** The mixes of a tier. Those of the full tier leave out the quick tier's. */
export function readMixes(wanted: SweepTier): Mix[] {
  return [...linesOf('quick'), ...linesOf('full')].filter(({ tier }) => tier === wanted).map(({ mix }) => mix);
}

/** The mixes that were made for a tier, even if they have been moved to another. */
export function mixesMadeFor(tier: SweepTier): Mix[] {
  return linesOf(tier).map(({ mix }) => mix);
}

function setField({ build = {} }: Outline, word: string): void {
  const [field, text] = word.split('=') as [keyof Build, string];
  const value = field === 'state' ? [...(build.state ?? []), text] : text === 'true' || text;
  Object.assign(build, { [field]: value });
}

/** Alters the outline, which must therefore be a fresh one. */
export function caseOfWords(name: string, fresh: Outline, words: string[]): Case {
  const traits = [...TRAITS, ...MORE_TRAITS].filter((trait) => words.includes(trait.name));
  const outline = withTraits(fresh, traits);
  outline.build ??= {};
  for (const word of words) if (word.includes('=')) setField(outline, word);
  return caseOf(name, {
    ...outline,
    description: `${outline.description} With ${words.join(', ')}.`,
    golden: 'model',
    warnings: warningsOfForms(outline.build),
  });
}

export function caseOfMix(name: string, [sequence, ...words]: Mix): Case {
  return caseOfWords(name, MIXED_SEQUENCES[sequence](), words);
}

function* casesOf(file: SweepTier, wanted: SweepTier, isWanted: IsWanted): Generator<Case> {
  for (const { mix, number, tier } of linesOf(file)) {
    const name = `${number}.${mix[0]}`;
    if (tier === wanted && isWanted(name)) yield caseOfMix(name, mix);
  }
}

export const pairsInMixes = quick('combination.mix', (isWanted) => casesOf('quick', 'quick', isWanted));
export const movedMixes = full('combination.mix', (isWanted) => casesOf('quick', 'full', isWanted));
export const triplesInMixes = full('combination.full_mix', (isWanted) => casesOf('full', 'full', isWanted));
