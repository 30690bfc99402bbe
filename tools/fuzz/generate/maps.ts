import type { InputMap, Slot } from '../../../suite/case/case';
import { range } from '../data';
import type { PassSetup } from './shared-images';
import type { Random } from './random';

/** Both maps, with every array spelt out. */
export interface Mapping {
  locations: Slot[];
  inputs: InputMap & { map: Slot[] };
}

/** Most devices have this many locations and input indices. Sparse maps draw on them all. */
export const SLOTS = range(8);

export function defaultMapping({ color }: PassSetup): Mapping {
  return { locations: range(color.length), inputs: { map: range(color.length) } };
}

export function randomSlots(random: Random, { color: { length } }: PassSetup): Slot[] {
  const slots = random.chance(15) ? SLOTS : random.shuffled(random.chance(25) ? SLOTS : range(length));
  const unusedChance = random.pick([0, 0, 25, 50]);
  return slots.slice(0, length).map((slot) => (random.chance(unusedChance) ? 'unused' : slot));
}

export function randomInputs(random: Random, setup: PassSetup): Mapping['inputs'] {
  const map = randomSlots(random, setup);
  const free = SLOTS.filter((index) => !map.includes(index)).slice(0, random.pick([1, 2, 8]));
  const aspectIndex = (): Slot | undefined =>
    random.maybe(setup.depthStencil ? 80 : 10, () => random.option(85, free) ?? 'unused');
  return { map, depth: aspectIndex(), stencil: aspectIndex() };
}

/** The same wiring for a pass that lists its colour attachments in another order. */
export function reordered({ locations, inputs }: Mapping, order: number[]): Mapping {
  const inOrder = (map: Slot[]): Slot[] => order.map((place) => map[place]);
  return { locations: inOrder(locations), inputs: { ...inputs, map: inOrder(inputs.map) } };
}
