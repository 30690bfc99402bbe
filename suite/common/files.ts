import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { CannotRun, messageOf } from './errors';
import { rename } from './rename';

/**
 * Writes all of the file or none of it, so that a full disk or a kill leaves the old contents. `rest` follows
 * `contents`, for a file too large to hold in memory. write-file-atomic cannot do that, and hooks the signals that a run handles.
 */
export function writeWhole(file: string, contents: string | Uint8Array, rest: Iterable<string> = []): void {
  const partial = `${file}.${process.pid}.partial`;
  let hasFolder = false;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    hasFolder = true;
    writeFileSync(partial, contents);
    for (const piece of rest) appendFileSync(partial, piece);
    rename(partial, file);
  } catch (error) {
    if (hasFolder) rmSync(partial, { force: true });
    throw new CannotRun(`cannot write ${file}: ${messageOf(error)}`);
  }
}

/** Lends a new temporary folder to `action`, and removes it afterwards. */
export function withScratchFolder<Value>(action: (folder: string) => Value): Value {
  const folder = mkdtempSync(path.join(tmpdir(), 'localread-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Everything but the folders, as paths from `folder` with forward slashes. Unlike Node's own listing, it is sure to follow no link. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? filesUnder(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
      : [entry.name],
  );
}
