import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { caseOf, pass } from '../case/testing/cases';
import { scratchFolders } from '../runner/testing/fakes';
import { selectCases } from './catalogue';
import { smokeEntries, smokeNames } from './smoke';
import { caseFilesOf, jobsOfFiles } from './sources';

const scratch = scratchFolders();
const jobsOf = (selectors, tier) => Array.from(selectCases(selectors, tier), (entry) => entry.make());
const namesOf = (selectors, tier) => jobsOf(selectors, tier).map(({ name }) => name);

const [smoke, quick] = [jobsOf([], 'smoke'), jobsOf([], 'quick')];

test('the smoke tier is at most 300 cases, each just as the quick tier has it', () => {
  const listed = new Set(smokeNames());
  expect(smokeNames()).toHaveLength(smoke.length);
  expect(smoke.length).toBeLessThanOrEqual(300);
  expect(smoke).toEqual(quick.filter(({ name }) => listed.has(name)));
});

test('it has every rule of the quick tier, in a valid case if that has one. If not, run `npm run smoke`', () => {
  const rulesOf = (jobs) => [...new Set(jobs.flatMap((job) => job.case.rules))].sort();
  const valid = (jobs) => jobs.filter((job) => !job.case.invalid);
  expect(rulesOf(smoke)).toEqual(rulesOf(quick));
  expect(rulesOf(valid(smoke))).toEqual(rulesOf(valid(quick)));
});

test('it has invalid cases too', () => {
  expect(smoke.filter((job) => job.case.invalid)).not.toEqual([]);
});

test('a pattern looks in the smoke tier alone', () => {
  const isRemap = (name) => name.startsWith('localread.remap.');
  expect(namesOf(['localread.remap.*'], 'smoke')).toEqual(smoke.map(({ name }) => name).filter(isRemap));
  expect(namesOf([smoke[0].name], 'smoke')).toEqual([smoke[0].name]);
  const { name } = quick.find((job) => !smokeNames().includes(job.name));
  expect(() => namesOf([name], 'smoke')).toThrow('no case of the smoke tier matches');
});

test('a case file runs although the list does not have it', () => {
  const file = caseFilesOf('regression').find((one) =>
    jobsOfFiles([one]).some(({ name }) => !smokeNames().includes(name)),
  );
  expect(namesOf([file], 'smoke')).toEqual(jobsOfFiles([file]).map(({ name }) => name));
});

test("so does each in a user's folder, beside the tier's matches of a pattern", () => {
  const folder = scratch();
  expect(() => namesOf([folder], 'smoke')).toThrow('holds no case file');
  mkdirSync(path.join(folder, 'deeper'));
  for (const [file, name] of [
    ['a.json', 'mine.first'],
    ['deeper/b.jsonc', 'mine.second'],
  ])
    writeFileSync(path.join(folder, file), JSON.stringify(caseOf(pass([]), { name })));
  const own = ['localread.mine.first.dynamic', 'localread.mine.second.dynamic'];
  expect(namesOf([folder], 'smoke')).toEqual(own);
  expect(namesOf([folder, '*'], 'smoke')).toEqual([...own, ...smoke.map(({ name }) => name)]);
});

test('a listed case that is gone is an error, and no silent gap', () => {
  const file = path.join(scratch(), 'smoke.txt');
  writeFileSync(file, `# A comment\r\n${smoke[0].name}\r\nlocalread.remap.gone.dynamic\r\n`);
  expect(() => [...smokeEntries(() => true, file)]).toThrow(/lists localread\.remap\.gone\.dynamic.*npm run smoke/);
});
