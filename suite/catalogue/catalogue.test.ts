import fc from 'fast-check';
import { locatingMistakes } from './case-file';
import { selectCases } from './catalogue';
import { Pattern } from './pattern';
import { caseFilesOf, entriesOfTier, families, jobsOfFiles } from './sources';
import { validateCase } from '../scenario/validate';

const namesOf = (selectors, tier = undefined) => Array.from(selectCases(selectors, tier), ({ name }) => name);

/** The names of the cases that fit the schema only once respelt. Throws for one that does not fit at all. */
function misfits(entries) {
  return entries.flatMap((entry) => {
    const job = entry.make();
    const valid = locatingMistakes(job, () => validateCase(job.case));
    return JSON.stringify(valid) === JSON.stringify(job.case) ? [] : [job.name];
  });
}

test('every case of the quick tier fits the schema and the limits', () => {
  const entries = [...selectCases([], 'quick')];
  expect(entries.length).toBeGreaterThan(1500);
  expect(misfits(entries)).toEqual([]);
});

test('so does a fixed sample of the full tier, whose names are unique and well formed', () => {
  const names = namesOf([], 'quick');
  const sample = [];
  for (const entry of entriesOfTier('full', () => true)) {
    names.push(entry.name);
    if (names.length % 199 === 0) sample.push(entry);
  }
  expect(sample.length).toBeGreaterThan(400);
  expect(misfits(sample)).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
  expect(
    names.filter((name) => !/^localread(\.[a-z0-9_]+){2,}\.(dynamic|subpass|sampled|tile_image)$/.test(name)),
  ).toEqual([]);
}, 600_000);

test('a case that a file and a pattern both select runs once', () => {
  const [{ name, source }] = jobsOfFiles(families().flatMap(caseFilesOf));
  expect(namesOf([source, name]).filter((selected) => selected === name)).toEqual([name]);
});

test('a pattern that matches nothing is an error, even beside one that does', () => {
  expect(() => namesOf(['localread.scene.*', 'localread.nothing.*'])).toThrow('"localread.nothing.*"');
});

test('a pattern matches as its regular expression does, and never rules out the start of a match', () => {
  const word = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 5 });
  fc.assert(
    fc.property(word('ab.*'), word('ab.'), fc.nat(5), (text, name, length) => {
      const matches = new RegExp(`^${text.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(name);
      expect(new Pattern(text).matches(name)).toBe(matches);
      expect(!matches || new Pattern(text).mayMatchFrom(name.slice(0, length))).toBe(true);
    }),
    { seed: 6, numRuns: 1000 },
  );
});
