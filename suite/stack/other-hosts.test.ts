// What set-up does on systems other than the one that runs the tests.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { writeWhole } from '../common/files';
import { scratchFolders } from '../runner/testing/fakes';
import { linkingOf } from './bundled-drivers';
import { driverCommand } from './child';
import { driverNamed } from './drivers';
import { installedLoader, findLoader } from './loader';
import { enabledManifests } from './windows-registry';
import { explainBuildFailure } from './setup/build-failure';
import { Bundle, currentBundle } from './setup/bundle';
import { cmakePrefixes } from './setup/native-build';
import { LIBRARIES } from './setup/parts';
import { ProgramFailed } from './setup/programs';

// `import * as` would give a copy, on which a spy sees nothing.
const debian = require('./setup/debian');

const scratch = scratchFolders();
let folder;

beforeEach(() => {
  folder = scratch();
  jest.replaceProperty(process, 'env', { PATH: process.env.PATH, XDG_CACHE_HOME: folder });
  jest.spyOn(debian, 'debianRelease').mockReturnValue(undefined);
});
const realArch = process.arch;
const setArch = (value) => Object.defineProperty(process, 'arch', { value, configurable: true });
afterEach(() => {
  jest.restoreAllMocks();
  setArch(realArch);
});

function touch(...steps) {
  writeWhole(path.resolve(folder, ...steps), '');
  return path.resolve(folder, ...steps);
}

test('an import comes before a mirror, a mirror before Debian, and Debian before what a mirror left', () => {
  expect(currentBundle()).toBeUndefined();
  touch(new Bundle('portable').partFolder('chromium'), 'file');
  expect(currentBundle().name).toBe('portable');
  debian.debianRelease.mockReturnValue('trixie');
  expect(currentBundle().name).toBe('trixie');
  process.env.LOCALREAD_DEBIAN_MIRROR = folder;
  expect(currentBundle().name).toBe('portable');
  mkdirSync(new Bundle('imported').folder);
  expect(currentBundle().name).toBe('imported');
});

test('with no way to a bundled driver, the error gives the three ways', () => {
  const ways = /LOCALREAD_DEBIAN_MIRROR[^]*--import[^]*Containerfile/;
  expect(() => driverNamed('lavapipe')).toThrow(ways);
  mkdirSync(new Bundle('imported').folder, { recursive: true });
  expect(() => driverNamed('lavapipe-next')).toThrow(/lacks the newest lavapipe[^]*--export/);
});

test.each([
  ['Could not find VULKAN_INCLUDE using the following files', /^the build cannot find the Vulkan headers\./],
  ['No CMAKE_CXX_COMPILER could be found.', /^the build cannot find a C\+\+20 compiler\./],
  ['error: VkRenderingAttachmentLocationInfo does not name a type', /headers or the compiler are old/],
])('a failed build gets a few lines, and a log: %s', (line, message) => {
  const log = `${'chatter\n'.repeat(100)}${line}`;
  const error = explainBuildFailure(new ProgramFailed('cmake failed', log));
  expect(error.message).toMatch(message);
  expect(error.message.split('\n').length).toBeLessThan(8);
  expect(readFileSync(path.join(folder, 'localread/build.log'), 'utf8')).toBe(log);
});

test.each([
  ['2.35', true],
  ['2.36', false],
  ['2.100', false],
])("with glibc %s, the portable stack's own is used: %s", (version, isUsed) => {
  const bundle = new Bundle('portable');
  const linker = touch(bundle.partFolder('mesa'), 'runtime/ld-linux-x86-64.so.2');
  jest.spyOn(debian, 'glibcVersion').mockReturnValue(version);
  const libraries = path.join(bundle.partFolder('mesa'), LIBRARIES);
  expect(linkingOf(bundle, ['mesa'])).toEqual(
    isUsed
      ? { env: {}, launcher: [linker, '--library-path', `${libraries}:${path.dirname(linker)}`] }
      : { env: { LD_LIBRARY_PATH: libraries }, launcher: [] },
  );
});

test.each([
  ['ia32', 'usr/lib/i386-linux-gnu'],
  ['arm', 'usr/lib/arm-linux-gnueabihf'],
  ['arm64', 'usr/lib/aarch64-linux-gnu'],
])('on %s the libraries are in %s', (arch, libraries) => {
  setArch(arch);
  expect(debian.libraryFolder()).toBe(libraries);
});

test("CMake is told of vcpkg's packages", () => {
  setArch('x64');
  process.env.VCPKG_ROOT = folder;
  expect(cmakePrefixes()).toEqual([]);
  touch('installed/x64-windows/include/nlohmann/json.hpp');
  expect(cmakePrefixes()).toEqual([path.join(folder, 'installed/x64-windows')]);
});

test('the registry gives the layers that are enabled', () => {
  const exported = ['[HKEY]', '"C:\\\\Vülkan\\\\on.json"=dword:00000000', '"C:\\\\off.json"=dword:00000001', ''];
  expect(enabledManifests(exported.join('\r\n'))).toEqual(['C:\\Vülkan\\on.json']);
});

test('on Windows a wrapper keeps its quoted words', () => {
  const command = driverCommand({ env: {}, launcher: [], wrapper: '"C:\\My Tools\\cdb" -g' }, ['a.js'], 'win32');
  expect(command).toEqual(['C:\\My Tools\\cdb', '-g', process.execPath, 'a.js']);
});

test('the DYLD_ variables reach the driver through a shell that is not given them', () => {
  process.env.DYLD_LIBRARY_PATH = "/it's $here";
  const [program, ...args] = driverCommand({ env: {}, launcher: [] }, ['-p', 'process.env.DYLD_LIBRARY_PATH']);
  expect(String(execFileSync(program, args, { env: {} }))).toBe("/it's $here\n");
});

test("on macOS the loader is the SDK's, else Homebrew's", () => {
  Object.assign(process.env, { VULKAN_SDK: path.join(folder, 'sdk'), HOMEBREW_PREFIX: path.join(folder, 'brew') });
  for (const prefix of ['brew', 'sdk']) {
    const loader = touch(prefix, 'lib/libvulkan.1.dylib');
    expect(installedLoader('darwin')).toBe(loader);
  }
});

test('--loader takes a file or its folder', () => {
  expect(() => findLoader(folder)).toThrow('no Vulkan loader at');
  const loader = touch('libvulkan.so.1');
  expect([loader, folder].map(findLoader)).toEqual([loader, loader]);
});
