// Rewrites one family's folder.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { hash } from 'node:crypto';
import { writeWhole } from '../common/files';
import { decodePng, encodePng } from './png';
import { sizeOfPng } from './png-chunks';
import { isSamePicture, type Picture } from './sheet';
import type { GoldenIndex, GoldenStore, Origin } from './store';

export interface Golden {
  picture: Picture;
  origin?: Origin;
}

/** The picture in a file, unless it is missing, damaged or not of the size that is asked for. */
export function storedPicture(file: string, wanted?: Pick<Picture, 'width' | 'height'>): Picture | undefined {
  try {
    const png = readFileSync(file);
    const { width, height } = sizeOfPng(png);
    return !wanted || (width === wanted.width && height === wanted.height) ? decodePng(png) : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the file had to change. One that an optimiser has rewritten is left alone. */
export function storePicture(file: string, picture: Picture): boolean {
  const stored = storedPicture(file, picture);
  if (stored && isSamePicture(stored, picture)) return false;
  writeWhole(file, encodePng(picture));
  return true;
}

/** The PNG files of a family that none of the names leads to. */
export function orphansOf(store: GoldenStore, family: string, used: Iterable<string>): string[] {
  const folder = path.join(store.folder, family);
  const usedFiles = new Set(used);
  const files = existsSync(folder) ? readdirSync(folder).map((name) => path.join(folder, name)) : [];
  return files.filter((file) => file.endsWith('.png') && !usedFiles.has(file));
}

/**
 * Makes the folder hold exactly these goldens, each picture once. Returns a line for each file that changed.
 * Old files go last, so that an interrupted update loses none.
 */
export function storeFamily(store: GoldenStore, family: string, goldens: Map<string, Golden>): string[] {
  const index: GoldenIndex = { formatVersion: 1, sameAs: {}, origins: {} };
  const owners = new Map<string, string>();
  const changes: string[] = [];
  for (const [name, { picture, origin }] of [...goldens].sort(([first], [second]) => (first < second ? -1 : 1))) {
    const key = `${picture.width} ${hash('sha256', picture.data)}`;
    const owner = owners.get(key);
    if (origin) index.origins[name] = origin;
    if (owner) index.sameAs[name] = owner;
    else owners.set(key, name);
    if (!owner && storePicture(store.ownFile(name), picture)) changes.push(`wrote ${store.ownFile(name)}`);
  }
  const indexFile = store.indexFile(family);
  if (JSON.stringify(index) !== JSON.stringify(store.index(family))) {
    writeWhole(indexFile, `${JSON.stringify(index, null, 2)}\n`);
    changes.push(`wrote ${indexFile}`);
  }
  for (const orphan of orphansOf(
    store,
    family,
    [...owners.values()].map((name) => store.ownFile(name)),
  )) {
    rmSync(orphan);
    changes.push(`removed ${orphan}`);
  }
  return changes;
}
