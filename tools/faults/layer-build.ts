import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { cacheFolder, packageRoot } from '../../suite/common/paths';
import { debianRelease } from '../../suite/executor/setup/bundle';
import { ensureFolder } from '../../suite/executor/setup/folder';
import { cmakePrefixes } from '../../suite/executor/setup/native-build';
import { runProgram } from '../../suite/executor/setup/programs';

const SOURCES = path.join(packageRoot, 'tools/faults/layer');

function compile(settings: string[], draft: string, scratch: string): void {
  console.error('Building the fault layer');
  const build = path.join(scratch, 'build');
  runProgram('cmake', ['-S', SOURCES, '-B', build, `-DCMAKE_PREFIX_PATH=${cmakePrefixes().join(';')}`, ...settings]);
  runProgram('cmake', ['--build', build, '--parallel', String(availableParallelism())]);
  cpSync(path.join(build, 'product'), draft, { recursive: true });
}

/** The folder of the layer, its manifest and `list-faults`, built if need be. It is named by a digest of the sources. */
export function ensureFaultLayer(): string {
  if (!debianRelease()) throw new CannotRun('the fault layer wraps the bundled drivers, which need Debian 12 or 13');
  const settings = [`-DLOCALREAD_WERROR=${process.env.LOCALREAD_WERROR || 'OFF'}`];
  const digest = createHash('sha256').update(JSON.stringify([process.arch, debianRelease(), settings]));
  for (const name of readdirSync(SOURCES, { recursive: true, encoding: 'utf8' }).sort()) {
    const file = path.join(SOURCES, name);
    if (statSync(file).isFile()) digest.update(name).update(readFileSync(file));
  }
  const folder = path.resolve(cacheFolder(), 'faults', digest.digest('hex').slice(0, 16));
  return ensureFolder(folder, (draft, scratch) => compile(settings, draft, scratch));
}
