import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../common/paths';
import { Pool, type PoolOptions } from './pool';
import { eventually, fakeJob, fakePool, isAlive, scratchFolders } from '../testing/fakes';

const scratch = scratchFolders();
const startsIn = (log: string) =>
  readFileSync(log, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

async function runActs(acts: string[], options: Partial<PoolOptions> = {}) {
  const log = path.join(scratch(), 'starts');
  const pool = await Pool.start({ ...fakePool, env: { FAKE_LOG: log }, ...options });
  const outcomes = await Promise.all(acts.map((act, index) => pool.run(fakeJob(act, index))));
  const revisions = await pool.close();
  const verdicts = outcomes.map(({ verdict }) => verdict);
  return { verdicts, statuses: verdicts.map(({ status }) => status), revisions, starts: startsIn(log) };
}

test('a segfault, an exit and a lost device each cost one case, and the layer is proved once', async () => {
  const { statuses, verdicts, starts } = await runActs(['ok', 'segfault', 'ok', 'exit', 'lost', 'fail', 'ok']);
  expect(statuses).toEqual(['pass', 'crash', 'pass', 'crash', 'crash', 'fail', 'pass']);
  expect(verdicts[1].reason).toContain('SIGSEGV');
  expect(verdicts[3].reason).toContain('exited with status 0');
  expect(starts.map(({ proveLayer }) => proveLayer)).toEqual([true, false, false, false]);
  expect(starts.filter(({ pid }) => isAlive(pid))).toEqual([]);
});

test('a hang that blocks the event loop costs one case', async () => {
  const { statuses, verdicts } = await runActs(['ok', 'hang', 'ok'], { timeoutSeconds: 2 });
  expect(statuses).toEqual(['pass', 'timeout', 'pass']);
  expect(verdicts[1].reason).toBe(
    'the worker gave no answer in 2 s, outside any Vulkan call: the suite was running, not the driver; its last output: hanging',
  );
});

test('a stall of the runner is not a timeout of the case', async () => {
  const pool = await Pool.start({ ...fakePool, timeoutSeconds: 0.2 });
  const outcome = pool.run(fakeJob('ok'));
  await Promise.resolve();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
  expect((await outcome).verdict.status).toBe('pass');
  await pool.close();
});

test('neighbours go to the same worker, and every worker is used', async () => {
  const { verdicts } = await runActs(Array(600).fill('ok'), { workers: 2 });
  const workers = verdicts.map(({ reason }) => reason);
  expect(new Set(workers).size).toBe(2);
  expect(workers.filter((worker, index) => worker !== workers[index - 1]).length).toBeLessThan(40);
});

test('workers start ahead of the jobs that are expected, and close even if those never come', async () => {
  const { statuses, revisions } = await runActs(['ok'], { workers: 3, expectedJobs: 1000 });
  expect([statuses, revisions]).toEqual([['pass'], []]);
  const log = path.join(scratch(), 'starts');
  const pool = await Pool.start({ ...fakePool, env: { FAKE_LOG: log }, workers: 3, expectedJobs: 130 });
  await eventually(() => startsIn(log).length === 2);
  await pool.close();
  expect(
    startsIn(log)
      .map(({ proveLayer }) => proveLayer)
      .sort(),
  ).toEqual([false, true]);
});

test('a worker that opens first does not stand in for the proof of the layer', async () => {
  const options = { ...fakePool, env: { FAKE_START: 'silent_layer' }, workers: 2, expectedJobs: 1000 };
  await expect(Pool.start(options)).rejects.toThrow('the layer is silent');
});

test('a worker that asks to be replaced is replaced at no cost', async () => {
  const { statuses, revisions, starts } = await runActs(['replace', 'ok', 'replace']);
  expect([statuses, revisions, starts.length]).toEqual([['pass', 'pass', 'pass'], [], 2]);
});

test.each([
  ['leak', { status: 'fail', messages: [{ id: 'leak-error' }] }],
  ['untidy', { status: 'pass', undeclaredWarnings: ['leak-warning'] }],
  ['crash_at_close', { status: 'crash', reason: 'after this case, the worker exited with status 9' }],
])('the last case that ran answers for teardown: %s', async (act, verdict) => {
  const { revisions } = await runActs(['ok', act, 'skip']);
  expect(revisions).toMatchObject([{ job: fakeJob(act, 1), verdict }]);
});

test('a bad case is refused, and the pool goes on', async () => {
  const pool = await Pool.start(fakePool);
  await expect(pool.run(fakeJob('bad'))).rejects.toThrow('a bad case');
  expect((await pool.run(fakeJob('ok'))).verdict.status).toBe('pass');
  await pool.close();
});

test.each([
  [{ env: { FAKE_START: 'silent_layer' } }, 'the layer is silent'],
  [{ env: { FAKE_START: 'die' } }, 'exited with status 3; its last output: no such library'],
  [{ stack: { ...fakePool.stack, launcher: ['/no/such/launcher'] } }, '/no/such/launcher'],
])('a failure to start names its cause: %#', async (options, cause) => {
  await expect(Pool.start({ ...fakePool, ...options })).rejects.toThrow(cause);
});

test('a failure to restart stops the pool, and blames no case', async () => {
  const pool = await Pool.start({ ...fakePool, env: { FAKE_START: 'die_later' } });
  const [first, second] = [pool.run(fakeJob('exit')), pool.run(fakeJob('ok'))];
  await expect(second).rejects.toThrow('at start-up');
  expect((await first).verdict.status).toBe('crash');
  await expect(pool.close()).rejects.toThrow('at start-up');
});

test('a wrapper runs the worker', async () => {
  const stack = { ...fakePool.stack, wrapper: 'env FAKE_DEVICE="a b"' };
  const pool = await Pool.start({ ...fakePool, stack, timeoutSeconds: Infinity });
  expect(pool.device.name).toBe('a b');
  await pool.close();
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)(
  'a hung worker does not outlive a parent killed by %s',
  async (signal) => {
    const log = path.join(scratch(), 'starts');
    const script = `
    const [, pool, options, job] = process.argv;
    require(pool).Pool.start({ ...JSON.parse(options), onOutput: console.log }).then((p) => p.run(JSON.parse(job)));`;
    const inputs = [{ ...fakePool, env: { FAKE_LOG: log } }, fakeJob('hang')].map((input) => JSON.stringify(input));
    const parent = spawn(process.execPath, [
      '-e',
      script,
      path.join(packageRoot, 'dist/suite/runner/pool/pool.js'),
      ...inputs,
    ]);
    await once(parent.stdout, 'data');
    const [{ pid }] = startsIn(log);
    expect(isAlive(pid)).toBe(true);
    parent.kill(signal);
    await eventually(() => !isAlive(pid));
  },
);
