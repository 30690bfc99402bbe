// The addon that compiles and rewrites shaders, behind a cache, so that most processes never load it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../common/errors';
import { writeWhole } from '../common/files';
import { cacheFolder } from '../common/paths';
import { remembering } from '../common/remember';
import { addonFile, loadAddon } from '../stack/addon';

/** See native/addon/glsl.cpp. */
interface GlslAddon {
  compile(source: string, stage: string, name: string, options: object): Uint8Array;
  disassemble(spirv: Uint8Array): string;
  assemble(text: string): Uint8Array;
  validate(spirv: Uint8Array, withoutScalarLayout: boolean): void;
  optimize(spirv: Uint8Array, flags: string[]): Uint8Array;
}

/** Its message is the log of the compiler or of SPIRV-Tools, with lines such as `NAME:3: error: …`. */
export class GlslError extends CannotRun {}

const CHECKSUM_BYTES = 32;

const recall = remembering(8, (product: Uint8Array) => product.length);
let compilerFile: string | undefined;

const checksumOf = (data: string | Uint8Array): Buffer => createHash('sha256').update(data).digest();

/** A cache file is a checksum and then the product, so that a damaged one never reaches a driver. */
function readCached(file: string): Uint8Array | undefined {
  try {
    const contents = readFileSync(file);
    const product = contents.subarray(CHECKSUM_BYTES);
    return checksumOf(product).equals(contents.subarray(0, CHECKSUM_BYTES)) ? new Uint8Array(product) : undefined;
  } catch {
    return undefined;
  }
}

function writeCached(file: string, product: Uint8Array): void {
  try {
    writeWhole(file, Buffer.concat([checksumOf(product), product]));
  } catch {
    // A full or read-only cache costs only time.
  }
}

function readOrMake(key: string, make: (compiler: GlslAddon) => Uint8Array): Uint8Array {
  compilerFile ??= addonFile('glsl');
  const name = checksumOf(`${compilerFile}\n${key}`).toString('hex');
  const folder = process.env.LOCALREAD_SPIRV_CACHE || path.join(cacheFolder(), 'spirv');
  const file = path.join(folder, name.slice(0, 2), name.slice(2, 32));
  const cached = readCached(file);
  if (cached) return cached;

  const compiler = loadAddon(compilerFile) as GlslAddon;
  try {
    const product = new Uint8Array(make(compiler));
    writeCached(file, product);
    return product;
  } catch (error) {
    throw new GlslError(messageOf(error).trimEnd());
  }
}

/** `key` must hold all that the product depends on. The result is shared: copy it before changing it. */
export function fromCompiler(key: string, make: (compiler: GlslAddon) => Uint8Array): Uint8Array {
  return recall(key, () => readOrMake(key, make));
}
