import { readFileSync, statSync } from 'node:fs';
import { CannotRun, messageOf } from '../common/errors';

const MAX_TEXT_BYTES = 64 * 1024 * 1024;

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** Reads a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function readText(file: string, maxBytes = MAX_TEXT_BYTES): string {
  let bytes: Uint8Array;
  try {
    const { size } = statSync(file);
    if (size > maxBytes) throw new Error(`it has ${size} bytes, and the limit is ${maxBytes}`);
    bytes = readFileSync(file);
  } catch (error) {
    throw new CannotRun(`cannot read ${file}: ${messageOf(error)}`);
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new CannotRun(`cannot read ${file}: it is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}
