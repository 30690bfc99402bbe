import { cpSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { hasBundle } from '../../suite/stack/setup/bundle';
import { ensureBuild, readSources, runCmake } from '../../suite/stack/setup/cached-build';
import { cmakeFlags } from '../../suite/stack/setup/native-build';

const PROJECT = path.join(packageRoot, 'tools/faults/layer');
const FILES = ['CMakeLists.txt', 'layer.json.in', 'list_faults.cpp'];
const FOLDERS = ['core', 'devices', 'faults', 'unusual'];

/** The folder of the layer, its manifest and `list-faults`, which are built if need be. */
export function ensureFaultLayer(): string {
  if (!hasBundle()) throw new CannotRun('the fault layer wraps the bundled drivers, which are not set up here');
  const settings = [`-DLOCALREAD_WERROR=${process.env.LOCALREAD_WERROR || 'OFF'}`];
  return ensureBuild({
    kind: 'faults',
    sources: readSources(PROJECT, FILES, FOLDERS),
    settings,
    compile(copy, product) {
      console.error('Building the fault layer');
      const binaries = runCmake(copy, [...cmakeFlags(), ...settings]);
      cpSync(path.join(binaries, 'product'), product, { recursive: true });
    },
  });
}
