import path from 'node:path';
import { packageRoot } from '../../common/paths';
import { findLoader } from '../../stack/loader';
import { ensureBuild, readSources } from '../../stack/setup/cached-build';
import { runProgram } from '../../stack/setup/programs';

const SOURCE = 'faulty-loader.cpp';
const LIBRARY = 'libvulkan.so.1';

/** The value of `--loader` for faulty-loader.cpp, and the variable that leads it to the real loader. */
export function faultyLoader(): { loader: string; env: Record<string, string> } {
  const folder = ensureBuild({
    kind: 'faulty-loader',
    sources: readSources(path.join(packageRoot, 'suite/executor/testing'), [SOURCE], []),
    compile(copy, product) {
      const files = ['-o', path.join(product, LIBRARY), path.join(copy, SOURCE)];
      runProgram(process.env.CXX ?? 'c++', ['-shared', '-fPIC', ...files, '-ldl']);
    },
  });
  return { loader: path.join(folder, LIBRARY), env: { REAL_LOADER: findLoader(undefined) || LIBRARY } };
}
