import { ruleText } from '../case/rules';
import { fakeResult, fakeRun } from '../runner/testing/fakes';
import { failuresCsv, resultsCsv } from './csv';
import { describeResult } from './failure';
import { junitXml } from './junit';
import { Progress } from './progress';
import { summarize } from './summary';

const cases = [
  fakeResult('localread.a.pass', 'pass', { rules: ['LOC-1'] }),
  fakeResult('localread.a.new', 'fail', { rules: ['LOC-1', 'LOC-3'] }),
  fakeResult('localread.a.known', 'crash', {
    expected: true,
    baseline: 'crash',
    finding: 'null-array',
    rules: ['LOC-3'],
  }),
  fakeResult('localread.b.fixed', 'pass', { expected: false, baseline: 'fail' }),
  fakeResult('localread.b.milder', 'fail', { baseline: 'crash' }),
  fakeResult('localread.b.worse', 'timeout', { baseline: 'fail' }),
  fakeResult('localread.b.flake', 'fail', { expected: true, flake: true }),
  fakeResult('localread.b.skip', 'skip', { reason: 'needs shaderObject', rules: ['LOC-1'] }),
  fakeResult('localread.b.warn', 'warn'),
];

test('a failure can be acted on without opening a picture', () => {
  const mismatch = {
    ...{ attachment: 'lit', format: 'r8g8_unorm', layer: 1, sample: 0, width: 64, height: 64, differing: 512 },
    box: { left: 32, top: 0, right: 63, bottom: 15 },
    first: { x: 32, y: 0, expected: [0, 255], actual: [255, 0], tolerance: 0 },
    files: { expected: 'n/e.png', actual: 'n/a.png', diff: 'n/d.png', texels: 'n/t.json' },
  };
  const details = { rules: ['LOC-1'], description: 'Swaps\ntwo.\x1b[2J', command: 'go', mismatches: [mismatch] };
  expect(describeResult(fakeResult('localread.a.b', 'fail', details), 'out').split('\n  ')).toEqual([
    'FAIL localread.a.b',
    'Swaps two.\ufffd[2J',
    'attachment "lit" (r8g8_unorm, layer 1)',
    '512 of 4096 texels differ, all inside x 32..63, y 0..15 (tolerance 0)',
    'first at (32, 0): expected 0 255, got 255 0',
    'expected image: out/n/e.png',
    'actual image: out/n/a.png',
    'diff image: out/n/d.png',
    `rule LOC-1: ${ruleText('LOC-1')}`,
    'run it alone: go',
  ]);
});

test('the summary counts skips and known failures apart from passes', () => {
  const summary = summarize(fakeRun(cases), { verbose: true }).replace(/ +/g, ' ');
  expect(summary).toContain('family pass fail crash timeout known warn skip\na 1 1 0 0 1 0 0\nb 1 1 0 1 1 1 1\n');
  expect(summarize(fakeRun(cases))).toContain('Results: 2 pass, 2 fail, 1 timeout, 2 known, 1 warn, 1 skip.');
  expect(summary).toContain('1 crash: null-array');
  expect(summary).toContain('1 needs shaderObject');
  expect(summary).toContain('9 cases in 1.0 s: 4 unexpected results, 2 known failures.');
});

test("the tables use deqp-runner's words", () => {
  const words =
    'Pass Fail ExpectedFail UnexpectedImprovement(Pass) UnexpectedImprovement(Fail) Timeout KnownFlake Skip Warn';
  expect(resultsCsv(cases)).toBe(
    words
      .split(' ')
      .map((word, index) => `${cases[index].name},${word},0.5\n`)
      .join(''),
  );
  expect(failuresCsv(cases.slice(0, 4))).toBe('localread.a.new,Fail\nlocalread.b.fixed,UnexpectedImprovement(Pass)\n');
});

test('JUnit fails unexpected results only, and passes no skip or known failure', () => {
  const xml = junitXml(fakeRun(cases));
  expect(xml).toContain('<testsuites name="localread" tests="9" failures="3" errors="1" skipped="3"');
  expect(xml).toContain('name="localread.a.pass" time="0.5"/>');
  expect(xml).toContain('message="pass, but the baseline expects fail"');
});

test('text stays text in JUnit', () => {
  const text = '<x a="&amp;">]]>\0\ud800\uffff😀';
  const run = fakeRun([fakeResult('localread.a.b', 'fail', { reason: text, description: text })]);
  const xml = junitXml({ ...run, device: { ...run.device, name: text } });
  expect(xml.split('&#60;x a=&#34;&#38;amp;&#34;&#62;]]&#62;\ufffd\ufffd\ufffd😀')).toHaveLength(5);
});

test.each([
  [
    true,
    ['\r\x1b[K[######------------------] 1/4 cases, 1 unexpected, about 18 s left', expect.any(String), '\r\x1b[K'],
  ],
  [false, ['2/4 cases, 1 unexpected, about 12 s left\n']],
])('progress, on a terminal: %s', (isTTY, writes) => {
  const write = jest.fn();
  let now = -6000;
  const progress = new Progress(4, { isTTY, columns: 80, write }, () => (now += 6000));
  progress.advance(false);
  progress.advance(true);
  progress.clear();
  expect(write.mock.calls.flat()).toEqual(writes);
});

test('the summary leads with the causes, and marks only the rule that each points to', () => {
  const failure = fakeResult('localread.a.new', 'fail', { rules: ['LOC-1', 'LOC-3'], command: 'again' });
  const cause = {
    summary: 'a\nfailure',
    cases: [failure.name],
    smallest: failure.name,
    rule: 'LOC-3',
    shrink: 's',
    repro: 'r',
  };
  const run = fakeRun([failure], { causes: [cause] });
  expect(summarize(run).split('\n').slice(0, 8)).toEqual([
    '1 unexpected failure, with 1 likely cause.',
    '',
    'Cause 1: a failure',
    'FAIL localread.a.new',
    `  rule LOC-3: ${ruleText('LOC-3')}`,
    '  run it alone: again',
    '  shrink it: s',
    '  reproduce it: r',
  ]);
  expect(summarize(run, { verbose: true })).toMatch(/broken rule +causes +cases\nLOC-3 +1 +1 .*\n\n/);
});

test('a comparison gives its counts, and names what changed', () => {
  const earlier = fakeRun([
    fakeResult('localread.a.new', 'pass'),
    fakeResult('localread.a.pass', 'crash'),
    fakeResult('localread.gone', 'pass'),
  ]);
  expect(summarize(fakeRun(cases.slice(0, 3)), { earlier })).toContain(
    'Compared with the run on fake 1: 1 newly failing, 1 fixed, 1 only in this run, 1 only in the other run.\n' +
      '  Newly failing: localread.a.new\n  Fixed: localread.a.pass\n',
  );
});

test.each([
  [2, 3],
  [600, 11],
])('a log of a run of %d minutes has at most %d lines of progress', (minutes, most) => {
  const write = jest.fn();
  let now = 0;
  const progress = new Progress(1000, { isTTY: false, columns: 80, write }, () => (now += minutes * 60));
  for (let done = 0; done < 1000; done++) progress.advance(true);
  expect(write.mock.calls.length).toBeGreaterThanOrEqual(3);
  expect(write.mock.calls.length).toBeLessThanOrEqual(most);
});
