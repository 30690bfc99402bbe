import { UNDEFINED } from '../../formats/plane';
import { validateCase } from '../../scenario/validate';
import { legalScenario, renderExpected } from '../model';

const RESOLVE = { op: 'draw', reads: [0], writes: [0], resolves: true };
const ATTACHMENTS = { a: { samples: 4 }, b: { samples: 4 }, x: {} };

function scenario({ begin = {}, body = [RESOLVE], ...rest }) {
  const steps = [{ op: 'begin', color: ['a', 'b'], customResolve: { a: 'x' }, ...begin }, ...body, { op: 'end' }];
  return legalScenario(
    validateCase({ name: 'a.b', description: 'A resolve.', rules: ['MS-6'], attachments: ATTACHMENTS, steps, ...rest }),
  );
}

test('a resolve leaves its attachment alone, and what it does not draw undefined', () => {
  const [a, , x] = renderExpected(scenario({ body: [{ ...RESOLVE, scissor: [0, 0, 13, 1] }] }));
  const [cleared] = renderExpected(scenario({ begin: { customResolve: undefined }, body: [] }));
  expect(a.codes).toEqual(cleared.codes);
  expect(x.slack.filter((steps) => steps !== UNDEFINED)).toHaveLength(13 * 4);
});

const REGION = { customResolve: undefined, fragmentRegion: true };

test.each([
  [{ begin: { customResolve: undefined } }, 'nothing to resolve to'],
  [{ begin: { customResolve: { a: 'y' } } }, '"y"'],
  [{ begin: { customResolve: { x: 'x' } } }, 'attached to this pass'],
  [{ begin: { customResolve: { a: 'b' } } }, 'single-sample'],
  [{ begin: { customResolve: { a: 'x', b: 'x' } } }, 'another use'],
  [{ begin: { resolve: { b: { to: 'x' } } } }, '11516'],
  [{ attachments: { ...ATTACHMENTS, x: { format: 'd16_unorm' } } }, 'same aspect'],
  [{ body: [] }, 'No draw resolves'],
  [{ body: [RESOLVE, RESOLVE] }, 'Overdraw'],
  [{ body: [RESOLVE, { op: 'draw', writes: [1] }] }, 'only draws that resolve'],
  [{ body: [{ ...RESOLVE, depth: {} }] }, 'no depth'],
  [{ body: [{ op: 'draw', writes: [0] }, RESOLVE] }, 'no barrier'],
  [{ body: [{ op: 'record', into: 'secondary' }, RESOLVE] }, 'in one piece'],
  [{ build: { dynamicBlend: true } }, 'takes only'],
  [{ build: { pipelines: 'shader_objects' } }, '08644'],
  [{ begin: REGION, body: [{ op: 'draw', writes: [0], perSample: true }] }, '11521'],
  [{ begin: REGION, body: [{ op: 'draw', reads: [0], writes: [0], sampleMask: 3 }] }, 'mix samples'],
])('%j is refused', (given, cause) => {
  expect(() => scenario(given)).toThrow(cause);
});
