import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Expectations } from './expectations/expectations';
import { type RunOptions, runSuite } from './run';
import { readResults } from './stored/store';
import { fakeJob, fakePool, scratchFolders } from './testing/fakes';

jest.mock('../model/draw-maps', () => ({ drawMaps: () => [] }));
const scratch = scratchFolders();

function optionsFor(acts: string[], rest: Partial<RunOptions> = {}): RunOptions {
  const entries = acts.map(fakeJob).map((job) => ({ name: job.name, make: () => job }));
  const header = { selection: [], catalogue: { size: acts.length, digest: acts.join() } };
  const selection = { size: acts.length, header, [Symbol.iterator]: () => entries.values() };
  return {
    ...fakePool,
    selection,
    expectations: new Expectations(),
    outFolder: scratch(),
    stackArguments: [],
    ...rest,
  };
}
const statusesIn = (folder: string) => readResults(folder).cases.map(({ status }) => status);

test('results.json holds every case, and files that are not ours stay', async () => {
  const options = optionsFor(['exit', 'ok'], { stackArguments: ['--driver', "it's $HOME.json"] });
  writeFileSync(path.join(options.outFolder, 'notes.txt'), 'mine');
  await runSuite(options);

  const { formatVersion, cases, stopped } = JSON.parse(readFileSync(`${options.outFolder}/results.json`, 'utf8'));
  expect([formatVersion, stopped]).toEqual([1, undefined]);
  expect(cases).toMatchObject([
    { name: 'localread.fake.exit.n0.dynamic', status: 'crash', expected: false, rules: ['LOC-1'], vuids: [] },
    { name: 'localread.fake.ok.n1.dynamic', status: 'pass', expected: true, seconds: 0.001 },
  ]);
  expect(cases[0].command).toContain(`run localread.fake.exit.n0.dynamic --driver 'it'\\''s $HOME.json'`);
  expect(existsSync(path.join(options.outFolder, 'notes.txt'))).toBe(true);
});

test('a bug that fails or crashes is expected either way, and no case runs in its worker after it', async () => {
  const acts = ['ok', 'fail', 'ok', 'segfault', 'ok', 'fail', 'warn'];
  const [, fails, , crashes, , onlyFails, isFixed] = acts.map((act, index) => fakeJob(act, index).name);
  const baseline = path.join(scratch(), 'fails.txt');
  writeFileSync(baseline, `${fails},Fail,Crash\n${crashes}, Fail, crash\n${onlyFails},Fail,0.5\n${isFixed},Fail,Crash`);
  const { results } = await runSuite(optionsFor(acts, { expectations: new Expectations({ baseline }) }));
  const cases = acts.map((act, index) => results.cases.find(({ name }) => name === fakeJob(act, index).name));

  expect(cases.filter(({ expected }) => !expected).map(({ name }) => name)).toEqual([isFixed]);
  expect([cases[1].baseline, cases[3].baseline]).toEqual(['fail', 'crash']);
  // The fake worker gives its process as the reason.
  const workers = cases.map(({ reason }) => reason);
  expect(workers[1]).toBe(workers[0]);
  expect(workers[2]).not.toBe(workers[1]);
  expect(workers[6]).toBe(workers[5]);
});

test('--max-fails stops at once, and --resume runs only the rest', async () => {
  const options = optionsFor(['fail', 'fail', 'fail', 'ok']);
  const { results, error } = await runSuite({ ...options, maxFails: 2 });
  expect([results.cases.length, results.stopped, error]).toEqual([2, 'reached --max-fails 2', undefined]);

  const onResult = jest.fn();
  const resumed = await runSuite({ ...options, resume: true, onResult });
  expect(onResult).toHaveBeenCalledTimes(2);
  expect(resumed.results.stopped).toBeUndefined();
  expect(statusesIn(options.outFolder)).toEqual(['fail', 'fail', 'fail', 'pass']);
});

test('a result is on disk as soon as it arrives, and a torn last line is dropped', async () => {
  const options = optionsFor(['fail', 'ok']);
  const copy = scratch();
  const keepCopy = () => writeFileSync(`${copy}/results.jsonl`, readFileSync(`${options.outFolder}/results.jsonl`));
  await runSuite({ ...options, onResult: ({ status }) => status === 'fail' && keepCopy() });
  appendFileSync(`${copy}/results.jsonl`, '{"name":"localread.fa');
  expect(readResults(copy)).toMatchObject({ stopped: 'the run was killed', cases: [{ status: 'fail' }] });

  await runSuite({ ...options, outFolder: copy, resume: true });
  expect(statusesIn(copy)).toEqual(['fail', 'pass']);
});

test('another run is not resumed, and its results stay', async () => {
  const options = optionsFor(['ok']);
  await runSuite(options);
  const again = { ...options, resume: true };
  await expect(runSuite({ ...again, env: { FAKE_DEVICE: 'other' } })).rejects.toThrow('device: fake against other');
  await expect(runSuite({ ...again, selection: optionsFor(['fail']).selection })).rejects.toThrow('its cases');
  const stack = { ...fakePool.stack, checks: { pixels: true, layer: false } };
  await expect(runSuite({ ...again, stack })).rejects.toThrow('its checks');
  expect(statusesIn(options.outFolder)).toEqual(['pass']);
});

test('an abort keeps the results so far, and gives the running case none', async () => {
  const controller = new AbortController();
  const onResult = () => controller.abort(new Error('enough'));
  const options = optionsFor(['ok', 'hang', 'ok'], { signal: controller.signal, onResult });
  const { results, error } = await runSuite(options);
  expect([results.stopped, error]).toEqual(['enough', controller.signal.reason]);
  expect(statusesIn(options.outFolder)).toEqual(['pass']);
});

test('a driver that draws nothing gets one line and no verdict, but one that draws wrongly gets verdicts', async () => {
  const drawing = (texel: string) => runSuite(optionsFor(['ok', 'ok', 'ok'], { env: { FAKE_TEXEL: texel } }));
  expect(await drawing('[0,0,0,0]')).toMatchObject({
    error: { message: expect.stringMatching(/^fake draws nothing.*--no-pixels.*$/) },
    results: { cases: [] },
  });
  expect(await drawing('[153,102,51,204]')).toMatchObject({
    error: undefined,
    results: { cases: Array(3).fill({ status: 'fail' }) },
  });
});

test('a bad case stops the run', async () => {
  const { error } = await runSuite(optionsFor(['ok', 'bad']));
  expect(error).toMatchObject({ message: 'a bad case' });
});

test('an error at teardown replaces the pass of the last case', async () => {
  const options = optionsFor(['leak']);
  await runSuite(options);
  expect(readResults(options.outFolder).cases).toMatchObject([{ status: 'fail', expected: false }]);
});

test('a case in the skips file never reaches a worker', async () => {
  const skips = path.join(scratch(), 'skips.txt');
  writeFileSync(skips, '# too slow\nfake\\.hang\n');
  const options = optionsFor(['hang', 'ok'], { expectations: new Expectations({ skips: [skips] }) });
  await runSuite(options);
  expect(statusesIn(options.outFolder)).toEqual(['skip', 'pass']);
});

test('a folder that cannot be written is a clear error', async () => {
  const outFolder = path.join(scratch(), 'file');
  writeFileSync(outFolder, '');
  await expect(runSuite(optionsFor(['ok'], { outFolder }))).rejects.toThrow(/^cannot write to .*file: /);
});
