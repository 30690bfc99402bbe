import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { posixWord } from '../../suite/common/shell';
import { faultyLoader } from '../../suite/executor/testing/faulty-loader';
import { readResults } from '../../suite/runner/stored/store';
import { eventually } from '../../suite/runner/testing/fakes';
import { prepareStack } from '../../suite/stack/stack';
import { ensureAgent } from '../../suite/stack/target/agent-build';
import { requireGuard } from './programs';
import { adbDaemon, sshDaemon, type Daemon } from './testing/daemons';
import { liveAgents, start, startRun, verdictsOf } from './testing/runs';

requireGuard();
// The guard's /run goes when it ends.
const scratch = () => mkdtempSync('/run/test-');
const CRASHING = 'localread.remap.unused.read_without_location.dynamic';
const SAMPLE = [CRASHING, 'localread.remap.locations.*', 'localread.validation.location*', 'localread.secondary.*'];

let expected: object[];
let stackOptions: string[];
beforeAll(async () => {
  const { env, layer, loader } = await prepareStack({ driver: 'swiftshader' });
  const awkward = path.join(scratch(), `a 'b" $(false) \`x\` é`);
  mkdirSync(awkward);
  symlinkSync(loader, `${awkward}/loader`);
  stackOptions = ['--driver', env.VK_DRIVER_FILES, '--loader', `${awkward}/loader`, '--layer', layer.path];
  const out = scratch();
  expected = await verdictsOf(startRun(out, [...SAMPLE, '--driver', 'swiftshader']), out);
  expect(expected).toContainEqual(expect.objectContaining({ status: 'crash', call: expect.any(String) }));
});

describe.each([
  ['adbd', adbDaemon],
  ['sshd', sshDaemon],
])('%s', (_, makeDaemon) => {
  let daemon: Daemon;
  const run = (out, ...args) =>
    startRun(out, [...SAMPLE, '--target', daemon.target, ...stackOptions, ...args], daemon.env);
  const leftovers = () => [...liveAgents(), ...readdirSync(daemon.temporary)];
  const someResults = (out) =>
    eventually(
      () => existsSync(`${out}/results.jsonl`) && readFileSync(`${out}/results.jsonl`, 'utf8').split('\n').length > 5,
    );
  const powerOff = () => {
    daemon.kill();
    for (const entry of readdirSync(daemon.temporary)) rmSync(path.join(daemon.temporary, entry), { recursive: true });
  };

  beforeAll(() => void (daemon = makeDaemon(scratch())));
  beforeEach(() => daemon.start());
  afterAll(() => daemon.kill());

  test('gives the verdicts of a local run, with a copied agent and layer, and is left clean', async () => {
    const out = scratch();
    expect(await verdictsOf(run(out, '--agent', ensureAgent(), '--jobs', '2'), out)).toEqual(expected);
    expect([readResults(out).target, leftovers()]).toEqual([daemon.target, []]);
  });

  test('doctor finds its device', async () => {
    const doctor = start(['doctor', '--target', daemon.target, ...stackOptions], daemon.env);
    expect([await doctor.status, doctor.output()]).toEqual([0, expect.stringMatching(/Ready.*SwiftShader/)]);
  });

  test('a reboot that wipes the files costs no case', async () => {
    const out = scratch();
    const running = run(out);
    await someResults(out);
    powerOff();
    await eventually(() => running.output().includes('is lost'));
    await daemon.start();
    expect(await verdictsOf(running, out)).toEqual(expected);
    expect(leftovers()).toEqual([]);
  });

  test('a device that stays away gives status 2, and --resume finishes the run', async () => {
    const out = scratch();
    const running = run(out, '--reconnect', '2');
    await someResults(out);
    powerOff();
    expect([await running.status, running.output()]).toEqual([2, expect.stringContaining('did not come back')]);
    const kept = readResults(out).cases.length;
    await daemon.start();
    const resumed = run(out, '--resume');
    expect(await verdictsOf(resumed, out)).toEqual(expected);
    expect(resumed.output()).toContain(`after ${kept} kept`);
  });

  test('a runner that is killed while the driver hangs leaves neither agent nor file', async () => {
    const { loader, env } = faultyLoader();
    const agent = path.join(scratch(), 'hanging-agent');
    const settings = `REAL_LOADER=${posixWord(env.REAL_LOADER)} FAULTY_CALL=vkQueueSubmit FAULTY_ACT=hang`;
    writeFileSync(agent, `#!/bin/sh\n${settings} exec ${posixWord(ensureAgent())}\n`);
    const running = run(scratch(), '--agent', agent, '--loader', loader, '--verbose');
    await eventually(() => running.output().includes('misbehaving'));
    expect(leftovers()).toHaveLength(3);
    running.child.kill('SIGKILL');
    await eventually(() => leftovers().length === 0);
  });
});
