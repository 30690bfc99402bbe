// Takes in a module from any compiler. Nothing reads it, and no driver sees it, until it has been validated.
import { CannotRun, messageOf } from '../common/errors';
import { validate } from './module';
import { instructionStarts, wordsOf } from './spirv';

/** SPIR-V's own limit. Tools and drivers allocate for every id below a module's bound. */
const MOST_IDS = 0x3fffff;
const MAGIC = 0x07230203;
const HEADER_BYTES = 20;
const OP_SOURCE = 3;
/** Later ones, such as Slang, are unknown to an older SPIRV-Tools. */
const LAST_KNOWN_LANGUAGE = 5;

export function isModule(bytes: Buffer): boolean {
  return bytes.length >= 4 && (bytes.readUInt32LE() === MAGIC || bytes.readUInt32BE() === MAGIC);
}

function damageIn(bytes: Buffer): string | undefined {
  if (!isModule(bytes)) return 'it does not start with the magic number of SPIR-V';
  if (bytes.length <= HEADER_BYTES || bytes.length % 4 !== 0) return 'it is cut short';
  return undefined;
}

/** The module in this machine's byte order, and without the name of a source language that is too new. */
export function checkedModule(file: string, bytes: Buffer): Uint8Array {
  const refuse = (cause: string): never => {
    throw new CannotRun(`${file}: This is not a valid SPIR-V module for Vulkan: ${cause}. Compile it again.`);
  };
  const damage = damageIn(bytes);
  if (damage) refuse(damage);
  const words = wordsOf(bytes.readUInt32LE() === MAGIC ? bytes : Buffer.from(bytes).swap32());
  if (words[3] > MOST_IDS) refuse(`it has ${words[3]} ids, which is over the limit of ${MOST_IDS}`);
  for (const start of instructionStarts(words))
    if ((words[start] & 0xffff) === OP_SOURCE && words[start + 1] > LAST_KNOWN_LANGUAGE) words[start + 1] = 0;
  const spirv = new Uint8Array(words.buffer);
  try {
    validate(spirv);
  } catch (error) {
    refuse(messageOf(error).trim().split('\n')[0].slice(0, 300).replace(/\.$/, ''));
  }
  return spirv;
}
