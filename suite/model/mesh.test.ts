// Meshes in the model, against coverage and depths that follow from the specification by hand.
import { BARRIER, caseOf, draw, pass } from '../case/testing/cases';
import { floatOfBits } from '../formats/codes';
import { legalScenario, renderExpected } from './model';

const ONE = { writes: [{ location: 0, value: [1] }] };

function render(steps, samples: 1 | 4 = 1) {
  const attachments = { a: { format: 'r8_uint', samples }, b: { samples }, z: { format: 'd32_sfloat', samples } };
  const begin = { color: ['a', 'b'], depthStencil: 'z', clearValues: { a: [0], z: [1] } };
  const [a, , , z] = renderExpected(
    legalScenario(caseOf(pass(steps, begin), { size: [4, 2], attachments, storage: { s: { kind: 'buffer' } } })),
  );
  return { marks: a.codes.join('').match(/.{8}/g), levels: Array.from(z.codes, (code) => 1024 * floatOfBits(code)) };
}

test('a triangle covers the samples inside it', () => {
  const steps = [draw({ ...ONE, mesh: [{ triangle: [0, 0, 4, 0, 0, 2] }] })];
  expect(render(steps).marks).toEqual(['11101000']);
  expect(render(steps, 4).marks).toEqual(['11111100', '11101000', '11101000', '11000000']);
});

test('the nearer shape wins at each pixel, whatever the order', () => {
  const shapes = [
    { rect: [0, 0, 4, 1], depth: 100 / 1024, slope: [1, 0] },
    { rect: [1, 0, 3, 2], depth: 101.5 / 1024 },
  ];
  for (const mesh of [shapes, shapes.toReversed()]) {
    const { levels } = render([draw({ mesh, depth: { compare: 'less' } })]);
    expect(levels).toEqual([100, 101, 101.5, 101.5, 1024, 101.5, 101.5, 101.5]);
  }
});

test('after a pre-pass, a test for equal depth passes where each shape won', () => {
  const mesh = [
    { rect: [0, 0, 3, 1], depth: 0.5 },
    { rect: [2, 0, 2, 2], depth: 0.25 },
  ];
  const shading = draw({ ...ONE, mesh, depth: { compare: 'equal', write: false } });
  const hidden = draw({ mesh: [{ rect: [1, 0, 2, 1], depth: 0.125 }], depth: {} });
  const prepass = draw({ mesh, depth: { compare: 'less' } });
  expect(render([hidden, prepass, shading]).marks).toEqual(['10010011']);
  expect(() => render([prepass, hidden, shading])).toThrow(/the same vertices/);
});

test.each([
  [{ depth: { compare: 'equal' } }, 1, /the same vertices/],
  [{ mesh: 2, reads: [1], writes: [1] }, 1, /Overlapping shapes race on "b"/],
  [{ mesh: 2, storageWrites: ['s'] }, 1, /would store to one slot/],
  [{ mesh: 1, reads: [1], writes: [0] }, 4, /covers only some samples of "b"/],
  [{ mesh: 2, depth: { compare: 'less', value: 0.5 } }, 1, /tie/],
])('%j with %d samples is refused', (fields, samples: 1 | 4, message) => {
  expect(() => render([BARRIER, draw(fields)], samples)).toThrow(message);
});
