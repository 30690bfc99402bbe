import type { Case } from '../../case/case';
import { BARRIER, caseOf, draw, pass } from '../../case/testing/cases';
import { selectCases } from '../../catalogue/catalogue';
import { jobsOf } from '../../catalogue/job';
import { viewOf } from '../../model/view';
import { Pool } from '../../runner/pool/pool';
import { prepareStack } from '../../stack/stack';
import { prepare } from '../../worker/prepare';
import { gapsIn, markFalseReports } from './false-reports';

const RAW = 'SYNC-HAZARD-READ-AFTER-WRITE';
const ORDERED_READ = draw({ reads: [0], writes: [0], ordered: ['color'] });
const ORDERED = caseOf(pass([draw({ writes: [0] }), ORDERED_READ, ORDERED_READ]), { golden: 'model' });
const remapped = (more: Partial<Case>) =>
  caseOf(pass([{ op: 'locations', map: ['unused', 'unused', 1] }, draw({ writes: [1], undefinedFormats: ['b'] })]), {
    golden: 'model',
    ...more,
  });

describe('on lavapipe', () => {
  let pool: Pool;
  beforeAll(async () => (pool = await Pool.start({ stack: await prepareStack({ driver: 'lavapipe' }) })));
  afterAll(() => pool.abort());
  const verdictOf = async (testCase: Case) => (await pool.run(jobsOf(testCase)[0])).verdict;

  test('an ordered read with no barrier warns, with no field to say so', async () => {
    expect(await verdictOf(ORDERED)).toMatchObject({ status: 'warn', reason: expect.stringContaining(RAW) });
  });

  test.each([
    [undefined, 'vkCmdDraw'],
    ['indexed', 'vkCmdDrawIndexed'],
    ['indirect', 'vkCmdDrawIndirect'],
    ['multi', 'vkCmdDrawMultiEXT'],
    ['generated', 'vkCmdExecuteGeneratedCommandsEXT'],
  ] as const)('a false report is known under the id of each draw command: %s', async (draws, command) => {
    const reason = expect.stringContaining(`VUID-${command}-pColorAttachments-08963`);
    expect(await verdictOf(remapped({ build: { draws } }))).toMatchObject({ status: 'warn', reason });
  });

  test('the reason in a `layerGaps` field comes first, for every draw command', async () => {
    const layerGaps = [{ id: 'VUID-vkCmdDraw-pColorAttachments-08963', reason: 'my own words' }];
    expect((await verdictOf(remapped({ build: { draws: 'indirect' }, layerGaps }))).reason).toContain('my own words');
  });

  test('a true hazard is not excused by a false one in the same case', async () => {
    const steps = pass([draw({ writes: [1] }), BARRIER, draw({ reads: [1], writes: [0] }), ORDERED_READ]);
    const racing = caseOf(steps, {
      invalid: { expect: ['VUID-other'], steps: [{ step: 2, remove: true }] },
    });
    expect(gapsIn(viewOf(racing)).map(({ id }) => id)).toContain(RAW);
    expect((await verdictOf(racing)).reason).toContain(`surplus validation error: ${RAW}`);
  });
});

test('a report is false only at the steps that set it off', () => {
  const { draft, falseReports } = prepare(jobsOf(ORDERED)[0]);
  const draws = [...draft.calls.keys()].filter((place) => draft.calls[place].fn === 'vkCmdDraw');
  const copy = draft.calls.findLastIndex(({ fn }) => fn.startsWith('vkCmdCopy'));
  const messages = [...draws, copy, undefined].map((call) => ({ severity: 'error' as const, id: RAW, text: '', call }));
  const marked = markFalseReports({ outcome: 'completed', messages, readbacks: {} }, falseReports, draft.calls);
  expect(marked.messages.map(({ falseBecause }) => !!falseBecause)).toEqual([false, true, true, false, false]);
});

test('nothing is excused on a route without local read, or where barriers order every access', () => {
  expect(gapsIn(viewOf({ ...ORDERED, routes: ['subpass'] }))).toEqual([]);
  expect(gapsIn(viewOf(caseOf(pass([draw({ writes: [0] }), BARRIER, draw({ reads: [0], writes: [1] })]))))).toEqual([]);
});

test.each([
  ['barrier.order.bystander_needs_none', RAW],
  ['remap.null_array.inputs.in_command.libraries', '09652'],
  ['pipeline.agreement.unread_indices.monolithic', '09549'],
  ['combination.deferred.suspended.secondaries', '06021'],
  ['combination.deferred.multiview.image_barriers', '01186'],
])('the table knows that %s draws %s', (name, id) => {
  const [entry] = selectCases([`localread.${name}.dynamic`]);
  expect(gapsIn(viewOf(entry.make().case)).map((gap) => gap.id)).toContainEqual(expect.stringContaining(id));
});
