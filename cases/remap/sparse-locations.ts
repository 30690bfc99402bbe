// Locations need be neither consecutive nor below the attachment count.
import type { Case } from '../../suite/case/case';
import { alike, draw, letters, locations, pass } from '../support/steps';
import { quick, spelt } from '../support/sweeps';
import { ABC, TRIO } from '../support/trio';

const SPARSE_MAPS = [[1], [2], [7], [0, 2], [3, 1], [7, 0], [3, 0, 1], [6, 2, 4], [7, 5, 3, 1], [4, 5, 6, 7]];

export const sparse = quick('remap.sparse_locations', function* (): Generator<Case> {
  for (const map of SPARSE_MAPS) {
    yield {
      name: spelt(map),
      description:
        'Locations with gaps, at or above the attachment count. A driver that packs or drops them loses a write.',
      rules: ['LOC-7'],
      attachments: alike(letters(map.length)),
      steps: pass(letters(map.length), locations(map), draw({ writes: map })),
    };
  }
});

export const gaps = quick('remap.location_gaps', function* (): Generator<Case> {
  for (const map of [
    [7, 0, 3],
    [2, 6, 4],
    [5, 7, 1],
  ]) {
    const unusedFive = Array<'unused'>(5).fill('unused');
    yield {
      name: spelt(map),
      description: 'Three of eight slots are used, at scattered locations. A driver that packs them moves the outputs.',
      rules: ['LOC-7', 'LOC-5'],
      attachments: TRIO,
      steps: pass([...unusedFive, ...ABC], locations([...unusedFive, ...map]), draw({ writes: map })),
    };
  }
});
