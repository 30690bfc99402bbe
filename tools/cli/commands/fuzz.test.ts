// `localread fuzz` as a user meets it, on the bundled drivers.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { loadCaseFile } from '../../../suite/catalogue/case-file';
import { prepareStack } from '../../../suite/stack/stack';
import { readResults } from '../../../suite/runner/stored/store';
import { scratchFolders } from '../../../suite/runner/testing/fakes';
import { capabilitiesOf } from '../../fuzz/device';
import { knownFindingsOf } from '../../fuzz/findings/known';
import { CaseFilter } from '../../fuzz/case-filter';
import { CaseGenerator } from '../../fuzz/generate/generator';
import { viewOf } from '../../../suite/model/view';
import { localread, RUN_ON_LAVAPIPE } from '../testing/localread';

const SLOW_MILLISECONDS = 600_000;
/** Where the search for a seed starts. It is slow unless this one suits. */
const LIKELY_SEED = 25;
const scratch = scratchFolders();
const fuzz = (cwd: string, options: string) => localread(cwd, 'fuzz', ...options.split(' '));
const casesIn = (cwd: string, out = 'results') => readResults(path.join(cwd, out)).cases;

/** A seed whose first case sets off this bug and no other, so that the test outlives changes to the generator. */
async function seedThatOpensWith(finding: string) {
  const caseFilter = new CaseFilter(capabilitiesOf(await prepareStack({ driver: 'lavapipe' })));
  for (let seed = LIKELY_SEED; ; seed++) {
    const view = viewOf(new CaseGenerator(seed, caseFilter).caseAt(0));
    const triggered = knownFindingsOf('lavapipe').filter(({ isTriggeredBy }) => isTriggeredBy(view));
    if (triggered.map(({ id }) => id).join() === finding) return seed;
  }
}

test.each(['lavapipe', 'swiftshader'])(
  'a short round finds nothing new on %s',
  (driver) => {
    const cwd = scratch();
    const { status, stdout } = fuzz(cwd, `--seed 1 --count 100 --jobs 1 --driver ${driver}`);
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('no unexpected result') });
    expect(casesIn(cwd).filter((result) => ['pass', 'warn'].includes(result.status))).toHaveLength(100);
  },
  SLOW_MILLISECONDS,
);

test(
  "without steering it finds lavapipe's crash on a NULL location array, and writes a minimal case that runs",
  async () => {
    const cwd = scratch();
    const seed = await seedThatOpensWith('lavapipe-null-locations');
    const { status, stdout } = fuzz(cwd, `--seed ${seed} --count 1 --driver lavapipe --no-steer`);
    expect(status).toBe(1);
    expect(stdout).toContain('resembles the known finding lavapipe-null-locations');
    const [name] = readdirSync(path.join(cwd, 'results')).filter((file) => file.endsWith('.minimal.json'));
    const file = path.join(cwd, 'results', name);
    expect(loadCaseFile(file).steps).toEqual([
      { op: 'begin', color: [expect.any(String)] },
      { op: 'locations', map: null },
      { op: 'end' },
    ]);

    expect(localread(cwd, ...RUN_ON_LAVAPIPE, '--out', 'again', file).status).toBe(1);
    expect(casesIn(cwd, 'again')).toMatchObject([{ status: 'crash' }]);
  },
  SLOW_MILLISECONDS,
);

test.each([
  ['--count 5', "'--seed <n>' not specified"],
  ['--seed one --count 5', 'Give a whole number'],
  ['--seed 1 --count 0', 'Give a whole number above 0'],
  ['--seed 1 --count 5 --driver missing.json', 'missing.json'],
])('fuzz %s cannot run', (options, cause) => {
  expect(fuzz(scratch(), options)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
