import { closeSync, openSync, readSync } from 'node:fs';
import { CannotRun, messageOf } from './errors';

const MAX_TEXT_BYTES = 64 * 1024 * 1024;
const BLOCK_BYTES = 64 * 1024;

/** What stands for a byte that is not UTF-8. */
export const STRAY_BYTE = '\ufffd';

/** The first group of each match is a comment. */
const HASH_COMMENTS = /^[ \t]*(#.*)/gm;
export const C_COMMENTS = /"(?:\\.|[^"\\\n])*"|(\/\/.*|\/\*[^]*?(?:\*\/|$))/g;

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

export function readBytes(file: string, maxBytes: number): Buffer {
  try {
    return readAtMost(file, maxBytes);
  } catch (error) {
    throw new CannotRun(
      `cannot read ${file}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
    );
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

/** The second byte of a Shift-JIS or GBK character can be that of a backslash, which would continue a comment. */
function withoutFalseBackslash(match: string, comment?: string): string {
  return comment ? match.replace(/(?<=\P{ASCII})\\$/gmu, STRAY_BYTE) : match;
}

/**
 * Reads a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. Its
 * `comments` may be in any code page. Elsewhere that is refused, as we would have to guess what was meant.
 */
export function readText(file: string, maxBytes = MAX_TEXT_BYTES, comments?: RegExp): string {
  const bytes = readBytes(file, maxBytes);
  try {
    const text = decode(bytes, true);
    if (!text.includes('\0')) return text;
  } catch {
    // The lenient decoding below marks the place.
  }
  const text = decode(bytes, false);
  const blank = (match: string, comment?: string): string => (comment ? match.replaceAll(STRAY_BYTE, ' ') : match);
  const offset = (comments ? text.replace(comments, blank) : text).search(/[\0\ufffd]/);
  if (comments && offset < 0) return text.replace(comments, withoutFalseBackslash);
  const position = positionAt(file, text, offset);
  throw new CannotRun(`${position}: This is neither UTF-8 nor UTF-16 text. Save the file as UTF-8.`);
}

/** For baselines, skips and their like. */
export function readList(file: string): string {
  return readText(file, MAX_TEXT_BYTES, HASH_COMMENTS);
}

/** The lines of such a file that are neither blank nor comments. */
export function readEntries(file: string): string[] {
  const lines = readList(file).split('\n');
  return lines.map((line) => line.trim()).filter((line) => line && !line.startsWith('#'));
}
