import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from './errors';

/**
 * Writes all of the file or none of it, so that a full disk or a kill leaves the old contents. `rest` follows
 * `contents`, for a file too large to hold in memory.
 */
export function writeWhole(file: string, contents: string | Uint8Array, rest: Iterable<string> = []): void {
  const partial = `${file}.${process.pid}.partial`;
  let hasFolder = false;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    hasFolder = true;
    writeFileSync(partial, contents);
    for (const piece of rest) appendFileSync(partial, piece);
    renameSync(partial, file);
  } catch (error) {
    if (hasFolder) rmSync(partial, { force: true });
    throw new CannotRun(`cannot write ${file}: ${messageOf(error)}`);
  }
}
