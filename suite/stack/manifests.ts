// Finds and reads the JSON files through which the Vulkan loader knows drivers and layers.
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

export interface LayerEntry {
  name?: string;
  api_version?: string;
  library_path?: string;
}

export interface Manifest {
  ICD?: { library_path?: string };
  layer?: LayerEntry;
  layers?: LayerEntry[];
}

/** The entries of an environment variable such as PATH. */
export function pathsIn(variable: string): string[] {
  return (process.env[variable] ?? '').split(path.delimiter).filter(Boolean);
}

/** Makes the loader use one driver. Both names, because loaders differ on which they prefer. */
export function loaderVariables(manifest: string): Record<string, string> {
  return { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest };
}

/** Empty if the file cannot be read as a manifest. */
export function readManifest(file: string): Manifest {
  try {
    return Object(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
  } catch {
    return {};
  }
}

/** `place` is a manifest, or a folder of them. */
export function manifestsAt(place: string): string[] {
  try {
    return readdirSync(place)
      .filter((name) => name.endsWith('.json'))
      .map((name) => path.join(place, name));
  } catch {
    return place.endsWith('.json') ? [place] : [];
  }
}

/** Where the loader looks by itself, on systems other than Windows. */
export function systemFolders(kind: 'icd.d' | 'explicit_layer.d'): string[] {
  const roots = [
    ...['XDG_CONFIG_HOME', 'XDG_CONFIG_DIRS', 'XDG_DATA_HOME', 'XDG_DATA_DIRS'].flatMap(pathsIn),
    ...['.config', '.local/share'].map((folder) => path.join(homedir(), folder)),
    ...['/etc/xdg', '/usr/local/etc', '/etc', '/usr/local/share', '/usr/share', '/opt/homebrew/share'],
  ];
  return roots.map((root) => path.join(root, 'vulkan', kind));
}

/** The variable through which the caller's environment would name drivers. */
export function driverVariable(): string {
  return process.env.VK_DRIVER_FILES ? 'VK_DRIVER_FILES' : 'VK_ICD_FILENAMES';
}

/** The drivers that the caller's environment asks the loader for. */
export function manifestsOfEnvironment(): string[] {
  return pathsIn(driverVariable());
}
