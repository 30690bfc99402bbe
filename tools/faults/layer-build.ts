import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { compileGlsl } from '../../suite/shader/glsl';
import { hasBundle } from '../../suite/stack/setup/bundle';
import { ensureBuild, readSources, runCmake, type Sources } from '../../suite/stack/setup/cached-build';
import { cmakeFlags } from '../../suite/stack/setup/native-build';

const PROJECT = path.join(packageRoot, 'tools/faults/layer');
const FILES = ['CMakeLists.txt', 'layer.json.in', 'list_faults.cpp'];
const FOLDERS = ['core', 'devices', 'faults', 'hardware', 'unusual'];

/** Compiles NAME.comp into NAME.inc, a list of its words. */
function writeShader(name: string): void {
  const spirv = compileGlsl(readFileSync(`${name}.comp`, 'utf8'), 'compute', path.basename(name));
  writeFileSync(`${name}.inc`, new Uint32Array(Uint8Array.from(spirv).buffer).join(',\n'));
}

/** Builds a layer's CMake project if need be. `prepare` is given the copy of the sources, and returns the project in it. */
export function ensureLayer(kind: string, title: string, sources: Sources, prepare: (copy: string) => string): string {
  const settings = [`-DLOCALREAD_WERROR=${process.env.LOCALREAD_WERROR || 'OFF'}`];
  return ensureBuild({
    kind,
    sources,
    settings,
    compile(copy, product) {
      console.error(`Building ${title}`);
      const binaries = runCmake(prepare(copy), [...cmakeFlags(), ...settings]);
      cpSync(path.join(binaries, 'product'), product, { recursive: true });
    },
  });
}

/** The folder of the layer, its manifest and `list-faults`, which are built if need be. */
export function ensureFaultLayer(): string {
  if (!hasBundle()) throw new CannotRun('the fault layer wraps the bundled drivers, which are not set up here');
  return ensureLayer('faults', 'the fault layer', readSources(PROJECT, FILES, FOLDERS), (copy) => {
    writeShader(path.join(copy, 'unusual/step_down'));
    return copy;
  });
}
