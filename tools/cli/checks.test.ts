// --no-layer, --no-pixels and the self-check, as a user meets them.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { caseOf, ROTATION } from '../../suite/case/testing/cases';
import { jobsOf } from '../../suite/catalogue/job';
import { writeWhole } from '../../suite/common/files';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { passingCases } from '../../suite/runner/testing/passing-cases';
import { prepareStack } from '../../suite/stack/stack';
import { prepare } from '../../suite/worker/prepare';
import { layerEnvironment } from '../faults/driver-pools';
import { localread, MAIN, RUN_ON_LAVAPIPE as RUN, testEnvironment } from './testing/localread';

const scratch = scratchFolders();
const [VALID] = passingCases(1);
const INVALID = 'localread.validation.barrier.command1.dst_vertex_shader.invalid.dynamic';

function withEnvironment(variables: object, cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [MAIN, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...testEnvironment(), ...variables },
  });
}

async function onOddDevice(mode: string, ...args: string[]) {
  return withEnvironment(layerEnvironment(await prepareStack({ driver: 'lavapipe' }), mode), scratch(), ...args);
}

test('--no-layer judges valid cases, skips invalid ones, and is not resumed with the layer', () => {
  const cwd = scratch();
  const { status, stdout } = localread(cwd, ...RUN, VALID, INVALID, '--no-layer');
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^Device: .*--no-layer[^]*--no-layer\)\.\nReport: .*\n$/),
  ]);
  const { checks, cases } = readResults(path.join(cwd, 'results'));
  expect(checks).toEqual({ pixels: true, layer: false });
  expect(Object.fromEntries(cases.map(({ name, status }) => [name, status]))).toEqual({
    [VALID]: 'pass',
    [INVALID]: 'skip',
  });
  expect(localread(cwd, ...RUN, VALID, INVALID, '--resume')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('its checks'),
  });
});

test('--no-pixels copies no image out, and opens no golden', () => {
  const testCase = caseOf(ROTATION);
  const copies = (pixels: boolean) =>
    prepare(jobsOf(testCase)[0], { pixels, layer: true }).draft.calls.filter(
      ({ fn }) => fn === 'vkCmdCopyImageToBuffer',
    );
  expect([copies(true).length > 0, copies(false)]).toEqual([true, []]);

  const cwd = scratch();
  writeFileSync(path.join(cwd, 'mine.json'), JSON.stringify(testCase));
  writeFileSync(path.join(cwd, 'mine.png'), 'damaged');
  expect(localread(cwd, ...RUN, 'mine.json', '--no-pixels').status).toBe(0);
});

test('a bundle made without pixels says so, and expects no image', () => {
  const cwd = scratch();
  const { stdout } = localread(cwd, 'repro', VALID, '--driver', 'lavapipe', '--no-pixels', '--out', 'bug');
  const read = (file: string) => readFileSync(path.join(cwd, 'bug', file), 'utf8');
  expect(stdout).toMatch(/^Device: .*--no-pixels[^]*--no-pixels\)\.\n$/);
  expect([read('README.md'), JSON.parse(read('expected.json')).images]).toEqual([
    expect.stringContaining('--no-pixels'),
    [],
  ]);
});

test('localread-deqp says with each result what was left out', () => {
  const args = [
    path.join(MAIN, '../../deqp/main.js'),
    `--deqp-case=${VALID},${INVALID}`,
    '--driver',
    'lavapipe',
    '--no-layer',
  ];
  const { stdout } = spawnSync(process.execPath, args, { env: testEnvironment(), encoding: 'utf8' });
  expect(stdout).toMatch(/ {2}Pass \(no validation layer[^]* {2}NotSupported \(no validation layer/);
});

describe('the self-check', () => {
  test.each(['no_options', 'own_messages'])('admits a legal device: %s', async (mode) => {
    expect(await onOddDevice(mode, 'doctor', '--driver', 'lavapipe')).toMatchObject({ status: 0 });
  });

  test('tells a 1.2 device what it needs', async () => {
    const { status, stderr } = await onOddDevice('vulkan_1_2', ...RUN, VALID);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/has Vulkan 1\.2.*needs Vulkan 1\.3/)]);
  });

  test('does not excuse a driver that draws in render pass objects alone', async () => {
    const { status, stdout } = await onOddDevice('draws_nothing', ...RUN, VALID);
    expect([status, stdout]).toEqual([1, expect.stringContaining(`FAIL ${VALID}`)]);
  });

  test('is the same in doctor as in run', () => {
    const deaf = { VK_LAYER_MESSAGE_ID_FILTER: 'SYNC-HAZARD-READ-AFTER-WRITE' };
    for (const args of [
      ['doctor', '--driver', 'lavapipe'],
      [...RUN, VALID],
    ]) {
      const { status, stdout, stderr } = withEnvironment(deaf, scratch(), ...args);
      expect([status, stdout + stderr]).toEqual([2, expect.stringContaining('did not report SYNC-HAZARD')]);
    }
  });
});

test('an implicit layer is left out unless it is allowed, which the results record', async () => {
  const cwd = scratch();
  const { VK_LAYER_PATH } = layerEnvironment(await prepareStack({ driver: 'lavapipe' }), 'none');
  const folder = VK_LAYER_PATH.split(path.delimiter).at(-1) ?? '';
  const { layer, ...manifest } = JSON.parse(readFileSync(path.join(folder, 'layer.json'), 'utf8'));
  const implicit = {
    ...layer,
    library_path: path.resolve(folder, layer.library_path),
    disable_environment: { OFF: '1' },
  };
  writeWhole(path.join(cwd, 'vulkan/implicit_layer.d/layer.json'), JSON.stringify({ ...manifest, layer: implicit }));
  const installed = { XDG_DATA_HOME: cwd, LOCALREAD_FAULT: 'own_messages' };

  const messagesWith = (variables: object) => {
    withEnvironment({ ...installed, ...variables }, cwd, ...RUN, VALID);
    const { cases, otherLayers } = readResults(path.join(cwd, 'results'));
    return [cases[0].status, !!cases[0].messages, otherLayers?.VK_LOADER_LAYERS_ALLOW];
  };
  expect(messagesWith({})).toEqual(['pass', false, undefined]);
  expect(messagesWith({ VK_LOADER_LAYERS_ALLOW: layer.name })).toEqual(['pass', true, layer.name]);
});
