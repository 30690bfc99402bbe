// `npm run mixes` adds mixes until the quick tier holds every pair of traits and the full tier every triple, and then packs.
import { appendFileSync } from 'node:fs';
import { mixFile, mixesMadeFor, MOVED_TO_FULL, readMixes } from '../../cases/combination/mixes';
import { SEQUENCES } from '../../cases/combination/outline';
import { packFile, readPacks } from '../../cases/combination/packs';
import type { SweepTier } from '../../suite/catalogue/sweep';
import { hashOfText, mix as scramble } from '../../suite/scenario/hash';
import { prepareStack } from '../../suite/stack/stack';
import { statusOfError } from '../cli/exit-status';
import { capabilitiesOf } from '../fuzz/device';
import { impossibleTuples, recordImpossible } from './impossible';
import { isSequence, MEMBERS, type Member, memberOf } from './members';
import { Mixer, type Limits } from './mixer';
import { morePacks } from './packer';
import { findingsOf } from './trial';
import { tuplesOf, Tuples } from './tuples';

interface Round extends Limits {
  size: 2 | 3;
  /** The tuples that it sees to. Default: all. */
  takes?(tuple: Member[]): boolean;
}

/** The quick tier crosses these with every trait, and the full tier the others. */
const MAIN_APPLICATIONS = ['read_after_clear', 'feedback_after_load', 'covered_after_read'].map(
  (name) => `application_${name}`,
);

const mixer = new Mixer(impossibleTuples(), recordImpossible);
const optionalIn = (tuple: Member[]): number => tuple.filter((member) => mixer.isOptional(member)).length;
const isApplication = (member: Member): boolean => isSequence(member) && !(member.name in SEQUENCES);
const isMainApplication = ({ name }: Member): boolean => MAIN_APPLICATIONS.includes(name);

/** The tuples that most devices can run come first, so that they are not left to a mix that few can. */
const ROUNDS: Record<SweepTier, Round[]> = {
  quick: [
    // Each trait may turn a fast path off, so the sequences that aim at those get few at a time.
    {
      size: 2,
      traits: 11,
      optionalTraits: 0,
      takes: (tuple) => tuple.some(isMainApplication) && optionalIn(tuple) === 0,
    },
    { size: 2, traits: 11, optionalTraits: 7, takes: (tuple) => tuple.some(isMainApplication) },
    { size: 2, traits: 26, optionalTraits: 0, takes: (tuple) => !tuple.some(isApplication) && optionalIn(tuple) === 0 },
    { size: 2, traits: 28, optionalTraits: 5, takes: (tuple) => !tuple.some(isApplication) && optionalIn(tuple) === 1 },
    { size: 2, traits: 28, optionalTraits: 12, takes: (tuple) => !tuple.some(isApplication) },
  ],
  full: [
    { size: 2, traits: 14, optionalTraits: 7 },
    { size: 3, traits: 40, optionalTraits: 0, takes: (tuple) => optionalIn(tuple) === 0 },
    { size: 3, traits: 48, optionalTraits: 24 },
  ],
};

function inScatteredOrder(tuples: Member[][]): Member[][] {
  const salts = MEMBERS.map(({ name }) => hashOfText(name));
  const keyed = tuples.map((tuple) => ({ tuple, key: tuple.reduce((key, { id }) => scramble(key + salts[id]), 0) }));
  return keyed.sort((first, second) => first.key - second.key).map(({ tuple }) => tuple);
}

/** The quick tier has no time for a second mix of a pair that it has already, even if the first meets a known bug. */
const inQuickTier = new Tuples();
for (const mix of readMixes('quick')) inQuickTier.addAll(mix.map(memberOf));

for (const tier of process.argv[2] === 'quick' ? (['quick'] as const) : (['quick', 'full'] as const)) {
  // A mix that was moved out of the quick tier counts for it, or one like it would be added there again.
  for (const mix of mixesMadeFor(tier)) {
    const findings = findingsOf(mix);
    if (!findings) throw new Error(`this mix of the ${tier} tier is no longer valid: ${mix.join(' ')}`);
    mixer.count(mix, findings);
  }
  for (const { size, takes = () => true, ...limits } of ROUNDS[tier]) {
    let [added, moved] = [0, 0];
    for (const tuple of inScatteredOrder([...tuplesOf(MEMBERS, size)].filter(takes))) {
      const mix = mixer.mixFor(tuple, limits);
      if (!mix) continue;
      const isMoved = tier === 'quick' && inQuickTier.has(tuple[0], tuple[1]);
      appendFileSync(mixFile(tier), `${isMoved ? MOVED_TO_FULL : ''}${mix.join(' ')}\n`);
      if (isMoved) moved++;
      else added++;
    }
    console.log(
      `${tier} tier: ${added} more for ${size === 2 ? 'pairs' : 'triples'}${moved > 0 ? `, and ${moved} left to the full tier` : ''}`,
    );
  }
}

async function addPacks(): Promise<void> {
  const packs = morePacks(readPacks(), capabilitiesOf(await prepareStack({ driver: 'lavapipe' })));
  for (const pack of packs) appendFileSync(packFile, `${pack.join(' ')}\n`);
  console.log(`${packs.length} more packs`);
}

addPacks().catch((error: unknown) => (process.exitCode = statusOfError('mixes', error)));
