import { jobsOf } from '../../catalogue/job';
import { validateCase } from '../../scenario/validate';
import { legalScenario } from '../../model/model';
import { compileGlsl } from '../../shader/glsl';
import { draftPlan } from '../route';

function draft({ steps = [], draw = {}, begin = {}, ...rest }) {
  const testCase = validateCase({
    name: 'a.b',
    description: 'A tile read.',
    rules: ['TILE-2'],
    routes: ['tile_image'],
    attachments: { a: {}, b: {}, c: {} },
    steps: [
      { op: 'begin', color: ['a', 'b'], ...begin },
      ...steps,
      { op: 'draw', reads: [0], writes: [1], ...draw },
      { op: 'end' },
    ],
    ...rest,
  });
  return draftPlan(jobsOf(testCase)[0], legalScenario(testCase), compileGlsl);
}

test('a plan has nothing of input attachments', () => {
  const { calls, needs } = draft({
    steps: [
      { op: 'inputs', map: [0, 1] },
      { op: 'barrier', resources: ['a'] },
    ],
  });
  expect(JSON.stringify(calls)).not.toMatch(/INPUT_ATTACHMENT|InputAttachment|LOCAL_READ|Descriptor/);
  expect([...needs.features]).toContain('shaderTileImageColorReadAccess');
});

test('reading every sample from one invocation takes a property', () => {
  const attachments = { a: { samples: 4 }, b: { samples: 4 } };
  const needsIt = (draw) =>
    draft({ attachments, draw }).needs.limits.has('shaderTileImageReadSampleFromPixelRateInvocation');
  expect([needsIt({}), needsIt({ perSample: true })]).toEqual([true, false]);
});

test.each([
  [{ steps: [{ op: 'locations', map: ['unused', 1] }] }, '"a" has no location'],
  [{ draw: { reads: [{ index: 2, image: 'c' }] } }, '"c" is not attached'],
  [{ begin: { asSubpasses: true } }, '08710'],
  [{ build: { inputArrays: 'joined' } }, 'takes only pipelines'],
  [{ storage: { s: { kind: 'buffer' } } }, 'attachments alone'],
])('what the route cannot express is refused: %j', (given, cause) => {
  expect(() => draft(given)).toThrow(cause);
});
