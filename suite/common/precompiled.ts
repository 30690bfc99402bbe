// A script with V8's bytecode for it in a file beside it, so that no process has to parse it.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const CHECKSUM_BYTES = 20;

export const bytecodeFileOf = (script: string): string => `${script}.bytecode`;

const wrapped = (source: string): string => `(function (require, __filename, __dirname) {${source}\n})`;

/** V8 refuses the bytecode of another version of itself, but would run a damaged one, or that of other source. */
function checksumOf(source: string, bytecode: Uint8Array): Buffer {
  return createHash('sha1').update(source).update(bytecode).digest();
}

/** The contents of a script's bytecode file. */
export function precompile(file: string, source: string): Buffer {
  // Otherwise a function is compiled only when it is first called.
  setFlagsFromString('--no-lazy');
  let script: Script;
  try {
    script = new Script(wrapped(source), { filename: file });
  } finally {
    setFlagsFromString('--lazy');
  }
  const bytecode = script.createCachedData();
  return Buffer.concat([checksumOf(source, bytecode), bytecode]);
}

function bytecodeFor(file: string, source: string): Buffer | undefined {
  if (!existsSync(bytecodeFileOf(file))) return undefined;
  const contents = readFileSync(bytecodeFileOf(file));
  const bytecode = contents.subarray(CHECKSUM_BYTES);
  return checksumOf(source, bytecode).equals(contents.subarray(0, CHECKSUM_BYTES)) ? bytecode : undefined;
}

/** Runs a CommonJS script that exports nothing, and says whether its bytecode could be used. */
export function runPrecompiled(file: string): boolean {
  const source = readFileSync(file, 'utf8');
  const script = new Script(wrapped(source), { filename: file, cachedData: bytecodeFor(file, source) });
  script.runInThisContext()(createRequire(file), file, path.dirname(file));
  return script.cachedDataRejected === false;
}
