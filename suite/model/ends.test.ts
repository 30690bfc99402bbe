import { BARRIER, caseOf, draw, pass } from '../case/testing/cases';
import { UNDEFINED } from '../formats/plane';
import { legalScenario, renderExpected } from './model';

const render = (steps, more = {}) => renderExpected(legalScenario(caseOf(steps, more)));
const planeOf = (name, steps, more = {}) => render(steps, more).find((plane) => plane.name === name);

const Z = { attachments: { z: { format: 'd32_sfloat_s8_uint' } } };
const READ = draw({ reads: [0], writes: [1], perSample: true });

describe('with no load operation', () => {
  const none = { load: { a: 'none' }, store: { a: 'none' } };

  test('an attachment outlasts a pass that neither uses nor stores it', () => {
    expect(planeOf('a', pass([draw({ writes: [1] })], none))).toEqual(planeOf('a', pass([], { color: ['b'] })));
    expect(new Set(planeOf('a', pass([], { load: none.load })).slack)).toEqual(new Set([UNDEFINED]));
  });

  test('it cannot be read before it is written', () => {
    expect(() => render(pass([READ], none))).toThrow('undefined');
  });
});

test.each([{ aspect: 'depth' }, { stencilLoad: 'none', stencilStore: 'none' }, { stencilLoad: 'load' }])(
  'stencil keeps its pattern beside depth that is cleared and written, with %j',
  (fields) => {
    const steps = pass([draw({ depth: {} })], { depthStencil: 'z', ...fields });
    expect(planeOf('z.stencil', steps, Z)).toEqual(planeOf('z.stencil', pass([]), Z));
    expect(planeOf('z.depth', steps, Z)).toEqual(
      planeOf('z.depth', pass([draw({ depth: {} })], { depthStencil: 'z' }), Z),
    );
  },
);

describe('rendering to single-sample images with more samples', () => {
  test('draws what multisample images and resolves would', () => {
    const unorm = { format: 'r8g8b8a8_unorm' };
    const body = [draw({ writes: [0] }), BARRIER, READ];
    const implicit = planeOf('b', pass(body, { color: ['a', 'b'], samples: 4 }), { attachments: { b: unorm } });
    const explicit = planeOf('c', pass(body, { color: ['a', 'b'], resolve: { b: { to: 'c' } } }), {
      attachments: { a: { samples: 4 }, b: { ...unorm, samples: 4 }, c: unorm },
    });
    expect(implicit.codes).toEqual(explicit.codes);
  });

  test('is refused if an early resolve would change the picture', () => {
    expect(() => render(pass([draw({ writes: [0], perSample: true }), BARRIER, READ], { samples: 4 }))).toThrow(
      'at any time',
    );
  });
});

test.each([
  [
    'may change at any time',
    pass([{ op: 'inputs', map: [1] }, draw({ reads: [{ index: 0, image: 'b' }], writes: [0] })], {
      color: ['a'],
      resolve: { a: { to: 'b' } },
    }),
    { a: { samples: 4 } },
  ],
  ['no format for "b"', pass([draw({ writes: [0, 1], colorCount: 1 })]), {}],
  ['only 3 colour attachments', pass([draw({ colorCount: 4 })]), {}],
  ['no stencil to test', pass([draw({ stencil: {} })], { depthStencil: 'z', aspect: 'depth' }), Z.attachments],
  ['The pass has no stencil', pass([], { stencilLoad: 'load' }), {}],
  ['cannot be viewed as', pass([]), { a: { viewFormat: 'r8_unorm' } }],
  ['smaller than the case', pass([]), { a: { size: [3, 9] } }],
])('refuses a case with "%s"', (message, steps, attachments) => {
  expect(() => render(steps, { attachments })).toThrow(message);
});
