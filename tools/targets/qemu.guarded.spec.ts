import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { posixWord } from '../../suite/common/shell';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { CHROMIUM } from '../../suite/stack/setup/parts';
import { prepareStack } from '../../suite/stack/stack';
import { arm64AgentCommand } from '../../suite/stack/target/arm64';
import { ensureArm64Parts } from './programs';
import { LAVAPIPE_SAMPLE, startRun, verdictsOf } from './testing/runs';

jest.setTimeout(900_000);
const scratch = scratchFolders();

test('an arm64 agent on arm64 lavapipe, with the layer, gives the verdicts of a local run', async () => {
  const { root, chromium } = ensureArm64Parts();
  const [layers, here, there] = [scratch(), scratch(), scratch()];
  const { layer } = await prepareStack({ driver: 'lavapipe' });
  const manifest = JSON.parse(readFileSync(path.join(layer.path, 'validation.json'), 'utf8'));
  manifest.layer.library_path = path.join(chromium, CHROMIUM, 'libVkLayer_khronos_validation.so');
  writeFileSync(path.join(layers, 'validation.json'), JSON.stringify(manifest));
  const command = arm64AgentCommand(root, {
    VK_DRIVER_FILES: path.join(root, 'usr/share/vulkan/icd.d/lvp_icd.json'),
    VK_LAYER_PATH: layers,
  });

  const expected = await verdictsOf(startRun(here, [...LAVAPIPE_SAMPLE, '--driver', 'lavapipe']), here);
  const target = `exec:${command.map(posixWord).join(' ')}`;
  expect(await verdictsOf(startRun(there, [...LAVAPIPE_SAMPLE, '--target', target]), there)).toEqual(expected);
  expect(new Set(readResults(there).cases.map(({ status }) => status))).toEqual(new Set(['pass', 'fail', 'crash']));
  // arm64 has vectors of 128 bits.
  expect(readResults(there).device.name).toContain('128 bits');
});
