// Shrinking and grouping, against imagined bugs.
import type { Case } from '../../suite/case/case';
import type { Verdict } from '../../suite/judge/verdict';
import { range } from './data';
import { Gate } from './gate';
import { Generator } from './generate/generator';
import { deviceWithout } from './testing/device';
import { symptomOf, Triage } from './triage';
import { viewOf } from './view';

const gate = new Gate(deviceWithout());
const generator = new Generator(3, gate);
const cases = range(30).map((place) => generator.caseAt(place * 10));

const CRASH: Verdict = { status: 'crash', reason: 'the worker was killed by SIGSEGV' };
const readsMovedInput = (testCase: Case) =>
  viewOf(testCase).draws.some(({ draw, pass, sources }) =>
    sources.some(({ target }, place) => {
      const attachmentIndex = pass.color.indexOf(target);
      return target && attachmentIndex >= 0 && attachmentIndex !== draw.reads[place].index;
    }),
  );
const suspends = ({ steps }: Case) => steps.some(({ op }) => op === 'suspend');

async function triaged(hasBug: (testCase: Case) => boolean, failures: Case[], shrinks = 20) {
  const runs: Case[] = [];
  const run = async (testCase: Case): Promise<Verdict> => {
    runs.push(testCase);
    return hasBug(testCase) ? CRASH : { status: 'pass' };
  };
  const triage = new Triage(gate, run, shrinks);
  for (const failure of failures) await triage.add(failure, CRASH);
  return { groups: triage.groups, unsorted: triage.unsorted, runs };
}

test('a failure shrinks to what the bug needs, through valid cases alone', async () => {
  const longest = cases.filter(readsMovedInput).sort((a, b) => b.steps.length - a.steps.length)[0];
  const { groups, runs } = await triaged(readsMovedInput, [longest]);
  const { steps, attachments, build, size } = groups[0].minimal.testCase;
  expect(longest.steps.length).toBeGreaterThan(20);
  expect(steps).toEqual([
    { op: 'begin', color: [expect.any(String)] },
    { op: 'inputs', map: [expect.any(Number)] },
    { op: 'draw', reads: [expect.any(Number)] },
    { op: 'end' },
  ]);
  expect([Object.values(attachments), build, size]).toEqual([[{}], undefined, undefined]);
  expect(runs.every((testCase) => gate.admits(testCase))).toBe(true);
});

test('two bugs with one symptom make two groups, and later members are not run again', async () => {
  const discards = ({ steps }: Case) => steps.some((step) => 'discard' in step && step.op === 'draw');
  const more = range(15).map((place) => generator.caseAt(place * 10 + 5));
  const ofOneBug = [...cases, ...more].filter((testCase) => suspends(testCase) !== discards(testCase));
  const { groups, runs } = await triaged((testCase) => suspends(testCase) || discards(testCase), ofOneBug);
  const expected = [suspends, discards].map((hasBug) => ofOneBug.filter(hasBug).map(({ name }) => name));
  expect(groups.map(({ members }) => members).sort()).toEqual(expected.sort());
  expect(ofOneBug.length).toBeGreaterThan(10);
  expect(new Set(runs.map(({ name }) => name)).size).toBe(4);
});

test('a failure that does not come back is kept, with no minimal case', async () => {
  const { groups } = await triaged(() => false, cases.slice(0, 2));
  expect(groups).toEqual([{ symptom: symptomOf(CRASH), members: [cases[0].name, cases[1].name] }]);
});

test('failures past the limit on shrinks are kept apart', async () => {
  expect(await triaged(() => true, cases.slice(0, 1), 0)).toEqual({ groups: [], unsorted: [cases[0].name], runs: [] });
});

test("a symptom tells signals apart, and ignores the driver's last words", () => {
  expect(symptomOf({ ...CRASH, reason: `${CRASH.reason}; its last output: 0x1f` })).toBe(symptomOf(CRASH));
  expect(symptomOf({ ...CRASH, reason: 'the worker was killed by SIGILL' })).not.toBe(symptomOf(CRASH));
});
