// The addon that compiles and rewrites shaders, behind a cache, so that most processes never load it.
import { readCached, writeCached } from '../common/disk-cache';
import { CannotRun, messageOf } from '../common/errors';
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

const recall = remembering(8, (product: Uint8Array) => product.length);
let addon: string | undefined;

/** Its path holds a digest of its sources. */
export function compilerFile(): string {
  return (addon ??= addonFile('glsl'));
}

function readOrMake(key: string, make: (compiler: GlslAddon) => Uint8Array): Uint8Array {
  const wholeKey = `${compilerFile()}\n${key}`;
  const cached = readCached(wholeKey);
  if (cached) return cached;

  const compiler = loadAddon(compilerFile()) as GlslAddon;
  try {
    const product = new Uint8Array(make(compiler));
    writeCached(wholeKey, product);
    return product;
  } catch (error) {
    throw new GlslError(messageOf(error).trimEnd());
  }
}

/** `key` must hold all that the product depends on. The result is shared: copy it before changing it. */
export function fromCompiler(key: string, make: (compiler: GlslAddon) => Uint8Array): Uint8Array {
  return recall(key, () => readOrMake(key, make));
}
