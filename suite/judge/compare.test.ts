import { formatNamed } from '../formats/format';
import { blankPlane, UNDEFINED } from '../formats/plane';
import { comparePlanes } from './compare';

const planeOf = (name, more = {}) =>
  blankPlane({ name: 'a', format: formatNamed(name).aspects[0], width: 4, height: 3, layers: 1, samples: 1, ...more });
const mismatches = (expected, actual) => comparePlanes([expected], [actual]).map(({ mismatch }) => mismatch);

test('one step in any channel of any texel is a mismatch, under zero alpha too', () => {
  const expected = planeOf('r8g8b8a8_unorm');
  expect(mismatches(expected, planeOf('r8g8b8a8_unorm'))).toEqual([]);
  for (let entry = 0; entry < expected.codes.length; entry++) {
    const actual = planeOf('r8g8b8a8_unorm');
    actual.codes[entry] = 1;
    expect(mismatches(expected, actual)).toMatchObject([
      { differing: 1, first: { x: (entry >> 2) % 4, y: entry >> 4 } },
    ]);
  }
});

test('slack forgives that many steps, in that channel alone', () => {
  const [expected, actual] = [planeOf('r8g8_unorm'), planeOf('r8g8_unorm')];
  expected.slack.set([2, 0, UNDEFINED]);
  const countFor = (...codes) => (actual.codes.set(codes), mismatches(expected, actual).length);
  expect([countFor(2, 0, 255), countFor(3, 0, 0), countFor(0, 1, 0)]).toEqual([0, 1, 1]);
});

test('a NaN is no match for a number', () => {
  const [expected, actual] = [planeOf('d32_sfloat'), planeOf('d32_sfloat')];
  expected.slack.fill(1);
  actual.codes[0] = 0x7fc00000;
  expect(mismatches(expected, actual)).toHaveLength(1);
});

test('a mismatch names the layer, the sample, the box and the first values', () => {
  const [expected, actual] = [0, 1].map(() => planeOf('r8_sint', { layers: 2, samples: 4 }));
  const entryAt = (x, y) => (1 * 4 + 2) * 12 + y * 4 + x;
  actual.codes[entryAt(3, 1)] = 0xff;
  actual.codes[entryAt(1, 2)] = 5;
  expect(mismatches(expected, actual)).toMatchObject([
    {
      layer: 1,
      sample: 2,
      differing: 2,
      box: { left: 1, top: 1, right: 3, bottom: 2 },
      first: { x: 3, y: 1, expected: [0], actual: [-1], tolerance: 0 },
    },
  ]);
});
