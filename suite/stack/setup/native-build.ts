// The project in native/, and the Node addons that it builds.
import { cpSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { packageRoot } from '../../common/paths';
import { debianRelease, ensurePart, type PartName } from './bundle';
import { ensureBuild, readSources, type Sources } from './cached-build';
import { runProgram } from './programs';

/** The executor's core, with one of its two fronts. */
export function nativeSources(front: 'addon' | 'replay'): Sources {
  return readSources(path.join(packageRoot, 'native'), ['CMakeLists.txt'], ['cmake', 'core', front]);
}

/** The folders in which CMake finds the Vulkan headers, nlohmann JSON and shaderc, beyond those of the system. */
export function cmakePrefixes(): string[] {
  if (!debianRelease()) return [];
  const parts: PartName[] = ['headers', 'compiler', ...(debianRelease() === 'trixie' ? (['optimiser'] as const) : [])];
  return parts.map((part) => path.join(ensurePart(part), 'usr'));
}

/** The same, as flags for plain CMake. */
export function cmakeFlags(): string[] {
  const prefixes = cmakePrefixes();
  return prefixes.length > 0 ? [`-DCMAKE_PREFIX_PATH=${prefixes.join(';')}`] : [];
}

function compileAddons(settings: Record<string, string>, copy: string, product: string): void {
  const definitions = {
    ...settings,
    CMAKE_PREFIX_PATH: cmakePrefixes().join(';'),
    NODE_ADDON_API_INCLUDE: path.dirname(require.resolve('node-addon-api')),
  };
  console.error('Building the executor');
  // cmake-js wants a package.json beside the CMake project.
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ binary: { napi_versions: [8] } }));
  const args = Object.entries(definitions).flatMap(([name, value]) => (value ? [`--CD${name}=${value}`] : []));
  const cmakeJs = require.resolve('cmake-js/bin/cmake-js');
  runProgram(process.execPath, [cmakeJs, 'build', `--parallel=${availableParallelism()}`, ...args], { cwd: copy });
  cpSync(path.join(copy, 'build', 'addons'), product, { recursive: true });
}

/** The folder of the addons, which are built if need be. */
export function ensureNativeBuild(sanitizer = ''): string {
  const settings = { LOCALREAD_SANITIZE: sanitizer, LOCALREAD_WERROR: process.env.LOCALREAD_WERROR ?? '' };
  return ensureBuild({
    kind: 'native',
    sources: nativeSources('addon'),
    settings,
    compile: (copy, product) => compileAddons(settings, copy, product),
  });
}
