import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { Pool } from '../runner/pool/pool';
import { probeDevices } from './probe';
import { prepareStack } from './stack';
import { installOnTarget } from './target/remote-target';

const folder = mkdtempSync(path.join(tmpdir(), 'local réad-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => jest.restoreAllMocks());

const setEnvironment = (variables) => jest.replaceProperty(process, 'env', { ...process.env, ...variables });

function write(name, manifest) {
  writeFileSync(path.join(folder, name), JSON.stringify(manifest));
  return path.join(folder, name);
}

test("a bundled driver's manifest stands for its name", async () => {
  const stack = await prepareStack({ driver: 'swiftshader' });
  expect(stack.driverPackage).toMatch(/^chromium-common \d+\./);
  expect(await prepareStack({ driver: stack.env.VK_DRIVER_FILES })).toEqual(stack);
  setEnvironment({ VK_DRIVER_FILES: stack.env.VK_DRIVER_FILES });
  expect(await prepareStack({})).toEqual(stack);
  expect((await prepareStack({ driver: 'lavapipe' })).driver).toBe('lavapipe');
});

test("the caller's layer folders stay reachable, after ours", async () => {
  setEnvironment({ VK_ADD_LAYER_PATH: folder, VK_LAYER_PATH: '' });
  const stack = await prepareStack({ driver: 'swiftshader' });
  expect(stack.env.VK_LAYER_PATH.split(path.delimiter)).toEqual([stack.layer.path, folder]);
});

const LOST_LIBRARY = `names is missing: there is no such file as ${path.join(folder, 'lost.so')}`;
const lostLayer = () =>
  write('layer.json', { layer: { name: 'VK_LAYER_KHRONOS_validation', library_path: './lost.so' } });

test("a missing driver of the caller's environment is reported with its variable", async () => {
  setEnvironment({ VK_DRIVER_FILES: ['a.json', 'b.json'].join(path.delimiter) });
  await expect(prepareStack({})).rejects.toThrow(/VK_DRIVER_FILES, "a.json": there is no such file/);
});

test('a library that the linker has to find is left to it', async () => {
  for (const library_path of ['libvulkan_mine.so', '/usr/$LIB/libvulkan_mine.so']) {
    const driver = write('searched.json', { ICD: { library_path } });
    expect((await prepareStack({ driver })).driver).toBe(driver);
  }
});

test.each([
  [() => ({ driver: 'lavapip' }), /no driver "lavapip": expected lavapipe, swiftshader/],
  [() => ({ driver: 'SwiftShadr' }), /Did you mean "swiftshader"\?/],
  [() => ({ driver: 'build/icd.json' }), `there is no such file as ${path.resolve('build/icd.json')}`],
  [() => ({ driver: 'icd.json' }), /^no driver "icd.json": there is no such file/],
  [() => ({ layer: 'absent' }), /^no validation layer in "absent": there is no such folder/],
  [() => ({ loader: 'absent' }), /^no Vulkan loader at "absent": there is no such file/],
  [() => ({ driver: write('lost.json', { ICD: { library_path: './lost.so' } }) }), LOST_LIBRARY],
  [() => ({ driver: 'swiftshader', layer: lostLayer() }), LOST_LIBRARY],
  [() => ({ driver: write('other.json', { name: 1 }) }), /is not a driver's manifest/],
  [() => ({ driver: 'swiftshader', layer: __dirname }), /no validation layer in/],
])('a bad choice is refused with its cause: %#', async (choice, message) => {
  const attempt = prepareStack(choice());
  await expect(attempt).rejects.toThrow(CannotRun);
  await expect(attempt).rejects.toThrow(message);
});

test.each([
  [() => ({ agent: 'absent' }), /^no agent at "absent": there is no such file/],
  [() => ({ layer: 'absent' }), /^no validation layer in "absent": there is no such folder/],
  [() => ({ layer: lostLayer() }), LOST_LIBRARY],
])('a missing file is reported before a target is needed: %#', (choice, message) =>
  expect(installOnTarget('no target', undefined, choice())).rejects.toThrow(message),
);

test('a probe finds the devices', async () => {
  const stack = await prepareStack({ driver: 'swiftshader', device: 'swiftSHADER' });
  const device = { identity: { name: expect.stringContaining('SwiftShader') }, localRead: true };
  expect(probeDevices(stack)).toMatchObject({ devices: [device] });
});

test('a probe says why a driver or a layer does not load', async () => {
  const library_path = './broken.so';
  write(library_path, 'no library');
  const driver = write('driver.json', { file_format_version: '1.0.0', ICD: { library_path, api_version: '1.3.0' } });
  expect(probeDevices(await prepareStack({ driver })).error).toMatch(/no working Vulkan driver[^]*broken\.so/);

  const about = { type: 'GLOBAL', api_version: '1.4.1', implementation_version: '1', description: '' };
  write('layer.json', {
    file_format_version: '1.2.0',
    layer: { name: 'VK_LAYER_KHRONOS_validation', library_path, ...about },
  });
  const stack = await prepareStack({ driver: 'swiftshader', layer: folder });
  expect(stack.layer).toEqual({ path: folder, version: '1.4.1' });
  await expect(Pool.start({ stack })).rejects.toThrow(/a layer does not load[^]*broken\.so/);
});

test('a probe survives a crash', async () => {
  const addon = path.join(folder, 'crash.js');
  writeFileSync(addon, 'console.error("oops"); process.kill(process.pid, "SIGKILL")');
  const stack = await prepareStack({ driver: 'swiftshader' });
  expect(probeDevices({ ...stack, addon }).error).toMatch(/crashed.*SIGKILL.*oops/);
});
