// Files that only save time. One that is damaged or out of date counts as absent, so it never reaches a driver.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { writeWhole } from './files';
import { cacheFolder } from './paths';

const CHECKSUM_BYTES = 64;

const checksumOf = (version: string, product: Uint8Array): string => hash('sha256', hash('sha256', product) + version);

function fileOf(key: string): string {
  const name = hash('sha256', key);
  const folder = process.env.LOCALREAD_SPIRV_CACHE || path.join(cacheFolder(), 'spirv');
  return [folder, name.slice(0, 2), name.slice(2, 32)].join(path.sep);
}

/** What was last written for this key, if that was of this version. */
export function readCached(key: string, version = ''): Uint8Array | undefined {
  try {
    const contents = readFileSync(fileOf(key));
    const product = contents.subarray(CHECKSUM_BYTES);
    const isSound = checksumOf(version, product) === contents.toString('latin1', 0, CHECKSUM_BYTES);
    return isSound ? new Uint8Array(product) : undefined;
  } catch {
    return undefined;
  }
}

/** Takes the place of any other version, so that a key never has more than one file. */
export function writeCached(key: string, product: Uint8Array, version = ''): void {
  try {
    writeWhole(fileOf(key), Buffer.concat([Buffer.from(checksumOf(version, product)), product]));
  } catch {
    // A full or read-only cache costs only time.
  }
}
