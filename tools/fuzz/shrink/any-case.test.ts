// Shrinking what the model cannot vouch for, against imagined bugs.
import type { Case } from '../../../suite/case/case';
import { BARRIER, caseOf, draw, pass } from '../../../suite/case/testing/cases';
import { jobsOf } from '../../../suite/catalogue/job';
import type { Verdict } from '../../../suite/judge/verdict';
import { type Means, shrinkAny } from './any-case';

const PASS: Verdict = { status: 'pass' };
const CRASH: Verdict = { status: 'crash', reason: 'the worker was killed by SIGSEGV' };
const STEPS = pass([
  draw({ writes: [0, 1] }),
  BARRIER,
  draw({ writes: [2], discard: true }),
  BARRIER,
  draw({ writes: [0] }),
]);
const INVALID = caseOf(STEPS, {
  invalid: { expect: ['VUID-x'], calls: [{ call: 'vkCmdDraw', step: 3, remove: true }] },
});
const EXTRA = caseOf(STEPS, {
  extraCalls: [{ call: 'vkCmdDraw', step: 3, insert: [{ fn: 'vkCreateEvent', args: { a: 1 } }] }],
});

const ops = ({ steps }: Case) => steps.map(({ op }) => op).join(' ');
const discards = ({ steps }: Case) => steps.some((step) => step.op === 'draw' && step.discard);
const shrunk = (testCase: Case, bug: (candidate: Case) => Verdict, means: Partial<Means> = {}) =>
  shrinkAny(jobsOf(testCase)[0], bug(testCase), {
    run: async (one) => bug(one),
    hasLayer: true,
    findings: [],
    ...means,
  });

test('an invalid case keeps its mistake, on the same step', async () => {
  const surplus: Verdict = { status: 'fail', reason: 'surplus validation error: VUID-y' };
  const { minimal } = await shrunk(INVALID, (one) => (one.invalid && discards(one) ? surplus : PASS));
  expect(ops(minimal.testCase)).toBe('begin draw end');
  expect(minimal.testCase.invalid).toEqual({
    expect: ['VUID-x'],
    calls: [{ call: 'vkCmdDraw', step: 1, remove: true }],
  });
});

test('an invalid case whose valid twin crashes too becomes a valid one', async () => {
  const { minimal } = await shrunk(INVALID, (one) => (discards(one) ? CRASH : PASS));
  expect([ops(minimal.testCase), minimal.testCase.invalid]).toEqual(['begin draw end', undefined]);
});

test('a missing error shrinks only as far as another layer still sees the mistake', async () => {
  const missing: Verdict = { status: 'fail', reason: 'missing validation error: VUID-x' };
  const blind = (one: Case) => (one.invalid ? missing : PASS);
  const alone = await shrunk(INVALID, blind);
  expect([alone.minimal.testCase.steps, alone.limit]).toEqual([STEPS, expect.stringContaining('no layer')]);
  const { minimal } = await shrunk(INVALID, blind, {
    runUnderOwnLayer: async (one) => (discards(one) ? PASS : missing),
  });
  expect([ops(minimal.testCase), discards(minimal.testCase)]).toEqual(['begin draw end', true]);
});

test('extra calls stay whole, and are kept in a smaller case only under the layer', async () => {
  const bug = (one: Case) => (one.extraCalls ? CRASH : PASS);
  const { minimal } = await shrunk(EXTRA, bug);
  expect([ops(minimal.testCase), minimal.testCase.extraCalls]).toEqual([
    'begin draw end',
    [{ ...EXTRA.extraCalls[0], step: 1 }],
  ]);
  const unchecked = await shrunk(EXTRA, bug, { hasLayer: false });
  expect([unchecked.minimal.testCase.steps, unchecked.limit]).toEqual([STEPS, expect.stringContaining('extra calls')]);
  expect((await shrunk(EXTRA, () => CRASH, { hasLayer: false })).minimal.testCase.extraCalls).toBeUndefined();
});

test('a query keeps nothing else', async () => {
  const denied: Verdict = { status: 'fail', reason: 'dynamicRenderingLocalRead is false' };
  const { minimal } = await shrunk(caseOf(STEPS, { query: 'feature' }), (one) => (one.query ? denied : PASS));
  expect(minimal.testCase.query).toBe('feature');
  expect(ops(minimal.testCase)).not.toContain('draw');
});

test('own shaders give way to generated ones if they can, and no file is offered that would not fail', async () => {
  const own = caseOf(pass([draw({ writes: [0], glsl: { fragment: 'count.frag' } })]), {
    tolerance: { steps: 1, reason: 'x' },
  });
  const { minimal } = await shrunk(own, (one) => (ops(one).includes('draw') ? CRASH : PASS));
  expect([minimal.testCase.golden, JSON.stringify(minimal.testCase).includes('glsl')]).toEqual(['model', false]);
  const onlyByGolden = (one: Case): Verdict => (one.name === own.name ? { status: 'fail', mismatches: [] } : PASS);
  expect(await shrunk(own, onlyByGolden)).toEqual({ limit: expect.stringContaining('golden') });
});
