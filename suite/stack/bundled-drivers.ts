// How a process reaches the drivers that set-up brings.
import path from 'node:path';
import type { DriverAccess } from './drivers';
import { loaderVariables, pathsIn } from './manifests';
import type { Bundle } from './setup/bundle';
import { glibcVersion } from './setup/debian';
import { DRIVER_MANIFEST, LIBRARIES, PORTABLE_GLIBC, RUNTIME, type PartName } from './setup/parts';
import { linkerIn } from './setup/trim';

export const DRAWING_DRIVERS = new Map<string, PartName>([
  ['lavapipe', 'mesa'],
  ['swiftshader', 'chromium'],
  ['lavapipe-next', 'mesa-next'],
]);

function needsNewerRuntime(bundle: Bundle): boolean {
  if (bundle.flavour !== 'portable') return false;
  return (glibcVersion() ?? '0').localeCompare(PORTABLE_GLIBC, 'en', { numeric: true }) < 0;
}

/** Lets a process find the libraries of some parts, and load `preload` before any other. */
export function linkingOf(bundle: Bundle, parts: PartName[], preload?: string): Pick<DriverAccess, 'env' | 'launcher'> {
  const folders = [
    ...parts.filter((part) => part !== 'chromium').map((part) => path.join(bundle.ensurePart(part), LIBRARIES)),
    ...(needsNewerRuntime(bundle) ? [path.join(bundle.ensurePart('mesa'), RUNTIME)] : []),
  ];
  if (folders.length === 0) return { env: {}, launcher: [] };
  const searchPath = [...folders, ...pathsIn('LD_LIBRARY_PATH')].join(path.delimiter);
  // A newer C library than the system's works only with the dynamic linker that goes with it.
  const linker = folders.map(linkerIn).find(Boolean);
  // By name, because a list of preloaded libraries is split at spaces.
  const first = preload ? [preload] : [];
  if (linker) {
    return {
      env: {},
      launcher: [linker, '--library-path', searchPath, ...first.flatMap((name) => ['--preload', name])],
    };
  }
  const preloads = preload && { LD_PRELOAD: [...pathsIn('LD_PRELOAD'), preload].join(':') };
  return { env: { LD_LIBRARY_PATH: searchPath, ...preloads }, launcher: [] };
}

export function drawingDriver(bundle: Bundle, driver: string, part: PartName): DriverAccess {
  const manifest = path.join(bundle.ensurePart(part), DRIVER_MANIFEST);
  const { env, launcher } = linkingOf(bundle, [part]);
  return { driver, driverPackage: bundle.packageOf(part), env: { ...loaderVariables(manifest), ...env }, launcher };
}
