// What users stored with release 0.1.0 still opens whole. That release made the files, and only two paths in them
// were changed: the layer's folder and `$schema`. Never make them again with a later one.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { selectCases } from '../../suite/catalogue/catalogue';
import { packageRoot } from '../../suite/common/paths';
import { GoldenStore } from '../../suite/golden/store';
import { freshPlanes } from '../../suite/judge/stale-golden';
import { legalScenario } from '../../suite/model/model';
import { Baseline } from '../../suite/runner/expectations/baseline';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { localread, RUN_ON_LAVAPIPE as RUN } from './testing/localread';

const RELEASE = path.join(__dirname, 'testing/release-0.1.0');
const scratch = scratchFolders();
const read = (...parts: string[]) => readFileSync(path.join(...parts), 'utf8');
const releasedNames = gunzipSync(readFileSync(path.join(RELEASE, 'quick-tier.txt.gz')))
  .toString()
  .trim()
  .split('\n');

function copyOf(folder: string): string {
  const cwd = scratch();
  cpSync(path.join(RELEASE, folder), cwd, { recursive: true });
  return cwd;
}

test('every case of its quick tier is still there', () => {
  const missing = new Set(releasedNames);
  expect(missing.size).toBe(3722);
  for (const { name } of selectCases([], 'quick')) missing.delete(name);
  if (missing.size > 0) for (const { name } of selectCases([], 'full')) missing.delete(name);
  expect([...missing]).toEqual([]);
});

test('a sweep can import all that it could', () => {
  for (const [file, names] of Object.entries<string[]>(JSON.parse(read(RELEASE, 'support-exports.json')))) {
    expect(Object.keys(require(path.join(packageRoot, 'cases/support', file)))).toEqual(expect.arrayContaining(names));
  }
});

test('a finished run gives the same tables, and its pictures reach the report', () => {
  const cwd = copyOf('finished');
  const { status, stdout } = localread(cwd, 'merge', '.', '--out', 'again');
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('7 cases in 2.5 s: 1 unexpected result, 1 known failure.'),
  ]);
  expect(stdout).toContain('The validation layer: 2 cases');
  for (const file of ['results.csv', 'failures.csv']) expect(read(cwd, 'again', file)).toBe(read(cwd, file));
  expect(JSON.parse(read(cwd, 'again/results.json'))).toMatchObject({
    ...JSON.parse(read(cwd, 'results.json')),
    checks: { pixels: true, layer: true },
  });
  expect(read(cwd, 'again/report.html')).toContain('data-kind="evidence"');
});

test('a killed run keeps its results, and is reported as unfinished', () => {
  const cwd = copyOf('killed');
  expect(localread(cwd, 'report', '.').status).toBe(0);
  expect(readResults(cwd).cases).toHaveLength(3);
  expect(read(cwd, 'junit.xml')).toContain('<testsuites name="localread" tests="4" failures="0" errors="1"');
});

test('case files pass against their goldens, which are current', () => {
  const cwd = copyOf('cases');
  const files = ['mine.generated.json', 'mine.formats.json', 'mine.own.json'];
  expect(localread(cwd, ...RUN, ...files).status).toBe(0);
  expect(readResults(path.join(cwd, 'results')).cases.map(({ status }) => status)).toEqual(Array(5).fill('pass'));
  expect(localread(cwd, 'golden', ...files)).toMatchObject({ status: 0, stdout: '3 goldens checked, 0 problems.\n' });
});

test('once an own shader is edited, the build that drew the golden knows, and any other says that it may be', () => {
  const cwd = copyOf('cases');
  const edit = (file: string, from: string | RegExp, to: string) =>
    writeFileSync(path.join(cwd, file), read(cwd, file).replace(from, to));
  edit('mine.own.frag', '>> 1', '>> 2');
  edit('mine.own.origin.txt', /"lavapipe .*"/, '"lavapipe of old"');
  expect(localread(cwd, ...RUN, 'mine.own.json')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/note: .*golden --update/),
  });

  edit('mine.own.origin.txt', 'of old', readResults(path.join(cwd, 'results')).device.driverInfo);
  expect(localread(cwd, ...RUN, 'mine.own.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is out of date'),
  });
});

test('golden indices lead to pictures that the model still draws', () => {
  const store = new GoldenStore(path.join(RELEASE, 'golden'));
  const jobs = Array.from(selectCases(releasedNames.filter((name) => name.startsWith('localread.feature.'))), (entry) =>
    entry.make(),
  );
  expect(jobs.some((job) => job.case.name in store.index('feature').sameAs)).toBe(true);
  // A source makes the golden be held against the model.
  const source = path.join(packageRoot, 'cases/feature/case.json');
  for (const job of jobs) expect(freshPlanes({ ...job, source }, legalScenario(job.case), store)).not.toEqual([]);
  expect(store.index('scene')).toEqual(JSON.parse(read(RELEASE, 'golden/scene/index.json')));
});

test('a baseline keeps every entry, with its finding', () => {
  const file = path.join(RELEASE, 'lavapipe-fails.txt');
  const { entries } = Baseline.read(file);
  expect(entries.map(({ name }) => name)).toEqual(read(file).match(/^localread[^,]*/gm));
  expect(entries[0]).toMatchObject({ status: 'crash', finding: 'lavapipe-null-locations' });
});
