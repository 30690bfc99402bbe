// The command line as a user meets it, on the bundled lavapipe.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { shellWord } from '../../suite/common/shell';
import { readResults } from '../../suite/runner/stored/store';
import { eventually, isAlive, scratchFolders } from '../../suite/runner/testing/fakes';
import { passingCases } from '../../suite/runner/testing/passing-cases';
import { localread, MAIN, RUN_ON_LAVAPIPE as RUN } from './testing/localread';

const scratch = scratchFolders();
const casesIn = (cwd: string, out = 'results') => readResults(path.join(cwd, out)).cases;

/** Preloaded into workers. The first one hangs before it can report its second case, as a driver might. */
const FREEZE = `
  const fs = require('node:fs');
  const send = process.send;
  let judged = 0;
  process.send = (reply, sent) => {
    if (reply.kind !== 'judged' || ++judged < 2 || fs.existsSync('pid')) return send.call(process, reply, sent);
    fs.writeFileSync('pid.partial', String(process.pid));
    fs.renameSync('pid.partial', 'pid');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  };`;

async function startAndFreeze(cwd: string, names: string[]) {
  writeFileSync(path.join(cwd, 'freeze.js'), FREEZE);
  const wrapper = 'env NODE_OPTIONS=--require=./freeze.js';
  const run = spawn(process.execPath, [MAIN, ...RUN, '--wrapper', wrapper, ...names], { cwd, stdio: 'ignore' });
  const exited = once(run, 'exit');
  await eventually(() => existsSync(path.join(cwd, 'pid')) && casesIn(cwd).length > 0);
  return { run, exited, worker: Number(readFileSync(path.join(cwd, 'pid'), 'utf8')) };
}

test('a second run on the folder is refused, and a killed worker costs one case', async () => {
  const [cwd, names] = [scratch(), passingCases(4)];
  const { worker, exited } = await startAndFreeze(cwd, names);
  const second = localread(cwd, ...RUN, names[0]);
  expect([second.status, second.stderr]).toEqual([2, expect.stringMatching(/another run .* is using results\./)]);
  process.kill(worker, 'SIGKILL');
  expect(await exited).toEqual([1, null]);
  expect(casesIn(cwd)).toHaveLength(names.length);
  expect(casesIn(cwd).filter(({ expected }) => !expected)).toMatchObject([
    { name: names[1], status: 'crash', reason: expect.stringContaining('SIGKILL') },
  ]);
});

test.each([
  ['SIGINT', [130, null]],
  ['SIGKILL', [null, 'SIGKILL']],
] as const)('after %s no worker is left, and the run resumes', async (signal, ending) => {
  const [cwd, names] = [scratch(), passingCases(4)];
  const { run, worker, exited } = await startAndFreeze(cwd, names);
  run.kill(signal);
  expect(await exited).toEqual(ending);
  await eventually(() => !isAlive(worker));

  const junit = () => readFileSync(path.join(cwd, 'results/junit.xml'), 'utf8');
  expect(junit()).toContain('<error type="unfinished"');
  localread(cwd, 'report', 'results');
  expect(junit()).toMatch(RegExp(`<error type="unfinished"[^]*name="${names[0]}"`));

  const kept = casesIn(cwd);
  expect(localread(cwd, ...RUN, '--resume', ...names).status).toBe(0);
  expect(junit()).not.toContain('<error');
  expect(casesIn(cwd)).toHaveLength(names.length);
  expect(casesIn(cwd)).toEqual(expect.arrayContaining(kept));
});

test('shards merge, an unexpected pass exits 1, and the baseline command accepts it', () => {
  const [cwd, names] = [scratch(), passingCases(2)];
  writeFileSync(path.join(cwd, 'fails.txt'), `# J\xfcrgen\n${names[1]},Fail\n`, 'latin1');
  const shard = (index: number) =>
    localread(cwd, ...RUN, ...names, '--baseline', 'fails.txt', '--shard', `${index}/2`, '--out', `shard-${index}`);
  const [first, second] = [shard(1), shard(2)];
  expect([first.status, second.status]).toEqual([0, 1]);
  expect(first.stdout).toMatch(/^Device: llvmpipe/);
  expect(second.stdout).toContain(`UNEXPECTED PASS ${names[1]}`);

  expect(localread(cwd, 'merge', 'shard-1', '--out', 'all').status).toBe(2);
  expect(localread(cwd, 'merge', 'shard-1', 'shard-2', '--out', 'all').status).toBe(1);
  expect(readFileSync(path.join(cwd, 'all/failures.csv'), 'utf8')).toBe(`${names[1]},UnexpectedImprovement(Pass)\n`);
  expect(localread(cwd, 'baseline', 'all', 'fails.txt').status).toBe(0);
  expect(readFileSync(path.join(cwd, 'fails.txt'), 'latin1')).toBe('# J\xfcrgen\n');
});

test('a full disk exits 2, and the run resumes', () => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, 'skips.txt'), '.*\n');
  const args = [...RUN, 'localread.barrier.*', '--skips', 'skips.txt'];
  // A limit on the size of files stands in for the disk. The worker, which fills caches, is freed from it.
  const limited = ['-c', 'ulimit -S -f 6; exec "$@"', 'sh', process.execPath, MAIN, ...args];
  const wrapper = `sh -c 'ulimit -S -f unlimited; exec "$@"' sh`;
  const { status, stderr } = spawnSync('sh', [...limited, '--wrapper', wrapper], { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot write results.results\.json/)]);
  expect(readdirSync(path.join(cwd, 'results'))).toEqual(['junit.xml', 'results.jsonl']);
  expect(casesIn(cwd).length).toBeGreaterThan(0);

  const kept = casesIn(cwd).length;
  expect(localread(cwd, ...args, '--resume').stderr).toContain(`after ${kept} kept`);
  expect(readResults(path.join(cwd, 'results')).stopped).toBeUndefined();
});

test('a run in which every case is skipped exits 2', () => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, 'skips.txt'), '.*\n');
  const { status, stderr } = localread(cwd, ...RUN, ...passingCases(2), '--skips', 'skips.txt');
  expect([status, stderr]).toEqual([2, expect.stringContaining('every case was skipped')]);
});

test('a shard in which every case is skipped exits 0, and the merge decides', () => {
  const [cwd, names] = [scratch(), passingCases(2)];
  writeFileSync(path.join(cwd, 'skips.txt'), '.*\n');
  const shards = ['1', '2'].map((out) =>
    localread(cwd, ...RUN, ...names, '--skips', 'skips.txt', '--shard', `${out}/2`, '--out', out),
  );
  expect(shards).toMatchObject(
    Array(2).fill({ status: 0, stdout: expect.stringContaining('Every case in this shard was skipped') }),
  );
  expect(localread(cwd, 'merge', '1', '2', '--out', 'all').status).toBe(2);
});

test('the command that runs a case alone repeats the options, and leaves the results that it came from', () => {
  const cwd = scratch();
  const options = ['--wrapper', 'env A=1', '--timeout', '99', '--no-pixels'];
  localread(cwd, ...RUN, 'localread.barrier.order.bystander_needs_none.dynamic', ...passingCases(1), ...options);
  const before = casesIn(cwd);
  const command = before.find((result) => result.command)?.command ?? '';
  for (const words of ['--driver lavapipe', "--wrapper 'env A=1'", '--timeout 99', '--no-pixels'])
    expect(command).toContain(words);
  const script = command.replace(/^(npx localread|npm start --)/, () => '"$0" "$1"');
  expect(spawnSync('sh', ['-c', script, process.execPath, MAIN], { cwd }).status).toBe(0);
  expect([casesIn(cwd), casesIn(cwd, 'results/rerun').length]).toEqual([before, 1]);
});

test.each([
  ['a debugger that takes it', 'trap \'exec "$@"\' INT', 0],
  ['a wrapper that dies of it', ':', 130],
])('Ctrl-C at a terminal, under %s', async (_, trap, status) => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, 'prompt.sh'), `${trap}\n: > waiting\nwhile :; do sleep 0.1; done\n`);
  const words = [process.execPath, MAIN, ...RUN, ...passingCases(1), '--wrapper', 'sh prompt.sh'];
  // `script` gives the run a terminal.
  const terminal = spawn('script', ['-qec', `exec ${words.map(shellWord).join(' ')}`, '/dev/null'], { cwd });
  const exited = once(terminal, 'exit');
  terminal.stdout.resume();
  await eventually(() => existsSync(path.join(cwd, 'waiting')));
  terminal.stdin.write('\x03');
  expect(await exited).toEqual([status, null]);
});

test('list prints one name a line', () => {
  const names = passingCases(2);
  expect(localread(scratch(), 'list', ...names)).toMatchObject({ status: 0, stdout: `${names.join('\n')}\n` });
});

test.each([
  [['run', 'localread.nothing.*'], 'localread.nothing.*'],
  [['run', '--shard', '3/2'], 'K from 1 to N'],
  [['run', '--jobs', '0'], 'above 0'],
  [['run', '--timeout', 'soon'], 'above 0'],
  [['list', '--tier', 'fast'], 'quick, full'],
  [['run', '--bogus'], 'unknown option'],
  [[...RUN, '--baseline', 'absent.txt'], 'absent.txt'],
])('%j exits 2 and says why', (args, cause) => {
  const cwd = scratch();
  expect(localread(cwd, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  expect(existsSync(path.join(cwd, 'results'))).toBe(false);
});
