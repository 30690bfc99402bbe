import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { caseOf, ROTATION } from '../case/testing/cases';
import { selectCases } from '../catalogue/catalogue';
import { jobsOf } from '../catalogue/job';
import { filesUnder } from '../common/files';
import { shapeKey } from '../formats/plane';
import { ALL_CHECKS } from '../plan/checks';
import { linesOf } from '../plan/lines';
import { Needs } from '../plan/needs';
import { scratchFolders } from '../runner/testing/fakes';
import { scenarioOf } from '../scenario/defaults';
import { JobCache } from './job-cache';
import { prepare } from './prepare';

jest.mock('./prepare', () => ({ prepare: jest.fn(jest.requireActual('./prepare').prepare) }));

const scratch = scratchFolders();
const [JOB] = jobsOf(caseOf(ROTATION, { name: 'remap.kept' }));
const jobsNamed = (...patterns) => Array.from(selectCases(patterns), (entry) => entry.make());
let folder;

beforeEach(() => {
  folder = scratch();
  jest.replaceProperty(process, 'env', { ...process.env, LOCALREAD_SPIRV_CACHE: folder });
});

function isDrafted(job, code = 'code', checks = ALL_CHECKS) {
  jest.mocked(prepare).mockClear();
  new JobCache(code).prepare(job, checks);
  return jest.mocked(prepare).mock.calls.length > 0;
}

/** As text, since what is read back belongs to another realm than a test's objects. */
const textOf = ({ scenario, draft, falseReports }) =>
  linesOf(draft) +
  JSON.stringify([scenario, draft, falseReports], (_, value) =>
    typeof value === 'object' && value?.[Symbol.iterator] ? [...value] : value,
  );

test('what is kept equals what is drafted, for valid, varied and invalid cases', () => {
  const sample = jobsNamed('localread.validation.*', 'localread.api.*').filter((_, place) => place % 25 === 0);
  const kept = sample.filter((job) => isDrafted(job) && !isDrafted(job));
  expect(kept.length).toBeGreaterThan(sample.length / 2);
  for (const job of kept) {
    const recalled = new JobCache('code').prepare(job, ALL_CHECKS);
    expect(textOf(recalled)).toBe(textOf(prepare(job)));
    expect(recalled.draft.needs).toBeInstanceOf(Needs);
  }
});

test('a process that borrows plans uses those that are kept, and keeps none', () => {
  const borrowing = () => {
    jest.mocked(prepare).mockClear();
    new JobCache('code').borrow(JOB);
    return jest.mocked(prepare).mock.calls.length;
  };
  expect([borrowing(), borrowing(), isDrafted(JOB), borrowing()]).toEqual([1, 1, true, 0]);
});

test("the model's picture is kept, and comes back as it was", () => {
  const [job] = jobsNamed('localread.combination.mix.97.*');
  const scenario = scenarioOf(job.case);
  const textOfPlanes = (planes) => planes.map((plane) => `${shapeKey(plane)} ${plane.codes} ${plane.slack}`);
  const drawn = textOfPlanes(new JobCache('code').render(job, scenario));
  expect(filesUnder(folder)).toHaveLength(1);
  // Without its steps the scenario would draw another picture.
  expect(textOfPlanes(new JobCache('code').render(job, { ...scenario, steps: [] }))).toEqual(drawn);
  expect(textOfPlanes(new JobCache('other code').render(job, { ...scenario, steps: [] }))).not.toEqual(drawn);
});

test.each([
  ['the code', () => isDrafted(JOB, 'other code')],
  ['the case', () => isDrafted({ ...JOB, case: { ...JOB.case, size: [5, 5] } })],
  ['the checks', () => isDrafted(JOB, 'code', { ...ALL_CHECKS, pixels: false })],
])('a plan is drafted again after a change to %s', (_, isDraftedAfterChange) => {
  expect([isDrafted(JOB), isDrafted(JOB), isDraftedAfterChange()]).toEqual([true, false, true]);
});

test('a new version takes the place of the old, and a damaged file is passed over', () => {
  isDrafted(JOB);
  const files = filesUnder(folder);
  isDrafted(JOB, 'other code');
  expect(filesUnder(folder)).toEqual(files);
  for (const file of files) writeFileSync(path.join(folder, file), 'damage'.repeat(100));
  expect(isDrafted(JOB, 'other code')).toBe(true);
});

test.each([
  ['a case with its own shaders', () => jobsNamed('localread.scene.split_greyscale.kept_mapped.dynamic')[0]],
  ['a case of the full tier', () => ({ ...JOB, isExhaustive: true })],
  ['a random case', () => jobsOf({ ...JOB.case, name: 'fuzz.seed_1.case_1' })[0]],
])('%s is never kept', (_, jobOf) => {
  expect([isDrafted(jobOf()), isDrafted(jobOf())]).toEqual([true, true]);
});
