// What the package's functions refuse. tools/package/package.test.ts uses them as a team would.
import { alike, CannotRun, caseFilesIn, checkCases, draw, listCases, pass, run, sweep, updateGoldens } from '../index';
import { scratchFolders } from '../runner/testing/fakes';

const scratch = scratchFolders();
const SUITES = 'remap.locations.beyond_count';
const sound = {
  name: 'team.one',
  description: 'A case.',
  rules: ['LOC-1'],
  attachments: alike(['a']),
  steps: pass(['a'], draw({ writes: [0], seed: undefined })),
};

test("a team's cases come first, whatever the tier", () => {
  const cases = [`localread.${SUITES}.dynamic`, sound, sweep('team', () => [{ ...sound, name: 'two' }])];
  const names = ['team.one', 'team.two', SUITES].map((name) => `localread.${name}.dynamic`);
  expect(listCases({ cases })).toEqual(names);
  expect(listCases({ cases: [sound], tier: 'smoke' })).toEqual([names[0]]);
  expect(listCases({ cases, shard: { index: 3, count: 3 } })).toEqual([names[2]]);
});

test.each([
  [['mine.json'], 'the options must be an object'],
  [{ basline: 'fails.txt' }, 'there is no option "basline". Did you mean "baseline"?'],
  [{ skips: 'skips.txt' }, '"skips" must be an array of paths'],
  [{ tier: 'fast' }, 'one of smoke, quick, full'],
  [{ shard: '1/2' }, '{ index, count }'],
  [{ jobs: 0 }, 'from 1 to 1024'],
  [{ cases: [] }, 'no case was given'],
  [{ cases: [undefined] }, 'not undefined'],
  [{ cases: [sweep('team', () => [])] }, 'the sweep team yields no case'],
  [{ cases: [sound, sound] }, 'Duplicate name "team.one"'],
  [{ cases: [{ ...sound, name: SUITES }, `localread.${SUITES}.*`] }, `Duplicate name "${SUITES}"`],
  [
    { cases: [{ ...sound, attachments: { a: { format: 'rgba8' } } }] },
    /'team.one', at attachments.a.format: .*r8g8b8a8_unorm/,
  ],
])('run refuses %j', async (options, cause) => {
  const attempt = run(options);
  await expect(attempt).rejects.toThrow(CannotRun);
  await expect(attempt).rejects.toThrow(cause);
});

test('two runs cannot share a folder', async () => {
  const options = { cases: [sound], driver: 'swiftshader', out: scratch() };
  const [first, second] = await Promise.allSettled([run(options), run(options)]);
  expect(first.value.cases).toMatchObject([{ status: 'pass' }]);
  expect(second.reason.message).toMatch(/another run is using/);
});

test('a mistake that takes the model to find is found', () => {
  const racing = { ...sound, steps: pass(['a'], draw({ writes: [0] }), draw({ reads: [0], writes: [0] })) };
  expect(() => checkCases({ cases: [racing] })).toThrow(/localread.team.one.dynamic, at steps.2: .*no barrier/);
});

test('an empty folder or list never stands for the whole suite', async () => {
  expect(() => caseFilesIn(scratch())).toThrow('holds no case file');
  expect(() => caseFilesIn('absent')).toThrow('there is no such folder');
  await expect(updateGoldens({ cases: [] })).rejects.toThrow('no case was given');
});
