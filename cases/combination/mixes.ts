// Mixes: cases with many traits each, which between them hold every pair of traits, and in the full tier every triple.
// `npm run mixes` adds lines to the files in mixes/ and never changes one, so a name keeps its meaning.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Build, Case } from '../../suite/case/case';
import type { IsWanted, SweepTier } from '../../suite/catalogue/sweep';
import { packageRoot } from '../../suite/common/paths';
import { warningsOfForms } from '../support/layer';
import { full, quick } from '../support/sweeps';
import { MIXED_SEQUENCES, MORE_TRAITS } from './more-traits';
import { caseOf, type Outline } from './outline';
import { TRAITS, withTraits } from './traits';

/** A sequence, then words that each name a trait or set a field of `build`, such as `draws=indirect`. */
export type Mix = string[];

export function mixFile(name: SweepTier | 'impossible'): string {
  return path.join(packageRoot, 'cases', 'combination', 'mixes', `${name}.txt`);
}

export function readMixes(name: SweepTier | 'impossible'): Mix[] {
  const lines = readFileSync(mixFile(name), 'utf8').split(/\r?\n/);
  return lines.filter((line) => line && !line.startsWith('#')).map((line) => line.split(' '));
}

function setField({ build = {} }: Outline, word: string): void {
  const [field, text] = word.split('=') as [keyof Build, string];
  const value = field === 'state' ? [...(build.state ?? []), text] : text === 'true' || text;
  Object.assign(build, { [field]: value });
}

export function caseOfMix(name: string, [sequence, ...words]: Mix): Case {
  const traits = [...TRAITS, ...MORE_TRAITS].filter((trait) => words.includes(trait.name));
  const outline = withTraits(MIXED_SEQUENCES[sequence](), traits);
  outline.build ??= {};
  for (const word of words) if (word.includes('=')) setField(outline, word);
  return caseOf(name, {
    ...outline,
    description: `${outline.description} With ${words.join(', ')}.`,
    golden: 'model',
    warnings: warningsOfForms(outline.build),
  });
}

function* casesOf(tier: SweepTier, isWanted: IsWanted): Generator<Case> {
  for (const [place, mix] of readMixes(tier).entries()) {
    const name = `${place + 1}.${mix[0]}`;
    if (isWanted(name)) yield caseOfMix(name, mix);
  }
}

export const pairsInMixes = quick('combination.mix', (isWanted) => casesOf('quick', isWanted));
export const triplesInMixes = full('combination.full_mix', (isWanted) => casesOf('full', isWanted));
