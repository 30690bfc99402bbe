// What each report says of a run beside its counts.
import { readFileSync } from 'node:fs';
import type { RunResults } from '../runner/results';
import { fakeResult, fakeRun, scratchFolders } from '../runner/testing/fakes';
import { junitXml } from './junit';
import { skippedRules } from './notices';
import { describeDevice, summarize } from './summary';
import { writeReports } from './write';

const scratch = scratchFolders();
const PASS = fakeResult('localread.a.b.dynamic', 'pass', { rules: ['LOC-1'] });
const FAIL = fakeResult('localread.a.c.dynamic', 'fail', { rules: ['LOC-1'] });
const lastLines = (run: RunResults) => summarize(run).split('\n\n').at(-1);

function reportOf(run: RunResults): (file: string) => string {
  const folder = scratch();
  writeReports(run, folder);
  return (file) => readFileSync(`${folder}/${file}`, 'utf8');
}

test('results that judge the layer are counted apart, and break no rule of the driver', () => {
  const invalid = (status: 'fail' | 'crash') =>
    fakeResult(`localread.a.${status}`, status, { vuids: ['V'], rules: ['LOC-3'] });
  const run = fakeRun([PASS, invalid('fail')]);
  const summary = summarize(run, { verbose: true }).replace(/ +/g, ' ');
  expect(summary).toMatch(/^The driver\n.*\na 1 0 0 0 0 0 0\n[^]*The validation layer.*\n.*\na 0 1 0 0 0 0 0\n/);
  expect(summary).toContain(
    'The driver: 1 case, no unexpected result. The validation layer: 1 case, 1 unexpected result.',
  );
  expect(summary).not.toContain('LOC-3');
  const report = reportOf(run);
  expect(report('junit.xml')).toContain('<testsuite name="localread.a" tests="1" failures="0"');
  expect(report('junit.xml')).toContain('<testsuite name="localread.a (judges the layer)" tests="1" failures="1"');
  expect(report('report.html')).toContain('1 and 1 judge the layer');
  expect(summarize(fakeRun([invalid('crash')]))).not.toContain('validation layer');
});

test('a skip is not better than the baseline', () => {
  const summary = summarize(fakeRun([fakeResult('localread.a.b', 'skip', { expected: false, baseline: 'fail' })]));
  expect(summary).not.toContain('better');
  expect(summary).toContain('Skipped, and so not shown to be fixed: 1 case');
});

test('a rule is skipped if no case tried it with local read', () => {
  const cases = [
    PASS,
    fakeResult('localread.a.d.dynamic', 'skip', { rules: ['LOC-1', 'DS-10', 'DS-2'] }),
    fakeResult('localread.a.d.subpass', 'pass', { rules: ['DS-2', 'SUB-1'] }),
    fakeResult('localread.a.invalid.dynamic', 'pass', { rules: ['DS-10'], vuids: ['V'] }),
  ];
  expect(skippedRules(cases)).toEqual(['DS-2', 'DS-10']);
  expect(lastLines(fakeRun(cases))).toContain('Not tested, as all their cases were skipped: 2 rules, DS-2, DS-10.');
});

test('an unfinished run has an error in JUnit, and a finished one has none', () => {
  const xml = junitXml(fakeRun([PASS], { stopped: 'reached --max-fails 1' }));
  expect(xml).toContain('<testsuites name="localread" tests="2" failures="0" errors="1"');
  expect(xml).toContain('<error type="unfinished" message="the run did not finish: reached --max-fails 1"');
  expect(junitXml(fakeRun([PASS]))).not.toContain('<error');
});

test('a newer build comes first in the summary, once a result differs', () => {
  const newBuilds = [{ part: 'driver' as const, build: 'mesa 25.0.10', checkedOn: ['mesa 25.0.7'] }];
  expect(summarize(fakeRun([FAIL], { newBuilds }))).toMatch(/^The driver, mesa 25.0.10, is newer than .*mesa 25.0.7/);
  expect(summarize(fakeRun([PASS], { newBuilds }))).not.toContain('mesa');
});

test.each(['pixels', 'layer'])('a run with --no-%s says so first, last and in every report', (check) => {
  const run = fakeRun([PASS, FAIL], { checks: { pixels: true, layer: true, [check]: false } });
  const report = reportOf(run);
  for (const text of [describeDevice(run), summarize(run).split('\n').at(-1), report('junit.xml')])
    expect(text).toContain(`--no-${check}`);
  expect(report('junit.xml')).toContain(`classname="localread.a (no ${check})"`);
  expect(/<pre class="fallback">[^<]*/.exec(report('report.html'))?.[0]).toContain(`--no-${check}`);
  for (const file of ['results.csv', 'failures.csv']) expect(report(file)).toMatch(RegExp(`^# left out: ${check}\n`));
});
