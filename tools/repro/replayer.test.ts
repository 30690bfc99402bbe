// The replayer on a stored bundle: lavapipe's lost write, as the first release wrote it. Never regenerate that bundle.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { selectCases } from '../../suite/catalogue/catalogue';
import { prepareStack } from '../../suite/stack/stack';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { writePlanFile } from './plan-file';
import { ensureReplayer } from './replayer';
import { BUILD_MILLISECONDS, replay } from './testing/replay';

const STORED = path.join(__dirname, 'fixtures/format-1');
const SPIRV = `blobs/${readdirSync(path.join(STORED, 'blobs')).find((name) => name.endsWith('.spv'))}`;
const scratch = scratchFolders();

type Edit = (bytes: Buffer) => Buffer | string;
const truncate: Edit = (bytes) => bytes.subarray(0, 4 * (bytes.length >> 3));
const flipBit: Edit = (bytes) => Buffer.from(bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 1 : byte)));
const replace = (old: string, fresh: string) => (bytes: Buffer) => String(bytes).replace(old, fresh);

function copyWith(file: string, edit?: Edit) {
  const folder = scratch();
  cpSync(STORED, folder, { recursive: true });
  const target = path.join(folder, file);
  if (edit) writeFileSync(target, edit(readFileSync(target)));
  else rmSync(target);
  return folder;
}

const refusal = (cause: string) => ({ status: 2, stderr: expect.stringContaining(cause) });

beforeAll(() => void ensureReplayer(), BUILD_MILLISECONDS);

test('a bundle of format 1 still replays, with the layer or without', async () => {
  const saying = (text: string) => ({ status: 0, stdout: expect.stringContaining(`Validation layer: ${text}`) });
  expect(await replay('swiftshader', [STORED, '--device', 'swift'])).toMatchObject(saying('on'));
  expect(await replay('swiftshader', [STORED, '--no-layer'])).toMatchObject(saying('off'));
  expect(await replay('swiftshader', [STORED], { env: { VK_LAYER_PATH: scratch() } })).toMatchObject(saying('off, as'));
});

test.each(['plan.json', 'expected.json', 'expected/a.bounds', SPIRV])('a damaged %s is refused', async (file) => {
  for (const edit of [truncate, flipBit])
    expect(await replay('swiftshader', [copyWith(file, edit)])).toMatchObject(refusal(`${file} is damaged`));
  expect(await replay('swiftshader', [copyWith(file, truncate), '--edited'])).toMatchObject(
    refusal(`${file} is damaged`),
  );
  expect(await replay('swiftshader', [copyWith(file)])).toMatchObject(refusal('cannot read'));
});

test.each<[string, string, Edit]>([
  ['bundle.json is damaged', 'bundle.json', truncate],
  ['bundle.json has formatVersion 2', 'bundle.json', replace('"formatVersion": 1', '"formatVersion": 2')],
  ['plan.json has formatVersion 2', 'plan.json', replace('"formatVersion": 1', '"formatVersion": 2')],
  ['nests too deeply', 'plan.json', () => '['.repeat(100_000)],
  ['lies outside', 'plan.json', replace('blobs/upload', '../upload')],
  ['unknown id', 'plan.json', replace('"@image_a"', '"@nothing"')],
  ['lacks VK_KHR_absent', 'plan.json', replace('VK_KHR_dynamic_rendering_local_read', 'VK_KHR_absent')],
  ['not the bug in the report', 'plan.json', replace('"mipLevels": 1', '"mipLevels": 0')],
  ['do not fit', 'expected.json', replace('"offset": 24', '"offset": 25')],
  ['does not read back', 'expected.json', replace('"offset": 0', '"offset": 4000000000')],
])('an edited bundle cannot run: %s', async (cause, file, edit) => {
  expect(await replay('swiftshader', [copyWith(file, edit), '--edited'])).toMatchObject(refusal(cause));
});

test.each([
  ['no device matches', [STORED, '--device', 'absent']],
  ['unexpected argument', [STORED, '--fast']],
  ['needs a value', [STORED, '--device']],
  ['name a bundle', []],
])('bad arguments are refused: %s', async (cause, args) => {
  expect(await replay('swiftshader', args)).toMatchObject(refusal(cause));
});

test('the benchmark replays each plan that the device can run', async () => {
  const jobs = [...selectCases(['localread.scene.split_greyscale.kept_mapped.*'])].map((entry) => entry.make());
  const beyond = { ...jobs[0], name: 'beyond', case: { ...jobs[0].case, build: { entryPoints: 'core' as const } } };
  const file = path.join(scratch(), 'plans.jsonl');
  const stack = await prepareStack({ driver: 'swiftshader' });
  expect(writePlanFile({ jobs: [...jobs, beyond], stack, file })).toEqual({
    written: 3,
    skipped: {
      beyond: ['Vulkan 1.4'],
      'localread.scene.split_greyscale.kept_mapped.tile_image': ['shaderTileImageColorReadAccess'],
    },
  });
  expect(await replay('swiftshader', ['--benchmark', file])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Replayed 3 plans in \d+\.\d+ s; 3 ran to the end/),
  });
});
