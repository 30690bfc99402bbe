import type { Case } from '../../suite/case/case';
import { countOf, coverageOf, casesOfTier, reasonsNotCovered, unexplained, vuidsByLayer } from './coverage';

const cases = casesOfTier();
const coverage = coverageOf(cases);

test('cases raise at least 120 of the VUIDs that the layer checks', () => {
  expect(countOf(vuidsByLayer(coverage).checked, 'covered')).toBeGreaterThanOrEqual(120);
});

test('every rule and every VUID has a case or a reason', () => {
  expect(unexplained(coverage)).toEqual([]);
});

test('the rules of the extensions that no bundled driver has are not counted as drawn', () => {
  expect(coverage.rules.filter(({ drawn, state }) => state === 'covered' && drawn === 0).map(({ id }) => id)).toEqual([
    'MS-6',
    'TILE-1',
    'TILE-2',
    'TILE-3',
    'RATE-1',
    'RATE-2',
    'RATE-3',
    'RATE-4',
    'RATE-5',
  ]);
});

test('no reason is left over', () => {
  const open = [...coverage.rules, ...coverage.vuids]
    .filter(({ state }) => state === 'not covered')
    .map(({ id }) => id);
  expect(Object.keys(reasonsNotCovered()).filter((id) => !open.includes(id))).toEqual([]);
});

test('an invalid case covers no rule, and a VUID that the layer always misses is not counted as raised', () => {
  const id = 'VUID-vkCmdDraw-None-09548';
  const invalid = { expect: [id], missed: { reason: 'it is deaf' } };
  const alone = coverageOf([{ name: 'a.b', description: '', rules: ['LOC-2'], attachments: {}, steps: [], invalid }]);
  expect(alone.vuids.find((vuid) => vuid.id === id)).toMatchObject({ state: 'missed', reason: 'it is deaf' });
  expect(unexplained(alone).map((item) => item.id)).toContain('LOC-2');
});

test('every invalid case of the validation family is its valid twin plus the mistake', () => {
  const substance = ({ name, description, warnings, invalid, ...rest }: Case) => rest;
  const byName = new Map(cases.map((testCase) => [testCase.name, testCase]));
  const invalidCases = cases.filter(({ name }) => /^localread\.validation\..*\.invalid\.\w+$/.test(name));
  expect(invalidCases.length).toBeGreaterThan(0);
  for (const testCase of invalidCases) {
    const twin = byName.get(testCase.name.replace('.invalid.', '.valid.'));
    expect(twin && substance(twin)).toEqual(substance(testCase));
    expect([!!twin?.invalid, !!testCase.invalid]).toEqual([false, true]);
  }
});
