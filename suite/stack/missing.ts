// A path that leads nowhere is reported as that, before a loader can turn it into a vaguer complaint.
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';

/** `what` completes "no …". */
export function requireExisting(place: string, what: string, kind = 'file'): void {
  if (!existsSync(place))
    throw new CannotRun(`no ${what} "${place}": there is no such ${kind} as ${path.resolve(place)}`);
}

/** Throws if a manifest names its library by a path, and nothing is there. */
export function requireLibrary(manifest: string, library: unknown): void {
  // The dynamic linker searches for a bare name, and expands words such as $LIB.
  if (typeof library !== 'string' || !/[/\\]/.test(library) || library.includes('$')) return;
  // Loaders differ on whether they follow a link to the manifest.
  const places = [manifest, realpathSync(manifest)].map((file) => path.resolve(path.dirname(file), library));
  if (!places.some(existsSync))
    throw new CannotRun(`the library that ${manifest} names is missing: there is no such file as ${places[0]}`);
}
