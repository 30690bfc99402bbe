import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { cacheFolder, packageRoot } from '../../common/paths';
import { debianRelease, ensurePart } from './bundle';
import { ensureFolder } from './folder';
import { runProgram, versionOf } from './programs';

const NATIVE = path.join(packageRoot, 'native');
const SOURCE_FOLDERS = ['cmake', 'core', 'addon'];

function sourceFiles(): string[] {
  const inFolder = (folder: string): string[] =>
    readdirSync(path.join(NATIVE, folder)).map((file) => `${folder}/${file}`);
  return ['CMakeLists.txt', ...SOURCE_FOLDERS.flatMap(inFolder).sort()];
}

/** The folders in which CMake finds the Vulkan headers, nlohmann JSON and shaderc, beyond those of the system. */
export function cmakePrefixes(): string[] {
  return debianRelease() ? [ensurePart('headers'), ensurePart('compiler')].map((part) => path.join(part, 'usr')) : [];
}

function compile(settings: Record<string, string>, draft: string, scratch: string): void {
  if (!versionOf('cmake')) throw new CannotRun('CMake is not installed. The build needs it and a C++20 compiler.');
  const definitions = {
    ...settings,
    CMAKE_PREFIX_PATH: cmakePrefixes().join(';'),
    NODE_ADDON_API_INCLUDE: path.dirname(require.resolve('node-addon-api')),
  };
  console.error('Building the executor');

  // cmake-js wants a package.json beside the CMake project, and the install folder must stay untouched.
  const source = path.join(scratch, 'native');
  for (const file of sourceFiles()) cpSync(path.join(NATIVE, file), path.join(source, file));
  writeFileSync(path.join(source, 'package.json'), JSON.stringify({ binary: { napi_versions: [8] } }));
  const args = Object.entries(definitions).flatMap(([name, value]) => (value ? [`--CD${name}=${value}`] : []));
  const cmakeJs = require.resolve('cmake-js/bin/cmake-js');
  runProgram(process.execPath, [cmakeJs, 'build', `--parallel=${availableParallelism()}`, ...args], { cwd: source });
  cpSync(path.join(source, 'build', 'addons'), draft, { recursive: true });
}

/** The folder of the addons, built if need be. It is named by a digest of the sources, so checkouts share it. */
export function ensureNativeBuild(sanitizer = ''): string {
  const settings = { LOCALREAD_SANITIZE: sanitizer, LOCALREAD_WERROR: process.env.LOCALREAD_WERROR ?? '' };
  const digest = createHash('sha256').update(
    JSON.stringify([process.platform, process.arch, debianRelease(), settings]),
  );
  for (const file of sourceFiles()) digest.update(file).update(readFileSync(path.join(NATIVE, file)));
  const folder = path.resolve(cacheFolder(), 'native', digest.digest('hex').slice(0, 16));
  return ensureFolder(folder, (draft, scratch) => compile(settings, draft, scratch));
}
