// Every order of the locations and of the input indices. Each sweep draws one picture, whatever the order.
import type { Case } from '../../suite/case/case';
import { alike, BARRIER, draw, inputs, letters, locations, pass } from '../support/steps';
import { crossed, full, ordersOf, quick, rotated, spelt, upTo } from '../support/sweeps';
import { ABC, EVERY_ORDER, remapAndRead, TRIO } from '../support/trio';

function locationOrders(count: number): (map: number[]) => Case {
  const names = letters(count);
  const attachments = alike(names, { initial: 'undefined' });
  const golden = `remap.location_orders.of_${count}`;
  return (map) => ({
    name: spelt(map),
    description: 'The draw sends its nth value to the location of the nth attachment.',
    rules: ['LOC-2'],
    golden,
    size: [5, 3],
    attachments,
    steps: pass(names, locations(map), draw({ writes: map })),
  });
}

function inputOrders(count: number): (map: number[]) => Case {
  const names = letters(count);
  const attachments = { ...alike(names, { initial: 'undefined', check: false }), a: { initial: 'undefined' as const } };
  const golden = `remap.input_orders.of_${count}`;
  const fill = draw({ writes: upTo(count) });
  return (map) => ({
    name: spelt(map),
    description: 'The draw hashes every attachment in attachment order, each through its input index.',
    rules: ['IDX-2'],
    golden,
    size: [5, 3],
    attachments,
    steps: pass(names, fill, BARRIER, inputs(map), draw({ reads: map, writes: [0] })),
  });
}

function* casesOf(maps: Iterable<number[]>, make: (map: number[]) => Case): Generator<Case> {
  for (const map of maps) yield make(map);
}

/** Each attachment meets each slot, in rising, falling and scattered orders. */
const SOME_OF_EIGHT = [upTo(8), upTo(8).reverse(), [3, 6, 1, 4, 0, 7, 2, 5]].flatMap((map) =>
  upTo(8).map((by) => rotated(map, by)),
);

export const fourLocations = quick('remap.location_orders.of_4', () => casesOf(ordersOf(upTo(4)), locationOrders(4)));
export const fourInputs = quick('remap.input_orders.of_4', () => casesOf(ordersOf(upTo(4)), inputOrders(4)));
export const someLocations = quick('remap.location_orders.some_of_8', () => casesOf(SOME_OF_EIGHT, locationOrders(8)));
export const someInputs = quick('remap.input_orders.some_of_8', () => casesOf(SOME_OF_EIGHT, inputOrders(8)));
export const eightLocations = full('remap.location_orders.of_8', () => casesOf(ordersOf(upTo(8)), locationOrders(8)));
export const eightInputs = full('remap.input_orders.of_8', () => casesOf(ordersOf(upTo(8)), inputOrders(8)));

export const both = quick('remap.both', function* (): Generator<Case> {
  for (const { locationMap, inputMap } of crossed({ locationMap: EVERY_ORDER, inputMap: EVERY_ORDER })) {
    yield {
      name: `l${spelt(locationMap)}.i${spelt(inputMap)}`,
      description:
        'Both maps are reordered, each in its own way. A driver that derives one from the other reads the wrong attachment.',
      rules: ['IDX-5', 'LOC-2', 'IDX-2'],
      attachments: TRIO,
      steps: pass(ABC, ...remapAndRead(locationMap, inputMap)),
    };
  }
});
