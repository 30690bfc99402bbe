// Shrinking and grouping, against imagined bugs.
import type { Case, Step } from '../../suite/case/case';
import { jsonCopy } from '../../suite/common/json';
import type { Verdict } from '../../suite/judge/verdict';
import { CaseFilter } from './case-filter';
import { labelled } from './labels';
import { deviceWithout } from './testing/device';
import { symptomOf } from '../../suite/causes/symptom';
import { Triage } from './triage';
import { viewOf } from '../../suite/model/view';

const caseFilter = new CaseFilter(deviceWithout());

/** A valid case with one pass, and more around that body than any of the bugs needs. */
function caseWith(name: string, ...body: Step[]): Case {
  const testCase: Case = {
    name: `made.${name}`,
    description: 'A made-up failure.',
    rules: [],
    golden: 'model',
    size: [9, 7],
    build: { pipelines: 'optimized_libraries', bindFirst: true },
    attachments: {
      a: { format: 'r16g16b16a16_sfloat', layout: 'general' },
      b: { format: 'r32_uint', mipLevel: 2 },
      c: { format: 'b8g8r8a8_unorm' },
      z: { format: 'd32_sfloat' },
    },
    steps: [
      { op: 'begin', color: ['c'] },
      { op: 'draw', writes: [0] },
      { op: 'end' },
      { op: 'begin', color: ['a', 'b', 'c'], depthStencil: 'z', load: { c: 'load' } },
      { op: 'draw', writes: [0, 1], depth: {}, scissor: [1, 1, 5, 4] },
      { op: 'barrier' },
      ...body,
      { op: 'barrier' },
      { op: 'clear', attachment: 'a', rect: [0, 0, 2, 2] },
      { op: 'end' },
    ],
  };
  return jsonCopy(labelled(testCase));
}

const CRASH: Verdict = { status: 'crash', reason: 'the worker was killed by SIGSEGV' };
const readsMovedInput = (testCase: Case) =>
  viewOf(testCase).draws.some(({ draw, pass, sources }) =>
    sources.some(({ target }, place) => {
      const attachmentIndex = pass.color.indexOf(target);
      return target && attachmentIndex >= 0 && attachmentIndex !== draw.reads[place].index;
    }),
  );
const suspends = ({ steps }: Case) => steps.some(({ op }) => op === 'suspend');
const discards = ({ steps }: Case) => steps.some((step) => step.op === 'draw' && step.discard);

async function triaged(hasBug: (testCase: Case) => boolean, failures: Case[], shrinks = 20) {
  const runs: Case[] = [];
  const run = async (testCase: Case): Promise<Verdict> => {
    runs.push(testCase);
    return hasBug(testCase) ? CRASH : { status: 'pass' };
  };
  const triage = new Triage(caseFilter, run, shrinks);
  for (const failure of failures) await triage.add(failure, CRASH);
  return { groups: triage.groups, unsorted: triage.unsorted, runs };
}

test('a failure shrinks to what the bug needs, through valid cases alone', async () => {
  const failure = caseWith(
    'rotated',
    { op: 'locations', map: [2, 0, 1] },
    { op: 'inputs', map: [1, 2, 0] },
    { op: 'draw', reads: [1, 2], writes: [1], instances: 2 },
  );
  const { groups, runs } = await triaged(readsMovedInput, [failure]);
  const { steps, attachments, build, size } = groups[0].minimal.testCase;
  expect(steps).toEqual([
    { op: 'begin', color: [expect.any(String)] },
    { op: 'inputs', map: [expect.any(Number)] },
    { op: 'draw', reads: [expect.any(Number)] },
    { op: 'end' },
  ]);
  expect([Object.values(attachments), build, size]).toEqual([[{}], undefined, undefined]);
  expect(runs.every((testCase) => caseFilter.admits(testCase))).toBe(true);
});

test('two bugs with one symptom make two groups, and later members are not run again', async () => {
  const failures = [1, 2, 3].flatMap((turn) => [
    caseWith(`suspends_${turn}`, { op: 'suspend' }, { op: 'resume' }, { op: 'draw', writes: [turn - 1] }),
    caseWith(`discards_${turn}`, { op: 'draw', writes: [turn - 1], discard: true }),
  ]);
  const { groups, runs } = await triaged((testCase) => suspends(testCase) || discards(testCase), failures);
  expect(groups.map(({ members }) => members)).toEqual([
    ['made.suspends_1', 'made.suspends_2', 'made.suspends_3'],
    ['made.discards_1', 'made.discards_2', 'made.discards_3'],
  ]);
  expect(new Set(runs.map(({ name }) => name))).toEqual(new Set(failures.slice(0, 4).map(({ name }) => name)));
});

test('a failure that does not come back is kept, with no minimal case', async () => {
  const { groups } = await triaged(() => false, [caseWith('first'), caseWith('second')]);
  expect(groups).toEqual([{ symptom: symptomOf(CRASH), members: ['made.first', 'made.second'] }]);
});

test('failures past the limit on shrinks are kept apart', async () => {
  const outcome = await triaged(() => true, [caseWith('late')], 0);
  expect(outcome).toEqual({ groups: [], unsorted: ['made.late'], runs: [] });
});

test("a symptom tells signals apart, and ignores the driver's last words", () => {
  expect(symptomOf({ ...CRASH, reason: `${CRASH.reason}; its last output: 0x1f` })).toBe(symptomOf(CRASH));
  const inCall = (call) => symptomOf({ ...CRASH, reason: `${CRASH.reason} in call ${call}` });
  expect(inCall('35, vkCmdDraw (step 4)')).toBe(inCall('9, vkCmdDraw'));
  expect(inCall('35, vkCmdDraw')).not.toBe(inCall('35, vkQueueSubmit'));
  expect(symptomOf({ ...CRASH, reason: 'the worker was killed by SIGILL' })).not.toBe(symptomOf(CRASH));
});
