// Takes the whole stack from one machine to another.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { filesUnder, withScratchFolder } from '../../common/files';
import { readArchive, writeArchive } from './archive';
import { Bundle, requireBundle } from './bundle';
import { glibcVersion, processorName } from './debian';
import { replaceFolder } from './folder';
import { CORE_LIBRARY, ensureNativeBuild, READY_ADDONS, readyAddonsPath } from './native-build';
import type { PartName } from './parts';

/** All that `npm start` and `npm test` use. */
export const BASIC_PARTS: PartName[] = ['headers', 'compiler', 'chromium', 'mesa', 'drm-shim'];

/** Gives the bundle that it wrote, which on Debian is not the one in use: that one counts on Debian's libraries. */
export function exportStack(archive: string, extraParts: PartName[]): Bundle {
  if (extraParts.includes('mesa-next-dry-arm64')) {
    throw new CannotRun('panvk-dry cannot be exported from this machine, where it needs qemu and a cross compiler');
  }
  const current = requireBundle();
  const bundle = current.flavour === 'portable' ? current : new Bundle('portable');
  withScratchFolder((folder) => {
    for (const part of new Set([...BASIC_PARTS, ...extraParts])) {
      cpSync(bundle.ensurePart(part), path.join(folder, part), { recursive: true });
    }
    const filter = (file: string): boolean => path.basename(file) !== CORE_LIBRARY;
    cpSync(ensureNativeBuild('', bundle), path.join(folder, readyAddonsPath()), { recursive: true, filter });
    writeArchive(archive, folder, filesUnder(folder).sort(), processorName());
  });
  return bundle;
}

/** Addons that were built on a newer system do not load, and are better built again. */
function dropAddonsThatDoNotLoad(folder: string): void {
  const addons = path.join(folder, READY_ADDONS);
  const files = existsSync(addons) ? filesUnder(addons).filter((file) => file.endsWith('.node')) : [];
  const script = 'process.argv.slice(1).forEach((file) => process.dlopen({ exports: {} }, file))';
  if (spawnSync(process.execPath, ['-e', script, ...files.map((file) => path.join(addons, file))]).status !== 0)
    rmSync(addons, { recursive: true });
}

/** A stack that was imported earlier stays if this one is refused. */
export function importStack(archive: string): Bundle {
  if (!glibcVersion()) throw new CannotRun('an archive of the stack works only on Linux with glibc');
  const bundle = new Bundle('imported');
  replaceFolder(bundle.folder, (draft) => {
    readArchive(archive, draft, processorName());
    const absent = BASIC_PARTS.find((part) => !existsSync(path.join(draft, part, 'versions.json')));
    if (absent) throw new CannotRun(`${archive} is not a whole stack: it lacks the part "${absent}"`);
    dropAddonsThatDoNotLoad(draft);
  });
  return bundle;
}
