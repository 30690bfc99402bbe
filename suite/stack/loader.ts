import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { pathsIn } from './manifests';
import { requireExisting } from './missing';
import { currentBundle, type Bundle } from './setup/bundle';
import { CHROMIUM, type PartName } from './setup/parts';

const FILE_NAMES: Partial<Record<NodeJS.Platform, string>> = { win32: 'vulkan-1.dll', darwin: 'libvulkan.1.dylib' };

function loaderIn(folders: string[], platform: NodeJS.Platform): string | undefined {
  return folders.map((folder) => path.resolve(folder, FILE_NAMES[platform] ?? 'libvulkan.so.1')).find(existsSync);
}

/** The loader of the SDK or of Homebrew, which the system does not find by name. Empty for the system's own. */
export function installedLoader(platform: NodeJS.Platform = process.platform): string {
  const prefixes = platform === 'darwin' ? [...pathsIn('HOMEBREW_PREFIX'), '/opt/homebrew', '/usr/local'] : [];
  const folders = [...pathsIn('VULKAN_SDK'), ...prefixes].map((prefix) => path.join(prefix, 'lib'));
  return loaderIn(folders, platform) ?? '';
}

export function bundledLoader(bundle: Bundle, part: PartName = 'chromium'): string {
  return path.join(bundle.ensurePart(part), CHROMIUM, 'libvulkan.so.1');
}

/** The Vulkan loader at `place`, which is a file or its folder, else the bundled one, else the installed one. */
export function findLoader(place?: string): string {
  if (place === undefined) {
    const bundle = currentBundle();
    return bundle ? bundledLoader(bundle) : installedLoader();
  }
  requireExisting(place, 'Vulkan loader at');
  const file = statSync(place).isFile() ? path.resolve(place) : loaderIn([place], process.platform);
  if (!file) throw new CannotRun(`no Vulkan loader at ${place}: expected its library, or the folder that holds it`);
  return file;
}
