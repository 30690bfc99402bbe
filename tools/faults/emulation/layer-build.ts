import { cpSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../suite/common/paths';
import { ensureBuild, readSources, runCmake } from '../../../suite/stack/setup/cached-build';
import { cmakeFlags } from '../../../suite/stack/setup/native-build';

const PROJECT = 'tools/faults/emulation/layer';
const SHARED_FILES = [
  'native/core/vulkan_api.h',
  ...['api.h', 'spirv.h', 'spirv.cpp'].map((name) => `tools/faults/layer/core/${name}`),
];

/** The folder of the emulating layer and its manifest, which are built if need be. */
export function ensureEmulatingLayer(): string {
  const settings = [`-DLOCALREAD_WERROR=${process.env.LOCALREAD_WERROR || 'OFF'}`];
  return ensureBuild({
    kind: 'emulation',
    sources: readSources(packageRoot, SHARED_FILES, [PROJECT]),
    settings,
    compile(copy, product) {
      console.error('Building the emulating layer');
      const binaries = runCmake(path.join(copy, PROJECT), [...cmakeFlags(), ...settings]);
      cpSync(path.join(binaries, 'product'), product, { recursive: true });
    },
  });
}
