import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../common/paths';
import { SKIP_WITHOUT_LAYER } from '../../plan/checks';
import { Baseline, shippedBaseline } from './baseline';
import { updateBaseline } from './baseline-update';
import { Expectations } from './expectations';
import { type CaseResult, SKIP_LISTED } from '../results';
import { fakeResult, fakeRun, scratchFolders } from '../testing/fakes';

const scratch = scratchFolders();
function fileOf(contents: string | Buffer) {
  const file = path.join(scratch(), 'list.txt');
  writeFileSync(file, contents);
  return file;
}

const TEXT = `# Known failures
# finding: lost-write
a.one,Fail,0.25

# finding: null-array
# The driver reads through the pointer.
a.sweep.*,Crash
a.sweep.fine,Pass
a.gap,Warn
`;

test.each([
  ['a.other', 'pass warn skip'],
  ['a.one', 'fail'],
  ['axone', 'pass warn skip'],
  ['a.sweep.x.y', 'crash skip'],
  ['a.sweep.fine', 'pass warn skip'],
  ['a.gap', 'pass warn skip'],
])('%s is expected to be: %s', (name, acceptable) => {
  const expectations = new Expectations({ baseline: fileOf(TEXT) });
  const statuses = ['pass', 'fail', 'crash', 'timeout', 'warn', 'skip'] as const;
  const results = statuses.map((status) => expectations.assess(fakeResult(name, status)));
  expect(results.map(({ status }) => status)).toEqual(statuses);
  expect(results.flatMap(({ expected, status }) => (expected ? [status] : [])).join(' ')).toBe(acceptable);
});

test('an entry may allow a pass, for a bug that only some chips have', () => {
  const expectations = new Expectations({ baseline: fileOf('a.one,Crash,Pass\n') });
  const isExpected = (status) => expectations.assess(fakeResult('a.one', status)).expected;
  expect(['crash', 'pass', 'fail', 'skip'].map(isExpected)).toEqual([true, true, false, false]);
});

test('an entry belongs to the finding above it', () => {
  const baseline = new Baseline(TEXT);
  expect(['a.one', 'a.sweep.x'].map((name) => baseline.find(name)?.finding)).toEqual(['lost-write', 'null-array']);
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['Latin-1 in a comment', Buffer.from(TEXT.replace('Known', 'J\xfcrgen\x85'), 'latin1')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('a baseline may have %s', (_, bytes) => {
  expect(Baseline.read(fileOf(bytes)).entries).toEqual(new Baseline(TEXT).entries);
});

test.each([
  ['a,Fail\nb\n', /list\.txt:2: expected "name,Status"/],
  ['a,Failed\n', /list\.txt:1: .* not "a,Failed"/],
  ['a,Fail\n\na,Crash\n', /list\.txt:3: a is already on line 1/],
])('a bad baseline names its line: %j', (text, error) => {
  expect(() => Baseline.read(fileOf(text))).toThrow(error);
});

test('only bundled drivers have a shipped baseline', () => {
  expect(['system', '../baselines/lavapipe', '/x/lavapipe.json'].map(shippedBaseline)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  for (const driver of ['lavapipe', 'swiftshader']) expect(shippedBaseline(driver)).toContain(`${driver}-fails.txt`);
});

test('a flake is excused and keeps its status', () => {
  const expectations = new Expectations({ flakes: [fileOf('(?i)WOBBLE\n')] });
  expect(expectations.assess(fakeResult('a.wobble.b', 'crash'))).toMatchObject({
    status: 'crash',
    expected: true,
    flake: true,
  });
  expect(expectations.assess(fakeResult('a.wobble.b', 'pass')).flake).toBeUndefined();
  expect(expectations.assess(fakeResult('a.b', 'crash')).expected).toBe(false);
});

test.each([
  ['beyond_coun[[:alpha:]]', 'a.beyond_count', 'a.beyond_coun2'],
  [String.raw`\Aa\.\pL\z`, 'a.b', 'Aa.pLz'],
  ['a(?i:B)c', 'abc', 'abC'],
  ['(?x) a b # both', 'ab', 'a b'],
  ['(?P<route>x)[a-z&&[^b]]', 'xa', 'xb'],
  ['^(?!a)', 'b', 'a'],
])('the expression %s skips %s, and not %s', (line, ...names) => {
  const expectations = new Expectations({ skips: [fileOf(Buffer.from(`# J\xfcrgen\n${line}`, 'latin1'))] });
  expect(names.map((name) => expectations.shouldSkip(name))).toEqual([true, false]);
});

test('a byte of an unknown code page is refused outside comments', () => {
  expect(() => Baseline.read(fileOf(Buffer.from('# \xfc\na\xfc,Fail', 'latin1')))).toThrow('list.txt:2:2: ');
});

describe('a run that leaves a check out', () => {
  const NO_PIXELS = { pixels: false, layer: true };
  const isExpected = (text: string, result: CaseResult) =>
    new Expectations({ baseline: fileOf(text) }).assess(result, NO_PIXELS).expected;

  test('cannot show that a known failure is fixed, unless the baseline was made the same way', () => {
    expect(isExpected('a,Fail', fakeResult('a', 'pass'))).toBe(true);
    expect(isExpected('a,Fail', fakeResult('a', 'skip', { reason: SKIP_WITHOUT_LAYER }))).toBe(true);
    expect(isExpected('a,Fail', fakeResult('a', 'crash'))).toBe(false);
    expect(isExpected('# left out: pixels\na,Fail', fakeResult('a', 'pass'))).toBe(false);
  });

  test('removes no entry of a full baseline, and marks a new one', () => {
    const run = fakeRun([fakeResult('a.one', 'pass'), fakeResult('a.sweep.x', 'crash')], { checks: NO_PIXELS });
    expect(updateBaseline(TEXT, 'file', run, 'new').text).toBe(TEXT);
    expect(updateBaseline('', 'file', run, 'new').text).toBe('# left out: pixels\n\n# finding: new\na.sweep.x,Crash\n');
  });
});

describe('the builds on which a baseline was checked', () => {
  const text = '# checked on driver: mesa 1\n# checked on layer: 1.3\n# checked on layer: 1.4\n';
  const run = fakeRun([], { driverPackage: 'mesa 2', selection: ['--tier quick'] });

  test('are held against those of the run', () => {
    expect(new Baseline(text).newBuildsIn(run)).toEqual([{ part: 'driver', build: 'mesa 2', checkedOn: ['mesa 1'] }]);
    expect(new Baseline(TEXT).newBuildsIn(run)).toEqual([]);
  });

  test('grow by a run of a whole tier alone', () => {
    expect(updateBaseline(text, 'file', run, 'x').text).toBe(text.replace('1\n', '1\n# checked on driver: mesa 2\n'));
    expect(updateBaseline(text, 'file', { ...run, selection: ['localread.a.*'] }, 'x').text).toBe(text);
    expect(updateBaseline(text, 'file', { ...run, selection: ['--tier smoke'] }, 'x').text).toBe(text);
  });

  test.each(readdirSync(path.join(packageRoot, 'cases/baselines')).filter((name) => name.endsWith('-fails.txt')))(
    'are named by %s',
    (name) => {
      const shipped = Baseline.read(path.join(packageRoot, 'cases/baselines', name));
      expect(shipped.newBuildsIn(run).map(({ part }) => part)).toEqual(['driver', 'layer']);
    },
  );
});

test.each(['a.b,Fail', 'a(b', '[[:alpha:]](?!b)'])('a skips file refuses %s', (line) => {
  expect(() => new Expectations({ skips: [fileOf(`# c\n${line}`)] })).toThrow('list.txt:2: ');
});

describe('updating a baseline', () => {
  test('keeps comments and patterns, and makes every result expected', () => {
    const results = [
      fakeResult('a.one', 'pass'),
      fakeResult('a.new', 'timeout'),
      fakeResult('a.sweep.fine', 'fail'),
      fakeResult('a.sweep.fixed', 'pass'),
      fakeResult('a.sweep.same', 'crash'),
    ];
    const { text, ...counts } = updateBaseline(TEXT, 'file', fakeRun(results), 'untriaged');
    const kept = TEXT.replace('a.one,Fail,0.25\n', '').replace('fine,Pass', 'fine,Fail');
    expect(text).toBe(`${kept}\n# finding: untriaged\na.new,Timeout\na.sweep.fixed,Pass\n`);
    expect(counts).toEqual({ added: 2, changed: 1, removed: 1 });
    const expectations = new Expectations({ baseline: fileOf(text) });
    expect(results.filter((result) => !expectations.assess(result).expected)).toEqual([]);
  });

  test('adds to a finding that is there', () => {
    const { text } = updateBaseline(TEXT, 'file', fakeRun([fakeResult('a.two', 'fail')]), 'lost-write');
    expect(text).toBe(TEXT.replace('0.25\n', '0.25\na.two,Fail\n'));
  });

  test('learns nothing from flakes, or from cases that were kept from running', () => {
    const results = [fakeResult('a.one', 'skip', { reason: SKIP_LISTED }), fakeResult('b', 'fail', { flake: true })];
    expect(updateBaseline(TEXT, 'file', fakeRun(results), 'untriaged').text).toBe(TEXT);
  });
});
