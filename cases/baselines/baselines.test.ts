import { readFileSync } from 'node:fs';
import path from 'node:path';
import { selectCases } from '../../suite/catalogue/catalogue';
import { Pattern } from '../../suite/catalogue/pattern';
import { packageRoot } from '../../suite/common/paths';
import { Baseline, shippedBaseline } from '../../suite/runner/baseline';

const page = readFileSync(path.join(packageRoot, 'docs/driver-findings.md'), 'utf8');
const documented = [...page.matchAll(/^## ([a-z-]+)\n[^#]*?Case:\*\* `(.*?)`/gm)].map(([, id, name]) => ({
  id,
  name: `localread.${name}`,
}));
const baselines = ['lavapipe', 'lavapipe-next', 'swiftshader'].map((driver) => Baseline.read(shippedBaseline(driver)));
const entries = baselines.flatMap((baseline) => baseline.entries);

test('every baseline entry belongs to a documented finding', () => {
  expect(entries.filter(({ finding }) => !documented.some(({ id }) => id === finding))).toEqual([]);
});

test('the case of every finding is in a baseline under that finding', () => {
  expect(documented.length).toBeGreaterThan(0);
  const isListed = ({ id, name }) => baselines.some((baseline) => baseline.find(name)?.finding === id);
  expect(documented.filter((finding) => !isListed(finding))).toEqual([]);
});

test('every baseline entry names a case of the quick tier', () => {
  const names = Array.from(selectCases([]), ({ name }) => name);
  const isUsed = (pattern) => names.some((name) => pattern.matches(name));
  expect(entries.filter(({ name }) => !isUsed(new Pattern(name)))).toEqual([]);
});
