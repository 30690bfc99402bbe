// The project in native/, and the Node addons that it builds.
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { packageRoot } from '../../common/paths';
import { explainBuildFailure } from './build-failure';
import { currentBundle, type Bundle } from './bundle';
import { digestOf, ensureBuild, productFolder, readSources, type Build, type Sources } from './cached-build';
import { LIBRARIES, type PartName } from './parts';
import { runProgram } from './programs';

/** The executor's core, with one of its fronts. */
export function nativeSources(front: 'addon' | 'replay' | 'agent'): Sources {
  return readSources(path.join(packageRoot, 'native'), ['CMakeLists.txt'], ['cmake', 'core', front]);
}

/** Where `vcpkg install` puts its packages. */
function vcpkgPrefixes(): string[] {
  const roots = [process.env.VCPKG_ROOT, process.env.VCPKG_INSTALLATION_ROOT];
  const triplet = `${process.arch === 'ia32' ? 'x86' : process.arch}-windows`;
  return roots.flatMap((root) => (root ? [path.join(root, 'installed', triplet)] : [])).filter(existsSync);
}

/** The folders in which CMake finds the Vulkan headers, nlohmann JSON and shaderc, beyond those of the system. */
export function cmakePrefixes(bundle: Bundle | undefined = currentBundle()): string[] {
  if (!bundle) return vcpkgPrefixes();
  const parts: PartName[] = ['headers', 'compiler', ...(bundle.flavour === 'trixie' ? (['optimiser'] as const) : [])];
  // Only on Debian does CMake look in Debian's folder of libraries by itself.
  const libraries = bundle.flavour === 'portable' ? [path.join(bundle.ensurePart('compiler'), LIBRARIES)] : [];
  return [...parts.map((part) => path.join(bundle.ensurePart(part), 'usr')), ...libraries];
}

/** The same, as flags for plain CMake. */
export function cmakeFlags(): string[] {
  const prefixes = cmakePrefixes();
  return prefixes.length > 0 ? [`-DCMAKE_PREFIX_PATH=${prefixes.join(';')}`] : [];
}

/** The build of the addons leaves it beside them, as it is most of the work of building the agent or the replayer. */
export const CORE_LIBRARY = 'liblocalread_core.a';

/** Only then is one build of the core sure to link with another. */
function hasPlainCompiler(): boolean {
  return process.platform === 'linux' && !process.env.CXX && !process.env.CXXFLAGS;
}

function compileAddons(settings: Record<string, string>, copy: string, product: string): void {
  const definitions = {
    ...settings,
    NODE_ADDON_API_INCLUDE: path.dirname(require.resolve('node-addon-api')),
  };
  console.error('Building the executor');
  // cmake-js wants a package.json beside the CMake project.
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ binary: { napi_versions: [8] } }));
  const args = Object.entries(definitions).flatMap(([name, value]) => (value ? [`--CD${name}=${value}`] : []));
  const cmakeJs = require.resolve('cmake-js/bin/cmake-js');
  runProgram(process.execPath, [cmakeJs, 'build', `--parallel=${availableParallelism()}`, ...args], { cwd: copy });
  cpSync(path.join(copy, 'build', 'addons'), product, { recursive: true });
  const core = path.join(copy, 'build', CORE_LIBRARY);
  if (hasPlainCompiler() && existsSync(core)) cpSync(core, path.join(product, CORE_LIBRARY));
}

function addonBuild(sanitizer: string, bundle: Bundle | undefined): Build {
  const settings = { LOCALREAD_SANITIZE: sanitizer, LOCALREAD_WERROR: process.env.LOCALREAD_WERROR ?? '' };
  return {
    kind: 'native',
    sources: nativeSources('addon'),
    settings: { ...settings, portable: bundle?.flavour === 'portable' || undefined },
    compile: (copy, product) =>
      compileAddons({ ...settings, CMAKE_PREFIX_PATH: cmakePrefixes(bundle).join(';') }, copy, product),
  };
}

/** The flags that spare a program for this machine from compiling the core, if the addons have been built. */
export function builtCoreFlags(): string[] {
  const core = path.join(productFolder(addonBuild('', currentBundle())), CORE_LIBRARY);
  return hasPlainCompiler() && existsSync(core) ? [`-DLOCALREAD_BUILT_CORE=${core}`] : [];
}

/** The folder of an imported bundle that holds addons, so that a machine with no compiler can run. */
export const READY_ADDONS = 'addons';

/** Where those of these very sources are. */
export function readyAddonsPath(): string {
  return path.join(READY_ADDONS, digestOf(nativeSources('addon')));
}

/** The folder of the addons, which are built if need be. */
export function ensureNativeBuild(sanitizer = '', bundle: Bundle | undefined = currentBundle()): string {
  if (bundle?.name === 'imported' && !sanitizer && !process.env.LOCALREAD_WERROR) {
    const ready = path.join(bundle.folder, readyAddonsPath());
    if (existsSync(ready)) return ready;
  }
  try {
    return ensureBuild(addonBuild(sanitizer, bundle));
  } catch (error) {
    throw explainBuildFailure(error);
  }
}
