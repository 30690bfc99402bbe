// `localread repro` on the real bugs of the bundled drivers.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ruleText } from '../../suite/case/rules';
import { nativeSources } from '../../suite/stack/setup/native-build';
import { versionOf } from '../../suite/stack/setup/programs';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { localread } from '../cli/testing/localread';
import { ensureReplayer } from './replayer';
import { BUILD_MILLISECONDS, replay } from './testing/replay';

const CRASH = 'localread.remap.unused.read_without_location.dynamic';
const LOST_WRITE = 'localread.remap.locations.beyond_count.dynamic';
const scratch = scratchFolders();

function repro(selector: string, driver: string, out: string) {
  return localread(scratch(), 'repro', selector, '--driver', driver, '--out', out);
}

function bundleOf(selector: string, driver: string, out = scratch()) {
  expect(repro(selector, driver, out)).toMatchObject({ status: 0 });
  return out;
}

const textIn = (bundle: string, file: string) => readFileSync(path.join(bundle, file), 'utf8');
const ending = (status: number, text: string | RegExp) => ({ status, stdout: expect.stringMatching(text) });

beforeAll(() => void ensureReplayer(), BUILD_MILLISECONDS);

describe("SwiftShader's crash", () => {
  let bundle: string;
  beforeAll(() => void (bundle = bundleOf(CRASH, 'swiftshader')));

  test('is reported with the driver and the rule', () => {
    for (const text of ['SwiftShader', 'SIGILL', ruleText('IDX-5')])
      expect(textIn(bundle, 'README.md')).toContain(text);
  });

  test('is placed in a call of the listing, and lavapipe does not have it', async () => {
    const { status, stdout } = await replay('swiftshader', [bundle]);
    const [, index, fn] = /crashed \(SIGILL\) in call (\d+), (\w+)/.exec(stdout) ?? [];
    expect([status, fn]).toEqual([1, 'vkQueueSubmit']);
    expect(textIn(bundle, 'calls.txt')).toContain(`/* ${index} */ ${fn}(`);
    expect(await replay('lavapipe', [bundle])).toMatchObject(ending(0, 'The bug is not there'));
  });

  (versionOf('gdb') ? test : test.skip)('stops gdb inside the driver', async () => {
    const wrapper = ['gdb', '-nx', '-batch', '-ex', 'run', '--args'];
    const { stdout } = await replay('swiftshader', [bundle], { wrapper });
    expect(stdout).toMatch(/received signal SIGILL[^]*libvk_swiftshader/);
  });
});

test("lavapipe's lost write replays, and SwiftShader does not have it", async () => {
  const bundle = bundleOf(LOST_WRITE, 'lavapipe');
  const [firstTexel] = /first at .*/.exec(textIn(bundle, 'README.md')) ?? ['no texel'];
  expect(await replay('lavapipe', [bundle])).toMatchObject({ status: 1, stdout: expect.stringContaining(firstTexel) });
  expect(await replay('swiftshader', [bundle])).toMatchObject(ending(0, 'The bug is not there'));

  const files = ['expected/a.png', ...[...nativeSources('replay').keys()].map((file) => `replayer/${file}`)];
  expect(files.filter((file) => !existsSync(path.join(bundle, file)))).toEqual([]);
  expect(readdirSync(path.join(bundle, 'glsl'))).toHaveLength(2);
});

test('a case file with floats, depth, stencil and samples replays, and replaces an earlier bundle', async () => {
  const file = path.join(scratch(), 'mixed.json');
  const attachments = {
    half: { format: 'r16g16_sfloat', samples: 4 },
    srgb: { format: 'r8g8b8a8_srgb', samples: 4 },
    depth: { format: 'd32_sfloat_s8_uint', samples: 4 },
  };
  const steps = [
    { op: 'begin', color: ['half', 'srgb'], depthStencil: 'depth' },
    { op: 'draw', writes: [0, 1], depth: {}, stencil: {} },
    { op: 'end' },
  ];
  writeFileSync(
    file,
    JSON.stringify({ name: 'own.mixed', description: 'Mixed.', rules: ['LOC-1'], attachments, steps }),
  );
  const bundle = bundleOf(file, 'lavapipe', bundleOf(LOST_WRITE, 'lavapipe'));
  expect(existsSync(path.join(bundle, 'expected/a.png'))).toBe(false);
  expect(await replay('lavapipe', [bundle])).toMatchObject(ending(0, 'own.mixed'));
});

test('a case that is invalid on purpose expects its error, and needs the layer', async () => {
  const bundle = bundleOf('localread.validation.barrier.command1.global.vertex_stage.invalid.dynamic', 'lavapipe');
  expect(await replay('lavapipe', [bundle])).toMatchObject(ending(0, 'Error VUID-'));
  expect(await replay('lavapipe', [bundle, '--no-layer'])).toMatchObject({ status: 2 });
  expect(await replay('lavapipe', [bundle], { env: { VK_LAYER_PATH: scratch() } })).toMatchObject({ status: 2 });

  const expected = JSON.parse(textIn(bundle, 'expected.json'));
  writeFileSync(path.join(bundle, 'expected.json'), JSON.stringify({ ...expected, errors: ['VUID-other'] }));
  expect(await replay('lavapipe', [bundle, '--edited'])).toMatchObject(ending(1, /did not raise VUID-other\n.*raised/));
});

test("a folder's own files are never overwritten", () => {
  const out = scratch();
  writeFileSync(path.join(out, 'README.md'), 'Mine.');
  expect(repro(LOST_WRITE, 'lavapipe', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('in the way'),
  });
  expect(readdirSync(out)).toEqual(['README.md']);
});

test('a pattern must match one case', () => {
  const { status, stderr } = repro('localread.scene.*', 'lavapipe', scratch());
  expect([status, stderr]).toEqual([2, expect.stringContaining('a bundle holds one case')]);
});
