import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { nearest } from '../common/suggest';
import { DRAWING_DRIVERS, drawingDriver } from './bundled-drivers';
import { DRY_DRIVERS, dryDriver, type Emulation } from './dry-drivers';
import { driverVariable, loaderVariables, manifestsAt, manifestsOfEnvironment, readManifest } from './manifests';
import { requireExisting } from './missing';
import { currentBundle, requireBundle } from './setup/bundle';
import { DRIVER_MANIFEST, type PartName } from './setup/parts';

/** How a process reaches one driver. */
export interface DriverAccess {
  /** The name of a bundled driver, `system`, or the absolute path of an ICD manifest. */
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
  /** Extensions that the device lists, but that cannot work here through no fault of the driver. */
  withheld?: string[];
  /** The chip that a dry driver takes itself to run on. */
  chip?: string;
  /** If the driver is for another processor than this machine's. */
  emulation?: Emulation;
}

const BUNDLED_NAMES = [...DRAWING_DRIVERS.keys(), ...DRY_DRIVERS.keys()];

function didYouMean(name: string, names: string[]): string {
  const meant = nearest(name.toLowerCase().split(':')[0], names);
  return meant ? `. Did you mean "${meant}"?` : '';
}

/** The real path of the library that a manifest names, if it names one by path. */
function libraryOf(manifest: string): string | undefined {
  const library = path.resolve(path.dirname(manifest), String(readManifest(manifest).ICD?.library_path));
  return existsSync(library) ? realpathSync(library) : undefined;
}

function driverAt(place: string): DriverAccess {
  const file = path.resolve(place);
  requireExisting(place, 'driver');
  if (![file, ...manifestsAt(file)].some((manifest) => readManifest(manifest).ICD?.library_path)) {
    throw new CannotRun(`${place} is not a driver's manifest: expected JSON with ICD.library_path`);
  }
  // A bundled driver keeps its libraries and its baseline, however it is named.
  const library = libraryOf(file);
  const bundle = currentBundle();
  for (const [name, part] of DRAWING_DRIVERS) {
    const bundled = bundle && libraryOf(path.join(bundle.partFolder(part), DRIVER_MANIFEST));
    if (bundled && library === bundled) return drawingDriver(bundle, name, part);
  }
  return { driver: file, env: loaderVariables(file), launcher: [] };
}

/** Takes what `--driver` takes, and downloads a bundled driver if need be. */
export function driverNamed(name: string): DriverAccess {
  if (name === 'system') return { driver: name, env: {}, launcher: [] };
  const part = DRAWING_DRIVERS.get(name);
  if (part) return drawingDriver(requireBundle(), name, part);
  const [driver, chip] = name.split(/:(.*)/s);
  const dry = DRY_DRIVERS.get(driver);
  if (dry) return dryDriver(requireBundle(), driver, dry, chip);
  if (existsSync(name) || /[/\\]|\.(json|so|dll|dylib)$/i.test(name)) return driverAt(name);
  const names = [...BUNDLED_NAMES, 'system'];
  throw new CannotRun(
    `no driver "${name}": expected ${names.join(', ')} or the path of an ICD manifest${didYouMean(name, names)}`,
  );
}

/** The parts of the bundle that a driver is made of. */
export function partsOfDriver(name: string): PartName[] {
  const part = DRAWING_DRIVERS.get(name);
  const parts = part ? [part] : DRY_DRIVERS.get(name.split(':')[0])?.parts;
  if (!parts)
    throw new CannotRun(
      `no bundled driver "${name}": expected one of ${BUNDLED_NAMES.join(', ')}${didYouMean(name, BUNDLED_NAMES)}`,
    );
  return parts;
}

/** The driver that the caller's environment asks the loader for, if it does. */
export function driverOfEnvironment(): DriverAccess | undefined {
  const manifests = manifestsOfEnvironment();
  if (manifests.length === 0) return undefined;
  // The loader passes over a missing manifest as long as it has another.
  if (!manifests.some(existsSync)) requireExisting(manifests[0], `driver in ${driverVariable()},`);
  return manifests.length === 1 ? driverAt(manifests[0]) : driverNamed('system');
}
