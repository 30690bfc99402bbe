import type { InputMap, Slot } from '../../../suite/case/case';
import { range } from '../data';
import type { Framing } from './cast';
import type { Dice } from './dice';

/** Both maps, with every array spelt out. */
export interface Mapping {
  locations: Slot[];
  inputs: InputMap & { map: Slot[] };
}

/** Most devices have this many locations and input indices. Sparse maps draw on them all. */
export const SLOTS = range(8);

export function defaultMapping({ color }: Framing): Mapping {
  return { locations: range(color.length), inputs: { map: range(color.length) } };
}

export function isIdentity(map: Slot[]): boolean {
  return map.every((slot, place) => slot === place);
}

export function randomSlots(dice: Dice, { color: { length } }: Framing): Slot[] {
  const slots = dice.chance(15) ? SLOTS : dice.shuffled(dice.chance(25) ? SLOTS : range(length));
  const unusedChance = dice.pick([0, 0, 25, 50]);
  return slots.slice(0, length).map((slot) => (dice.chance(unusedChance) ? 'unused' : slot));
}

export function randomInputs(dice: Dice, framing: Framing): Mapping['inputs'] {
  const map = randomSlots(dice, framing);
  const free = SLOTS.filter((index) => !map.includes(index)).slice(0, dice.pick([1, 2, 8]));
  const aspectIndex = (): Slot | undefined =>
    dice.maybe(framing.depthStencil ? 80 : 10, () => dice.option(85, free) ?? 'unused');
  return { map, depth: aspectIndex(), stencil: aspectIndex() };
}

/** The same wiring for a pass that lists its colour attachments in another order. */
export function reordered({ locations, inputs }: Mapping, order: number[]): Mapping {
  const inOrder = (map: Slot[]): Slot[] => order.map((place) => map[place]);
  return { locations: inOrder(locations), inputs: { ...inputs, map: inOrder(inputs.map) } };
}
