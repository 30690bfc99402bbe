import { selectCases } from '../../suite/catalogue/catalogue';
import { Pattern } from '../../suite/catalogue/pattern';
import { Baseline, shippedBaseline } from '../../suite/runner/expectations/baseline';
import { DRAWING_DRIVERS } from '../../suite/stack/bundled-drivers';
import { DRY_DRIVERS } from '../../suite/stack/dry-drivers';
import { documentedFindings, isBlamed } from '../../tools/docs/findings';

const documented = documentedFindings().filter(isBlamed);
const baselines = [...DRAWING_DRIVERS.keys(), ...DRY_DRIVERS.keys()].map((driver) =>
  Baseline.read(shippedBaseline(driver)),
);
const entries = baselines.flatMap((baseline) => baseline.entries);

test('every baseline entry belongs to a documented finding for which the driver is blamed', () => {
  expect(entries.filter(({ finding }) => !documented.some(({ id }) => id === finding))).toEqual([]);
});

test('the case of every such finding is in a baseline under that finding', () => {
  expect(documented.length).toBeGreaterThan(0);
  const isListed = ({ id, caseName }) => baselines.some((baseline) => baseline.find(caseName)?.finding === id);
  expect(documented.filter((finding) => !isListed(finding))).toEqual([]);
});

test('every baseline entry names a case of the quick tier, or of a family whose full tier is listed too', () => {
  const families = [
    'combination.mix',
    'combination.full_mix',
    'shader.mixed',
    'application',
    'image',
    'rate',
    'api',
  ].map((name) => `localread.${name}.*`);
  const names = [...selectCases([]), ...selectCases(families, 'full')].map(({ name }) => name);
  const isUsed = (pattern) => names.some((name) => pattern.matches(name));
  expect(entries.filter(({ name }) => !isUsed(new Pattern(name)))).toEqual([]);
});
