// Each command, on a target. `npm run test:targets` tries the real adb and ssh.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../suite/common/paths';
import { shellWord } from '../../suite/common/shell';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { prepareStack } from '../../suite/stack/stack';
import { agentFlags, ensureAgent } from '../../suite/stack/target/agent-build';
import { layerFiles } from '../../suite/stack/target/layer-files';
import { localread, MAIN } from './testing/localread';

const scratch = scratchFolders();
const PASSING = 'localread.remap.locations.rotate.dynamic';
const CRASHING = 'localread.remap.unused.read_without_location.g_buffer.dynamic';
const resultsIn = (folder) => JSON.parse(readFileSync(path.join(folder, 'results/results.json'), 'utf8'));
let target: string;
let onTarget: string[];

beforeAll(() => {
  const folder = scratch();
  expect(localread(folder, 'agent', '--out', 'built').status).toBe(0);
  target = `exec:${shellWord(path.join(folder, 'built/localread-agent'))}`;
  onTarget = ['--driver', 'swiftshader', '--target', target];
});

test('results name the target, and so does the command that runs a case again', () => {
  const folder = scratch();
  const { status, stdout } = localread(folder, 'run', CRASHING, '--no-baseline', ...onTarget);
  expect([status, stdout]).toEqual([1, expect.stringContaining(`; target ${target}`)]);
  expect(resultsIn(folder)).toMatchObject({ target, cases: [{ command: expect.stringContaining(shellWord(target)) }] });
});

test('shrink writes a smaller case that fails the same way', () => {
  const folder = scratch();
  const { status, stdout } = localread(
    folder,
    'shrink',
    'localread.multisample.color.scissor.dynamic',
    '--driver',
    'lavapipe',
    '--target',
    target,
  );
  const [, file, ...counts] = /Wrote (.*): (\d+) steps? and (\d+) attachments?, from (\d+) steps and (\d+)/.exec(
    stdout,
  );
  const [steps, attachments, stepsBefore, attachmentsBefore] = counts.map(Number);
  expect([status, steps + attachments < stepsBefore + attachmentsBefore]).toEqual([0, true]);
  localread(folder, 'run', file, '--driver', 'lavapipe');
  expect(resultsIn(folder).cases).toMatchObject([{ status: 'fail', mismatches: expect.any(Array) }]);
});

test('doctor, fuzz, repro and localread-deqp take a target', () => {
  const folder = scratch();
  expect(localread(folder, 'doctor', ...onTarget).stdout).toMatch(/Devices +0: SwiftShader[^]*Ready/);
  localread(folder, 'fuzz', '--seed', '1', '--count', '3', '--jobs', '1', '--max-shrinks', '0', ...onTarget);
  expect(resultsIn(folder)).toMatchObject({ target, cases: { length: 3 } });
  expect(localread(folder, 'repro', CRASHING, '--out', 'bug', ...onTarget).status).toBe(0);
  expect(readFileSync(path.join(folder, 'bug/README.md'), 'utf8')).toMatch(/Target: exec:[^]*SIGILL in call \d+, vk/);
  const deqp = [path.join(packageRoot, 'dist/tools/deqp/main.js'), `--deqp-case=${CRASHING},${PASSING}`, ...onTarget];
  expect(spawnSync(process.execPath, deqp, { encoding: 'utf8' }).stdout).toMatch(
    /g_buffer[^]* Crash [^]*rotate[^]* Pass /,
  );
});

test('names and paths stay text on their way to a remote shell, and nothing is left there', async () => {
  const [folder, stack] = [scratch(), await prepareStack({ driver: 'swiftshader' })];
  const awkward = path.join(folder, `a 'b" $(touch harm) \`touch harm\` é`);
  const remote = path.join(awkward, 'remote');
  mkdirSync(remote, { recursive: true });
  copyFileSync(ensureAgent(), path.join(awkward, 'agent'));
  symlinkSync(stack.loader, path.join(awkward, 'loader'));
  // Stands in for ssh: it notes the destination, and hands the last argument to a shell.
  const ssh = `#!/bin/sh\nwhile [ $# -gt 2 ]; do shift; done\nprintf %s "$1" >destination\necho Welcome\nTMPDIR=$REMOTE exec sh -c "$2"\n`;
  writeFileSync(path.join(folder, 'ssh'), ssh, { mode: 0o755 });
  const options = {
    target: 'ssh:me@board; touch harm',
    agent: path.join(awkward, 'agent'),
    loader: path.join(awkward, 'loader'),
    driver: stack.env.VK_DRIVER_FILES,
  };
  const args = [
    MAIN,
    'run',
    PASSING,
    '--no-layer',
    ...Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]),
  ];
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, REMOTE: remote };
  expect(spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' })).toMatchObject({ status: 0 });
  expect(readFileSync(path.join(folder, 'destination'), 'utf8')).toBe('me@board; touch harm');
  expect([readdirSync(remote), readdirSync(folder).includes('harm')]).toEqual([[], false]);
});

test.each([
  [['run', PASSING, '--target', 'telnet:board'], 'expected adb, adb:SERIAL, ssh:DESTINATION or exec:COMMAND'],
  [['run', PASSING, '--target', 'ssh:-oProxyCommand=x'], 'no target'],
  [['run', PASSING, '--agent', 'agent'], 'need a --target'],
  [['run', PASSING, '--target', 'exec:true', '--wrapper', 'gdb'], '--wrapper cannot reach a target'],
  [['agent', '--out', 'out', '--toolchain', 'absent.cmake'], 'no toolchain file at absent.cmake'],
  [['shrink', PASSING, '--driver', 'lavapipe'], 'does not fail (pass)'],
])('%j is refused', (args, cause) => {
  expect(localread(scratch(), ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("for Android, the agent is 64-bit unless told otherwise, and the layer goes where Android's loader looks", () => {
  const flags = agentFlags({ toolchain: 'ndk/android.toolchain.cmake', definitions: ['ANDROID_ABI=x86_64'] });
  expect(flags.filter((flag) => flag.includes('_ABI'))).toEqual(['-DANDROID_ABI=arm64-v8a', '-DANDROID_ABI=x86_64']);
  const survey = { folder: '/data/local/tmp/localread-1', isAndroid: true, machine: 'Linux aarch64' };
  expect(layerFiles({ library: 'layer.so' }, survey)).toMatchObject([
    { source: 'layer.so', destination: '/data/local/debug/vulkan/libVkLayer_localread-1.so' },
  ]);
});
