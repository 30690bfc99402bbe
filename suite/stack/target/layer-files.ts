// The validation layer of `--layer`, as files for an adb or ssh target.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { layerManifestsAt } from '../layer';
import { requireExisting, requireLibrary } from '../missing';
import type { InstalledFile, Survey } from './install';

const LIBRARY = 'libVkLayer_khronos_validation.so';
/** Android's loader takes no manifests and no variables. For a plain program, it looks only here. */
const ANDROID_LAYERS = '/data/local/debug/vulkan';
const ANDROID_ADVICE =
  'A layer needs a debuggable build of Android, and `adb root`. On any other device, pass --no-layer.';

export interface LocalLayer {
  library: string;
  /** Its entry in a manifest, which Android's build of the layer comes without. */
  entry?: object;
}

export function findLayerFiles(folder: string): LocalLayer {
  requireExisting(folder, 'validation layer in', 'folder');
  const manifests = layerManifestsAt(folder);
  for (const { file, entry } of manifests) {
    const library = path.resolve(path.dirname(file), String(entry.library_path));
    if (existsSync(library)) return { library, entry };
  }
  const library = path.resolve(folder, LIBRARY);
  if (existsSync(library)) return { library };
  for (const { file, entry } of manifests) requireLibrary(file, entry.library_path);
  throw new CannotRun(`no validation layer in ${folder}: expected ${LIBRARY}, or a manifest that leads to it`);
}

export function layerFiles({ library, entry }: LocalLayer, { folder, isAndroid }: Survey): InstalledFile[] {
  if (isAndroid) {
    // Under a name of its own, it replaces nobody's file, and no other run removes it.
    const destination = `${ANDROID_LAYERS}/libVkLayer_${path.posix.basename(folder)}.so`;
    return [{ destination, source: library, advice: ANDROID_ADVICE }];
  }
  if (!entry) throw new CannotRun(`the target is not Android, so ${library} needs its manifest beside it`);
  const manifest = { file_format_version: '1.2.0', layer: { ...entry, library_path: `./${LIBRARY}` } };
  return [
    { destination: `${folder}/${LIBRARY}`, source: library },
    { destination: `${folder}/layer.json`, text: JSON.stringify(manifest) },
  ];
}
