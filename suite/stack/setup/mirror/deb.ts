// A Debian package is an `ar` archive, one of whose members is a compressed tar of its files.
import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { XzReadableStream } from 'xz-decompress';

const AR_START = '!<arch>\n';
const AR_HEADER = 60;

/** The contents of a file, whose name says how it is compressed. */
export function decompressed(name: string, bytes: Buffer): AsyncIterable<Uint8Array> {
  if (name.endsWith('.xz')) return new XzReadableStream(new Blob([new Uint8Array(bytes)]).stream());
  if (name.endsWith('.gz')) return Readable.from([bytes]).pipe(createGunzip());
  throw new Error(`cannot decompress ${name}`);
}

export function tarOfPackage(deb: Buffer): AsyncIterable<Uint8Array> {
  for (let at = AR_START.length; at + AR_HEADER <= deb.length;) {
    const header = deb.toString('latin1', at, at + AR_HEADER);
    const name = header.slice(0, 16).replace(/\/? *$/, '');
    const size = Number(/^\d+/.exec(header.slice(48))?.[0]);
    at += AR_HEADER;
    if (name.startsWith('data.tar')) return decompressed(name, deb.subarray(at, at + size));
    at += size + (size % 2);
  }
  throw new Error('a package holds no files');
}
