// The unusual mode proves something only if it really is unusual. These tests look at the texels that it leaves.
import { beforeAll, expect, test } from '@jest/globals';
import type { Case, StepOf } from '../../suite/case/case';
import { jobsOf } from '../../suite/catalogue/job';
import { scenarioOf } from '../../suite/scenario/defaults';
import { compileGlsl } from '../../suite/shader/glsl';
import { prepareStack } from '../../suite/stack/stack';
import { runInChild } from '../../suite/executor/testing/in-child';
import { requestFor } from '../../suite/route/device/request';
import { deviceWithout } from '../fuzz/testing/device';
import { draftPlan } from '../../suite/route/route';
import { decodeReadbacks } from '../../suite/route/transfer/decode';
import { layerEnvironment } from './driver-pools';

const UNORM = { format: 'r8g8b8a8_unorm' };
/** The nearest codes are 51, 101, 0 and 255, and the last two are exact. */
const BETWEEN_CODES = [51.25 / 255, 100.75 / 255, 0, 1];

const pass = (begin: Omit<StepOf<'begin'>, 'op'>, ...body: Case['steps']): Case['steps'] => [
  { op: 'begin', color: ['a'], ...begin },
  ...body,
  { op: 'end' },
];
const KEPT = pass({ load: { a: 'load' } });

const TRIALS: Record<string, Pick<Case, 'steps'> & Partial<Case>> = {
  kept: { steps: KEPT },
  'STORE_OP_NONE without a write': { steps: pass({ load: { a: 'load' }, store: { a: 'none' } }) },
  LOAD_OP_DONT_CARE: { steps: pass({ load: { a: 'dont_care' } }) },
  STORE_OP_DONT_CARE: { steps: pass({ load: { a: 'load' }, store: { a: 'dont_care' } }) },
  'STORE_OP_NONE after a write': {
    steps: pass({ load: { a: 'load' }, store: { a: 'none' } }, { op: 'draw', writes: [0] }),
  },
  'a transition from UNDEFINED': { steps: [{ op: 'transition', image: 'a', to: 'general', discard: true }, ...KEPT] },
  output: { steps: pass({}, { op: 'draw', writes: [{ location: 0, value: BETWEEN_CODES }] }) },
  'two components': { steps: pass({}, { op: 'draw', writes: [0], glsl: { fragment: 'testing/red-and-green.frag' } }) },
  unwritten: { steps: pass({}, { op: 'draw', writes: [0], glsl: { fragment: 'testing/unwritten.frag' } }) },
  widened: { attachments: { a: { format: 'r5g6b5_unorm_pack16' } }, steps: KEPT },
  clear: { steps: pass({ clearValues: { a: BETWEEN_CODES } }) },
};

/** The codes of "a" after each trial. The model is left out, as it refuses a case whose result is undefined. */
async function render(mode: string): Promise<Record<string, number[]>> {
  const drafts = Object.values(TRIALS).map((trial) => {
    const [job] = jobsOf({ name: 'a.trial', description: 'x', rules: [], attachments: { a: UNORM }, ...trial });
    return draftPlan({ ...job, source: __filename }, scenarioOf(job.case), compileGlsl);
  });
  const plans = drafts.map(({ calls, readbacks, passThrough, blobs, needs }) => {
    const { device } = requestFor(deviceWithout('maintenance10'), needs, false);
    return { formatVersion: 1 as const, device, calls, readbacks, passThrough, blobs };
  });
  const choice = { driver: 'lavapipe' };
  const { executions } = await runInChild(choice, plans, layerEnvironment(await prepareStack(choice), mode));
  const planes = executions.map((execution, place) => {
    if (typeof execution === 'string' || execution.outcome !== 'completed') throw new Error(JSON.stringify(execution));
    return [...decodeReadbacks(drafts[place].readouts, execution.readbacks)[0].codes];
  });
  return Object.fromEntries(Object.keys(TRIALS).map((name, place) => [name, planes[place]]));
}

let usual: Record<string, number[]>;
let unusual: typeof usual;

beforeAll(async () => {
  [usual, unusual] = [await render('none'), await render('unusual')];
}, 600_000);

test.each(['kept', 'STORE_OP_NONE without a write'])('defined contents stay: %s', (name) => {
  expect(unusual[name]).toEqual(usual.kept);
});

test.each(['LOAD_OP_DONT_CARE', 'STORE_OP_DONT_CARE', 'STORE_OP_NONE after a write', 'a transition from UNDEFINED'])(
  'junk follows %s',
  (name) => {
    const texels = new Set(unusual[name].map((code, entry) => `${entry % 4} ${code}`));
    expect(texels.size).toBe(4);
    expect(unusual[name]).not.toEqual(usual[name]);
  },
);

test.each(['output', 'clear'])('the farther code is chosen: %s', (name) => {
  expect(usual[name].slice(0, 4)).toEqual([51, 101, 0, 255]);
  expect(unusual[name].slice(0, 4)).toEqual([52, 100, 0, 255]);
});

test('components that a shader does not write hold junk', () => {
  // The junk lies between the codes 114 and 115, and a declared output is rounded away like any other.
  expect(unusual['two components'].slice(0, 4)).toEqual([0, 255, 114, 114]);
  expect(unusual.unwritten.slice(0, 4)).toEqual([115, 115, 115, 115]);
});

test('a loaded component of five bits comes back one code lower, but for 0 and 1', () => {
  const isBlue = (entry: number) => entry % 3 === 2;
  const lowered = usual.widened.map((code, entry) => (isBlue(entry) && code > 0 && code < 31 ? code - 1 : code));
  expect(lowered).not.toEqual(usual.widened);
  expect(unusual.widened).toEqual(lowered);
});
