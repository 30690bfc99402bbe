import { appendFileSync, copyFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { localread } from '../../tools/cli/testing/localread';
import { updateGoldens, verifyGoldens } from '../library/goldens';
import { selectCases } from '../catalogue/catalogue';
import { jobsOf } from '../catalogue/job';
import { entryOf } from '../catalogue/sources';
import { caseOf, draw, pass, ROTATION } from '../case/testing/cases';
import { packageRoot } from '../common/paths';
import { scratchFolders } from '../runner/testing/fakes';
import { GoldenStore } from './store';

jest.mock('../catalogue/catalogue');
const scratch = scratchFolders();

test('every committed golden equals the model, and none is an orphan', () => {
  expect(localread(packageRoot, 'golden')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^[1-9]\d+ goldens checked, 0 problems/),
  });
}, 600_000);

describe('in a suite of three cases, two of which draw the same', () => {
  let folder;
  const suiteOf = (stepsByName) =>
    jest
      .mocked(selectCases)
      .mockImplementation(() =>
        Object.entries(stepsByName).flatMap(([name, steps]) =>
          jobsOf(caseOf(steps, { name: `unit.${name}` })).map(entryOf),
        ),
      );
  const fileOf = (name) => path.join(folder, 'unit', name);
  const problems = () => verifyGoldens([], new GoldenStore(folder)).problems;
  const update = () => updateGoldens([], new GoldenStore(folder));
  const OTHER = pass([draw({ writes: [0] })]);

  beforeEach(async () => {
    folder = scratch();
    suiteOf({ first: ROTATION, same: ROTATION, other: OTHER });
    await update();
  });

  test('the two share a file, and a second update changes nothing', async () => {
    expect(readdirSync(fileOf(''))).toEqual(['first.png', 'index.json', 'other.png']);
    expect([problems(), await update()]).toEqual([[], []]);
  });

  test('an orphan is reported, and an update removes it', async () => {
    copyFileSync(fileOf('first.png'), fileOf('forgotten.png'));
    expect(problems()).toEqual([`${fileOf('forgotten.png')}: no case uses this golden.`]);
    expect(await update()).toEqual([`removed ${fileOf('forgotten.png')}`]);
  });

  test('a stale golden is reported, and an update keeps the picture of the case that shared it', async () => {
    suiteOf({ first: OTHER, same: ROTATION, other: OTHER });
    expect(problems()).toEqual(['localread.unit.first.dynamic: the golden differs from the model.']);
    await update();
    expect(problems()).toEqual([]);
  });

  test('a missing golden is reported', () => {
    rmSync(fileOf('other.png'));
    expect(problems()).toEqual([expect.stringContaining('other.png is missing')]);
  });

  test('an update leaves other bytes for the same picture alone', async () => {
    appendFileSync(fileOf('other.png'), 'trailer');
    expect([problems(), await update()]).toEqual([[], []]);
  });

  test.each([
    [{ formatVersion: 2 }, 'format version'],
    [{ formatVersion: 1 }, 'is damaged'],
    [{ formatVersion: 1, origins: {}, sameAs: { 'unit.same': 'unit.../../elsewhere' } }, 'is damaged'],
  ])('the index %j is refused', (index, cause) => {
    writeFileSync(fileOf('index.json'), JSON.stringify(index));
    expect(problems).toThrow(cause);
  });
});
