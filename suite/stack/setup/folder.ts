import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../common/errors';
import { rename } from '../../common/rename';
import { withLock } from './lock';

/**
 * Makes `folder` unless it exists. `fill` works in `draft` and `scratch`, and the draft becomes the folder in one step,
 * so a folder that exists is complete, whatever was interrupted.
 */
export function ensureFolder(folder: string, fill: (draft: string, scratch: string) => void): string {
  if (existsSync(folder)) return folder;
  const attempts = `${folder}.partial`;
  const discard = (): void => rmSync(attempts, { recursive: true, force: true, maxRetries: 5 });
  try {
    withLock(`${folder}.lock`, () => {
      if (existsSync(folder)) return;
      discard();
      mkdirSync(attempts);
      // A fresh name, because the children of an interrupted attempt may still be writing.
      const scratch = mkdtempSync(attempts + path.sep);
      const draft = path.join(scratch, 'draft');
      try {
        mkdirSync(draft);
        fill(draft, scratch);
        rename(draft, folder);
      } finally {
        discard();
      }
    });
  } catch (error) {
    throw error instanceof CannotRun ? error : new CannotRun(`cannot set up ${folder}: ${messageOf(error)}`);
  }
  return folder;
}
