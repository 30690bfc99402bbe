import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

function findPackageRoot(folder: string): string {
  const isRoot = existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder;
  return isRoot ? folder : findPackageRoot(path.dirname(folder));
}

/** The checkout or install folder, whether this file runs from source or from dist/. */
export const packageRoot: string = findPackageRoot(__dirname);

/** Where downloads and builds go. */
export function cacheFolder(): string {
  return path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'localread');
}
