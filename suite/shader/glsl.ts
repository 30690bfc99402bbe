import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../common/errors';
import { writeWhole } from '../common/files';
import { cacheFolder } from '../common/paths';
import { remembering } from '../common/remember';
import { addonFile, loadAddon, type GlslAddon } from '../stack/addon';

export type ShaderStage = 'vertex' | 'fragment' | 'compute';

/** Its message is the compiler's log, with lines such as `NAME:3: error: …`. */
export class GlslError extends CannotRun {}

const CHECKSUM_BYTES = 32;

const recallSpirv = remembering(4, (spirv: Uint8Array) => spirv.length);
let compilerFile: string | undefined;

const checksumOf = (data: string | Uint8Array): Buffer => createHash('sha256').update(data).digest();

/** A cache file is a checksum and then the SPIR-V, so that a damaged one never reaches a driver. */
function readCached(file: string): Uint8Array | undefined {
  try {
    const contents = readFileSync(file);
    const spirv = contents.subarray(CHECKSUM_BYTES);
    return checksumOf(spirv).equals(contents.subarray(0, CHECKSUM_BYTES)) ? new Uint8Array(spirv) : undefined;
  } catch {
    return undefined;
  }
}

function writeCached(file: string, spirv: Uint8Array): void {
  try {
    writeWhole(file, Buffer.concat([checksumOf(spirv), spirv]));
  } catch {
    // A full or read-only cache costs only time.
  }
}

function readOrCompile(source: string, stage: ShaderStage, name: string): Uint8Array {
  compilerFile ??= addonFile('glsl');
  const key = checksumOf(`${compilerFile}\n${stage}\n${source}`).toString('hex');
  const folder = process.env.LOCALREAD_SPIRV_CACHE || path.join(cacheFolder(), 'spirv');
  const file = path.join(folder, key.slice(0, 2), key.slice(2, 32));
  const cached = readCached(file);
  if (cached) return cached;

  const compiler = loadAddon(compilerFile) as GlslAddon;
  try {
    const spirv = new Uint8Array(compiler.compile(source, stage, name));
    writeCached(file, spirv);
    return spirv;
  } catch (error) {
    throw new GlslError(messageOf(error).trimEnd());
  }
}

/** Unoptimised SPIR-V 1.5 for Vulkan 1.3. `name` labels errors. The result is shared: copy it before changing it. */
export function compileGlsl(source: string, stage: ShaderStage, name: string): Uint8Array {
  return recallSpirv(`${stage}\n${source}`, () => readOrCompile(source, stage, name));
}
