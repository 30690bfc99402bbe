// On the RADV of the bundled Mesa, as the others need Debian unstable.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { selectCases } from '../../suite/catalogue/catalogue';
import { Pool } from '../../suite/runner/pool/pool';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { DRY_DRIVERS } from '../../suite/stack/dry-drivers';
import { prepareStack } from '../../suite/stack/stack';
import { localread } from './testing/localread';

const scratch = scratchFolders();
const DRIVER = 'radv-stable-dry';
const PASSING = 'localread.remap.locations.beyond_count.dynamic';
const CRASHING = 'localread.remap.null_array.locations.in_command.monolithic.dynamic';

afterEach(() => jest.restoreAllMocks());

test('a run names the chip, checks no pixels, and expects what the baseline lists', () => {
  const cwd = scratch();
  const { status } = localread(cwd, 'run', PASSING, CRASHING, '--driver', `${DRIVER}:polaris10`, '--jobs', '1');
  const results = JSON.parse(readFileSync(path.join(cwd, 'results/results.json'), 'utf8'));
  expect(results).toMatchObject({
    checks: { pixels: false, layer: true },
    device: { name: expect.stringContaining('POLARIS10'), driverInfo: expect.stringContaining('polaris10') },
  });
  expect(Object.fromEntries(results.cases.map(({ name, status }) => [name, status]))).toEqual({
    [PASSING]: 'pass',
    [CRASHING]: 'crash',
  });
  expect(status).toBe(0);
});

test('a device that has no mutable input attachments skips them, and one that has runs them', () => {
  const statusOn = (driver) => {
    const cwd = scratch();
    localread(cwd, 'run', 'localread.api.set_layouts.mutable.dynamic', '--driver', driver);
    return JSON.parse(readFileSync(path.join(cwd, 'results/results.json'), 'utf8')).cases[0];
  };
  expect(statusOn(DRIVER)).toMatchObject({ status: 'skip', reason: expect.stringContaining('LayoutSupport') });
  expect(statusOn('lavapipe').status).toBe('pass');
});

test('a case is skipped if it needs an extension that the shim cannot serve', async () => {
  const [entry] = selectCases(['localread.image.swapchain.acquired.loaded.dynamic']);
  const verdictWith = async (withheld) => {
    const pool = await Pool.start({ stack: { ...(await prepareStack({ driver: DRIVER })), withheld } });
    return (await pool.run(entry.make()).finally(() => pool.abort())).verdict;
  };
  expect(await verdictWith(undefined)).toMatchObject({ status: 'pass' });
  expect(await verdictWith(DRY_DRIVERS.get('radv-dry').withheld)).toEqual({
    status: 'skip',
    reason: 'needs VK_KHR_swapchain',
  });
});

test("the chip in the name comes before the one in Mesa's variable", async () => {
  jest.replaceProperty(process, 'env', { ...process.env, AMDGPU_GPU_ID: 'navi21' });
  expect((await prepareStack({ driver: DRIVER })).chip).toBe('navi21');
  expect((await prepareStack({ driver: `${DRIVER}:navi31` })).env.AMDGPU_GPU_ID).toBe('navi31');
});

test.each([
  [`${DRIVER}:abacus`, /does not start as "abacus": try polaris10/],
  ['turnip-dry:', /has no chip "": try 660/],
  ['honeykrisp-dry:m9', /has no choice of chip/],
])('%s is refused', (driver, message) => expect(prepareStack({ driver })).rejects.toThrow(message));

test.each([
  [['doctor']],
  [['run', PASSING]],
  [['fuzz', '--seed', '1', '--count', '2']],
  [['repro', PASSING, '--out', 'bundle']],
])('%j loads the driver only under the wrapper', async (command) => {
  // The manifest leads nowhere, so a process that misses the wrapper finds no device.
  const { env } = await prepareStack({ driver: DRIVER });
  const names = ['LD_PRELOAD', 'LD_LIBRARY_PATH', 'AMDGPU_GPU_ID', 'VK_DRIVER_FILES'];
  const wrapper = `env ${names.map((name) => `${name}='${env[name]}'`).join(' ')}`;
  const manifest = path.join(scratch(), 'absent.json');
  writeFileSync(manifest, '{"ICD": {"library_path": "./absent.so"}}');
  const { status, stdout } = localread(
    scratch(),
    ...command,
    '--driver',
    manifest,
    '--no-pixels',
    '--wrapper',
    wrapper,
  );
  expect(stdout).toContain('RADV NAVI31');
  expect(status).toBe(0);
});
