import { closeSync, openSync, readSync } from 'node:fs';
import { CannotRun, messageOf } from './errors';

const MAX_TEXT_BYTES = 64 * 1024 * 1024;
const BLOCK_BYTES = 64 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
};

/** Counts while it reads, because a pipe has no size to ask for. */
function readAtMost(file: string, maxBytes: number): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const blocks: Buffer[] = [];
    for (let total = 0; total <= maxBytes;) {
      const block = Buffer.allocUnsafe(BLOCK_BYTES);
      const length = readSync(descriptor, block);
      if (length === 0) return Buffer.concat(blocks);
      blocks.push(block.subarray(0, length));
      total += length;
    }
    throw new Error(`it is over the limit of ${maxBytes} bytes`);
  } finally {
    closeSync(descriptor);
  }
}

/** `file:line:column`, which editors and terminals turn into a link. */
export function positionAt(file: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${file}:${lines.length}:${lines[lines.length - 1].length + 1}`;
}

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array, fatal: boolean): string {
  const text = new TextDecoder(encodingOf(bytes), { fatal }).decode(bytes);
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

/** Reads a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function readText(file: string, maxBytes = MAX_TEXT_BYTES): string {
  let bytes: Uint8Array;
  try {
    bytes = readAtMost(file, maxBytes);
  } catch (error) {
    throw new CannotRun(
      `cannot read ${file}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
    );
  }
  try {
    const text = decode(bytes, true);
    if (!text.includes('\0')) return text;
  } catch {
    // The lenient decoding below marks the place.
  }
  const text = decode(bytes, false);
  const position = positionAt(file, text, text.search(/[\0\ufffd]/));
  throw new CannotRun(`${position}: This is neither UTF-8 nor UTF-16 text. Save the file as UTF-8.`);
}
