import { caseOf, ROTATION } from '../../case/testing/cases';
import { selectCases } from '../../catalogue/catalogue';
import { featuresOf } from './features';
import { featuresOfFields } from './phrases';

test('features say what the maps do, and a name adds none', () => {
  const features = featuresOf(caseOf(ROTATION, { name: 'multiview.secondary', build: { draws: 'indexed_indirect' } }));
  const expected = [
    'a write to a remapped location',
    'a read at a remapped input index',
    'indirect draws',
    'indexed draws',
  ];
  expect([...features]).toEqual(expect.arrayContaining(expected));
  expect([...features].join()).not.toMatch(/multiview|secondary|depth/);
});

test('a field that has no phrase yet is a feature all the same', () => {
  expect([...featuresOfFields('build', { newThing: 'very_odd', off: false })]).toEqual([
    'new thing "very odd"',
    'new thing',
  ]);
});

test('a sample of every family has features, in plain words', () => {
  const jobs = [...selectCases([], 'quick')].filter((_, place) => place % 10 === 0).map((entry) => entry.make());
  const features = new Set(jobs.flatMap((job) => [...featuresOf(job.case, job.route)]));
  expect(features.size).toBeGreaterThan(400);
  expect([...features].filter((feature) => /[*|]|\bundefined (?!format)|\[object|""|^ | $/.test(feature))).toEqual([]);
});
