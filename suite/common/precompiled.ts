// The build puts V8's bytecode beside each script of dist/, so that no process has to parse it.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { optimiseOnlyHottestCode, withUsualFlags } from './v8-tuning';

const CHECKSUM_BYTES = 20;

export const bytecodeFileOf = (script: string): string => `${script}.bytecode`;

const wrapped = (source: string): string =>
  `(function (exports, require, module, __filename, __dirname) {${source.replace(/^#!/, '//')}\n})`;

/** V8 refuses the bytecode of another version of itself, but would run a damaged one, or that of other source. */
function checksumOf(source: string, bytecode: Uint8Array): Buffer {
  return createHash('sha1').update(source).update(bytecode).digest();
}

/** The contents of a script's bytecode file. */
export function precompile(file: string): Buffer {
  const source = readFileSync(file, 'utf8');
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

/** Its `cachedDataRejected` is false if the bytecode could be used. */
export function scriptOf(file: string): Script {
  const source = readFileSync(file, 'utf8');
  return new Script(wrapped(source), { filename: file, cachedData: bytecodeFor(file, source) });
}

/** Shares Node's cache of modules, so that each runs once whichever way it is loaded. */
function load(file: string): unknown {
  const module = (require.cache[file] = Object.assign(new Module(file), { filename: file }));
  try {
    scriptOf(file).runInThisContext()(module.exports, requireOf(file), module, file, path.dirname(file));
  } catch (error) {
    Reflect.deleteProperty(require.cache, file);
    throw error;
  }
  module.loaded = true;
  return module.exports;
}

function requireOf(from: string): (id: string) => unknown {
  const ofNode = (): NodeJS.Require => createRequire(from);
  const requireId = (id: string): unknown => {
    if (id.startsWith('node:')) return require(id);
    if (!id.startsWith('.') && !path.isAbsolute(id)) return ofNode()(id);
    const file = path.resolve(path.dirname(from), id.endsWith('.js') ? id : `${id}.js`);
    const loaded = require.cache[file];
    if (loaded) return loaded.exports;
    return existsSync(bytecodeFileOf(file)) ? load(file) : ofNode()(id);
  };
  // Some functions require a module each time that they are called.
  const required = new Map<string, unknown>();
  const requireOnce = (id: string): unknown => {
    if (!required.has(id))
      required.set(
        id,
        withUsualFlags(() => requireId(id)),
      );
    return required.get(id);
  };
  return Object.assign(requireOnce, { resolve: (id: string) => ofNode().resolve(id) });
}

/** Gives the `require` for a program of dist/, which loads our scripts from their bytecode, and packages as Node does. */
export function startProgram(file: string): (id: string) => unknown {
  optimiseOnlyHottestCode();
  return requireOf(file);
}
