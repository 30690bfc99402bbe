// Every pair of a partial location map and a partial index map.
import type { Case, Slot } from '../../suite/case/case';
import { alike, BARRIER, draw, inputs, letters, locations, pass } from '../support/steps';
import { full, partialMaps, quick, spelt, upTo, used } from '../support/sweeps';

/** Which attachments have a slot, which is all that the picture depends on. */
function presence(map: Slot[]): string {
  return map.map((slot) => (slot === 'unused' ? 'u' : 'x')).join('');
}

/** Neighbours then use the same slots, and so the same shader. */
function bySlotsUsed(maps: Slot[][]): Slot[][][] {
  const groups = new Map<string, Slot[][]>();
  for (const map of maps) {
    const key = used(map).sort().join();
    groups.set(key, [...(groups.get(key) ?? []), map]);
  }
  return [...groups.values()];
}

function* pairsOf(count: number): Generator<Case> {
  const names = letters(count);
  const attachments = alike(names, { initial: 'undefined' });
  const fill = draw({ writes: upTo(count) });
  const pairOf = (locationMap: Slot[], inputMap: Slot[]): Case => {
    const readsUnlocated = inputMap.some((index, place) => index !== 'unused' && locationMap[place] === 'unused');
    const writes = used(locationMap);
    // With no location at all, the reads need somewhere else to show.
    const storageWrites = writes.length === 0 ? ['seen'] : undefined;
    return {
      name: `${readsUnlocated ? 'read_without_location' : 'located'}.l${spelt(locationMap)}.i${spelt(inputMap)}`,
      description:
        'One draw reads every attachment that has an index, and writes every attachment that has a location.',
      rules: ['IDX-5', 'LOC-4', 'IDX-4', 'FB-1'],
      golden: `remap.pairs.l${presence(locationMap)}.i${presence(inputMap)}`,
      size: [5, 3],
      attachments,
      storage: storageWrites && { seen: { kind: 'buffer' } },
      steps: pass(
        names,
        fill,
        BARRIER,
        locations(locationMap),
        inputs(inputMap),
        draw({ reads: used(inputMap), writes, storageWrites }),
      ),
    };
  };
  const groups = bySlotsUsed([...partialMaps(count)]);
  for (const locationMaps of groups) {
    for (const inputMaps of groups) {
      for (const locationMap of locationMaps) yield* inputMaps.map((inputMap) => pairOf(locationMap, inputMap));
    }
  }
}

export const ofOne = quick('remap.pairs.of_1', () => pairsOf(1));
export const ofTwo = quick('remap.pairs.of_2', () => pairsOf(2));
export const ofThree = full('remap.pairs.of_3', () => pairsOf(3));
export const ofFour = full('remap.pairs.of_4', () => pairsOf(4));
