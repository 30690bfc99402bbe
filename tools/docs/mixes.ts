import { readMixes } from '../../cases/combination/mixes';
import { impossibleTuples } from '../mixes/impossible';
import { isSequence, MEMBERS } from '../mixes/members';
import { shareHeld } from '../mixes/tuples';
import { table } from './markdown';
import type { Blocks } from './markers';

function shares(): string {
  const impossible = impossibleTuples();
  const traits = MEMBERS.filter((member) => !isSequence(member));
  const quick = readMixes('quick');
  const rows = Object.entries({ quick, full: [...quick, ...readMixes('full')] }).map(([tier, mixes]) => [
    tier,
    mixes.length.toLocaleString('en'),
    ...([2, 3] as const).map((size) => {
      const { held, possible } = shareHeld(mixes, impossible, size, traits);
      return `${Math.floor((100 * held) / possible)}% of ${possible.toLocaleString('en')}`;
    }),
  ]);
  return `There are ${traits.length} traits.\n\n${table(['Tier', 'Mixes', 'Pairs held', 'Triples held'], rows)}`;
}

export const mixBlocks: Blocks = { 'mix-shares': shares };
