import { existsSync, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { manifestsAt, pathsIn, readManifest } from './manifests';
import { DRIVER_MANIFEST, ensurePart, LIBRARIES, packageOf, partFolder, type PartName } from './setup/bundle';

/** How a process reaches one driver. */
export interface DriverAccess {
  /** `lavapipe`, `swiftshader`, `lavapipe-next`, `system`, or the absolute path of an ICD manifest. */
  driver: string;
  /** The Debian package and version of a bundled driver. */
  driverPackage?: string;
  /** To add to the process's environment. */
  env: Record<string, string>;
  /** The words that go before the Node binary. */
  launcher: string[];
  /** A shell command, such as `gdb --args`, that runs each process which loads the driver. It shares the terminal. */
  wrapper?: string;
  /** The driver has no hardware under it, and draws nothing. */
  dry?: boolean;
  /** The chip that a dry driver takes itself to run on. */
  chip?: string;
}

const BUNDLED = new Map<string, PartName>([
  ['lavapipe', 'mesa'],
  ['swiftshader', 'chromium'],
  ['lavapipe-next', 'mesa-next'],
]);

/** Both names, because loaders differ on which they prefer. */
function loaderVariables(manifest: string): Record<string, string> {
  return { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest };
}

function bundledDriver(driver: string, part: PartName): DriverAccess {
  const folder = ensurePart(part);
  const env = loaderVariables(path.join(folder, DRIVER_MANIFEST));
  const access = { driver, driverPackage: packageOf(part), env, launcher: [] };
  const libraries = path.join(folder, LIBRARIES);
  const searchPath = [libraries, ...pathsIn('LD_LIBRARY_PATH')].join(path.delimiter);
  switch (part) {
    case 'mesa':
      // It comes with the libraries that the system lacks.
      return { ...access, env: { ...env, LD_LIBRARY_PATH: searchPath } };
    case 'mesa-next': {
      // It needs a newer C library than the system's, and so the dynamic linker that goes with that.
      const linker = readdirSync(libraries).find((name) => name.startsWith('ld-linux')) ?? 'ld.so';
      return { ...access, launcher: [path.join(libraries, linker), '--library-path', searchPath] };
    }
    default:
      return access;
  }
}

/** The real path of the library that a manifest names, if it names one by path. */
function libraryOf(manifest: string): string | undefined {
  const library = path.resolve(path.dirname(manifest), String(readManifest(manifest).ICD?.library_path));
  return existsSync(library) ? realpathSync(library) : undefined;
}

function driverAt(place: string): DriverAccess {
  const file = path.resolve(place);
  if (!existsSync(file)) {
    const names = [...BUNDLED.keys(), 'system'].join(', ');
    throw new CannotRun(`no driver "${place}": expected ${names} or the path of an ICD manifest`);
  }
  if (![file, ...manifestsAt(file)].some((manifest) => readManifest(manifest).ICD?.library_path)) {
    throw new CannotRun(`${place} is not a driver's manifest: expected JSON with ICD.library_path`);
  }
  // A bundled driver keeps its libraries and its baseline, however it is named.
  const library = libraryOf(file);
  for (const [name, part] of BUNDLED) {
    const bundled = libraryOf(path.join(partFolder(part), DRIVER_MANIFEST));
    if (library && library === bundled) return bundledDriver(name, part);
  }
  return { driver: file, env: loaderVariables(file), launcher: [] };
}

/** Takes what `--driver` takes, and downloads a bundled driver if need be. */
export function driverNamed(name: string): DriverAccess {
  if (name === 'system') return { driver: name, env: {}, launcher: [] };
  const part = BUNDLED.get(name);
  return part ? bundledDriver(name, part) : driverAt(name);
}

/** The driver that the caller's environment asks the loader for, if it does. */
export function driverOfEnvironment(): DriverAccess | undefined {
  const manifests = pathsIn(process.env.VK_DRIVER_FILES ? 'VK_DRIVER_FILES' : 'VK_ICD_FILENAMES');
  if (manifests.length === 0) return undefined;
  return manifests.length === 1 ? driverAt(manifests[0]) : driverNamed('system');
}
