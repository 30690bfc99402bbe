// The keys that a mirror's lists must be signed with.
import { readFileSync } from 'node:fs';
import { readKeys, type Key } from 'openpgp';
import { Parser } from 'tar';
import { messageOf } from '../../../common/errors';
import { tarOfPackage } from './deb';
import { collect, type Mirror } from './source';
import type { Suite } from './suite';

/** The fingerprints of Debian's archive signing keys, as its package debian-archive-keyring has them. */
const DEBIAN_KEYS = [
  'b8b80b5b623eab6ad8775c45b7c5d7d6350947f8', // Debian 12
  '04b54c3cdca79751b16bc6b5225629df75b188bd', // Debian 13
];
const LARGEST_KEYRING = 8 * 2 ** 20;

export async function keysInFile(file: string): Promise<Key[]> {
  try {
    const bytes = readFileSync(file);
    const isText = bytes.includes('-----BEGIN PGP');
    return await (isText ? readKeys({ armoredKeys: bytes.toString() }) : readKeys({ binaryKeys: bytes }));
  } catch (error) {
    throw new Error(`cannot read the keyring ${file}: ${messageOf(error)}`);
  }
}

/** Other systems lack Debian's keys, so they come from the mirror too. Only those with a known fingerprint count. */
export async function debianKeys(mirror: Mirror, suite: Suite): Promise<Key[]> {
  const keyring = suite.package('debian-archive-keyring');
  if (!keyring) throw new Error('it lacks the package debian-archive-keyring');
  const deb = await mirror.readListed({ ...keyring, size: Math.min(keyring.size, LARGEST_KEYRING) });
  const pieces: Buffer[] = [];
  const parser = new Parser({
    filter: (name) => /\/debian-archive-keyring\.(gpg|pgp)$/.test(name),
    onReadEntry: (entry) => entry.on('data', (piece) => pieces.push(piece)),
  });
  parser.end(await collect(tarOfPackage(deb), LARGEST_KEYRING));
  const keys = await readKeys({ binaryKeys: Buffer.concat(pieces) }).catch(() => []);
  const known = keys.filter((key) => DEBIAN_KEYS.includes(key.getFingerprint()));
  if (known.length === 0) throw new Error("its debian-archive-keyring holds none of Debian's keys");
  return known;
}
