import path from 'node:path';
import { packageRoot } from '../../../suite/common/paths';
import { readSources } from '../../../suite/stack/setup/cached-build';
import { ensureLayer } from '../layer-build';

const PROJECT = 'tools/faults/emulation/layer';
const SHARED_FILES = [
  'native/core/vulkan_api.h',
  ...['api.h', 'loader_interface.h', 'spirv.h', 'spirv.cpp'].map((name) => `tools/faults/layer/core/${name}`),
];

/** The folder of the emulating layer and its manifest, which are built if need be. */
export function ensureEmulatingLayer(): string {
  const sources = readSources(packageRoot, SHARED_FILES, [PROJECT]);
  return ensureLayer('emulation', 'the emulating layer', sources, (copy) => path.join(copy, PROJECT));
}
