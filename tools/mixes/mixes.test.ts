import { readMixes } from '../../cases/combination/mixes';
import { VARIED } from '../../cases/combination/varied';
import { build } from '../../suite/case/schema/build';
import { selectCases } from '../../suite/catalogue/catalogue';
import { impossibleTuples, listedAsImpossible } from './impossible';
import { isSequence, MEMBERS } from './members';
import { tryMix } from './trial';
import { shareHeld } from './tuples';

const impossible = impossibleTuples();
const quick = readMixes('quick');
const both = [...quick, ...readMixes('full')];
const isComplete = ({ held, possible }) => held > 1000 && held === possible;

test('every value of every field of `build` is in a trait, or at least has a case of its own', () => {
  // Defaults, the traits of traits.ts, a matter of the subpass route, and a rule of grade C.
  const others =
    /^(entryPoints|dynamicBlend|bindFirst|localReadLayoutInSubpasses|keepMapsAfterSecondaries)=|^pipelines=(monolithic|(optimized_)?libraries|shader_objects)|^draws=direct|^spirvVersion=v1_5/;
  const words = Object.entries(build.properties).flatMap(([field, node]) =>
    (node.enum ?? node.items?.enum ?? [true]).map((value) => `${field}=${value}`),
  );
  const rare = [...selectCases(['localread.api.*', 'localread.image.*', 'localread.rate.*'], 'full')].flatMap((entry) =>
    Object.entries(entry.make().case.build ?? {}).flatMap(([field, value]) =>
      [value].flat().map((item) => `${field}=${item}`),
    ),
  );
  expect(
    words.filter(
      (word) => !others.test(word) && !rare.includes(word) && !MEMBERS.some((member) => member.words.includes(word)),
    ),
  ).toEqual([]);
  expect(Object.keys(VARIED).filter((field) => !(field in build.properties))).toEqual([]);
});

test('no two members have one name', () => {
  expect(new Set(MEMBERS.map(({ name }) => name)).size).toBe(MEMBERS.length);
});

test('the quick tier holds every pair of traits. If not, run `npm run mixes`', () => {
  const traits = MEMBERS.filter((member) => !isSequence(member));
  expect(isComplete(shareHeld(quick, impossible, 2, traits))).toBe(true);
  expect(isComplete(shareHeld(quick.slice(0, 50), impossible, 2, traits))).toBe(false);
});

test('the full tier holds every triple of traits, and each trait in each sequence', () => {
  expect(isComplete(shareHeld(both, impossible, 3))).toBe(true);
  expect(isComplete(shareHeld(both, impossible, 2))).toBe(true);
});

test.each([
  ['layered', 'blend', 'libraries'],
  ['shader_objects', 'depth', 'suspended'],
  ['multisample', 'offset_area', 'secondaries'],
])('the quick tier reads with %s, %s and %s, though a bundled driver cannot', (...names) => {
  expect(quick.some((mix) => mix[0] !== 'remap_only' && names.every((name) => mix.includes(name)))).toBe(true);
});

test('a sample of the tuples that are listed as impossible is refused', () => {
  const sample = listedAsImpossible().filter((_, place) => place % 25 === 0);
  expect(sample.length).toBeGreaterThan(5);
  for (const line of sample) {
    const words = line.map(({ words }) => words[0]);
    expect([line, tryMix(isSequence(line[0]) ? words : ['deferred', ...words])]).toEqual([line, undefined]);
  }
});
