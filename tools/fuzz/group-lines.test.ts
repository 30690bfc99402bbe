import { summarize } from '../../suite/report/summary';
import { fakeResult, fakeRun } from '../../suite/runner/testing/fakes';
import { GroupLines, ROOM_FOR_CAUSES } from './group-lines';

/** What the fuzzer prints if each of so many failures is a cause and a group of its own. */
function printed(count: number, verbose?: boolean) {
  const names = Array.from({ length: count }, (_, place) => `localread.fuzz.case_${place}.dynamic`);
  const cases = names.map((name) => fakeResult(name, 'fail', { reason: 'odd', command: 'again' }));
  const causes = names.map((name) => ({ summary: 'odd', cases: [name], smallest: name }));
  const groupLines = new GroupLines(verbose);
  return [
    ...summarize(fakeRun(cases, { causes }), { room: ROOM_FOR_CAUSES, verbose }).split('\n'),
    ...names.flatMap((name) => groupLines.inFull(`MINIMAL ${name}${'\n  more'.repeat(9)}`)),
    ...groupLines.summary({ groups: names.map((name) => ({ symptom: 'odd', members: [name] })), unsorted: ['late'] }),
  ];
}
const minimalIn = (lines: string[]) => lines.filter((line) => line.startsWith('MINIMAL')).length;

test.each([1, 5, 20, 500])('%i causes and as many groups leave room for the first and last lines of a run', (count) => {
  const lines = printed(count);
  expect(lines.length).toBeLessThanOrEqual(90);
  expect(minimalIn(lines)).toBeGreaterThan(0);
  expect(lines).toContain(`${count + 1} failures in ${count} group${count > 1 ? 's' : ''}:`);
  expect(lines.some((line) => line.startsWith('--verbose has these groups'))).toBe(count > 1);
});

test('--verbose leaves out no group', () => {
  const lines = printed(50, true);
  expect([minimalIn(lines), lines.filter((line) => line.startsWith('1 like')).length]).toEqual([50, 50]);
});
