// Folders that appear in one step, so that one which exists is complete, whatever was interrupted.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';
import { rename } from '../../common/rename';
import { withLock } from './lock';

/** Works in both folders. The draft becomes the result. */
type Fill = (draft: string, scratch: string) => void;

function makeFolder(folder: string, fill: Fill): void {
  const attempts = `${folder}.partial`;
  const discard = (): void => rmSync(attempts, { recursive: true, force: true, maxRetries: 5 });
  discard();
  mkdirSync(attempts);
  // A fresh name, because the children of an interrupted attempt may still be writing.
  const scratch = mkdtempSync(attempts + path.sep);
  const draft = path.join(scratch, 'draft');
  try {
    mkdirSync(draft);
    fill(draft, scratch);
    if (existsSync(folder)) rename(folder, path.join(scratch, 'replaced'));
    rename(draft, folder);
  } finally {
    discard();
  }
}

function underLock(folder: string, action: () => void): string {
  try {
    withLock(`${folder}.lock`, action);
  } catch (error) {
    throw error instanceof CannotRun ? error : new CannotRun(`cannot set up ${folder}: ${messageOf(error)}`);
  }
  return folder;
}

/** Makes `folder` unless it exists. */
export function ensureFolder(folder: string, fill: Fill): string {
  return existsSync(folder) ? folder : underLock(folder, () => existsSync(folder) || makeFolder(folder, fill));
}

/** What `folder` held stays if `fill` throws. */
export function replaceFolder(folder: string, fill: Fill): string {
  return underLock(folder, () => makeFolder(folder, fill));
}
