import fc from 'fast-check';
import { caseOf, draw, pass } from '../case/testing/cases';
import { scenarioOf } from './defaults';
import { drawsOf, passesOf } from './scenario';
import { bitsForEdge, boxOf, depthAt, intersection, subPixelBitsFor } from './shapes';

function meshOf(fields, size = [64, 48], samples = 1) {
  const steps = pass([draw(fields)], { color: ['a'] });
  return drawsOf(passesOf(scenarioOf(caseOf(steps, { size, attachments: { a: { samples } } })))[0])[0].mesh;
}

test('seeded shapes of any size keep to their scissor, suit 4 sub-pixel bits, and never tie', () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 2000 }));
  const choices = [
    side,
    side,
    fc.integer({ min: 1, max: 60 }),
    fc.nat(200),
    fc.constantFrom(1, 2, 4),
    fc.boolean(),
  ] as const;
  const property = fc.property(...choices, (width, height, wanted, seed, samples, overlap) => {
    const scissor = [3, 2, width, height] as const;
    const count = Math.min(wanted, width * height * (overlap ? 4 : 1));
    const { shapes } = meshOf({ mesh: { shapes: count, overlap }, seed, scissor }, [2004, 2004], samples);
    const boxes = shapes.map(({ corners }) => boxOf(corners));
    const levels = shapes.map(
      (shape) => new Set(shape.corners.map(([x, y]) => Math.round(1024 * depthAt(shape, x, y)))),
    );
    expect(boxes.map((box) => intersection(box, [...scissor]))).toEqual(boxes);
    expect(boxes.filter((box) => box[2] * box[3] > 0)).toHaveLength(count);
    expect(Math.max(...shapes.map((shape) => subPixelBitsFor(shape, samples)))).toBeLessThanOrEqual(4);
    expect(levels.every(({ size }) => size === 1)).toBe(true);
    const clash = (one, other) =>
      !intersection(boxes[one], boxes[other]).slice(2).includes(0) &&
      (!overlap || `${[...levels[one]]}` === `${[...levels[other]]}`);
    expect(boxes.some((_, one) => boxes.some((__, other) => other < one && clash(one, other)))).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  [[5, 0], 1, 2],
  [[4, 2], 1, 3],
  [[3, 3], 1, Infinity],
  [[3, 3], 2, Infinity],
  [[3, -3], 4, 4],
  [[2, 1], 4, 5],
  [[4, 3], 8, 6],
])('an edge to %j with %d samples needs %d bits', (to: [number, number], samples, bits) => {
  expect(bitsForEdge([0, 0], to, samples)).toBe(bits);
});

test.each([
  [{ mesh: [{ triangle: [0, 0, 8, 8, 0, 8] }] }, /corner 0 passes through samples/],
  [{ mesh: [{ triangle: [0, 0, 4, 2, 8, 4] }] }, /no area/],
  [{ mesh: [{ triangle: [0, 0, 80, 40, 0, 40] }] }, /sticks out/],
  [{ mesh: [{}] }, /either `rect` or `triangle`/],
  [{ mesh: [{ rect: [0, 0, 9, 9], slope: [1, 0] }] }, /needs a `depth`/],
  [{ mesh: [{ rect: [0, 0, 9, 9], depth: 1, slope: [1, 0] }] }, /outside 0 to 1/],
  [{ mesh: 17, scissor: [0, 0, 2, 2] }, /room for 16 shapes/],
  [{ mesh: 1, glsl: { fragment: 'a.frag' } }, /generated shaders/],
])('%j is refused', (fields, message) => {
  expect(() => meshOf(fields)).toThrow(message);
});
