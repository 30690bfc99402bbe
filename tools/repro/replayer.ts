// The standalone program in native/replay: its sources, and how to build and start it.
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { writeWhole } from '../../suite/common/files';
import { cacheFolder, packageRoot } from '../../suite/common/paths';
import { debianRelease } from '../../suite/executor/setup/bundle';
import { ensureFolder } from '../../suite/executor/setup/folder';
import { cmakePrefixes } from '../../suite/executor/setup/native-build';
import { runProgram } from '../../suite/executor/setup/programs';
import type { Stack } from '../../suite/executor/stack';

const NATIVE = path.join(packageRoot, 'native');
const PROGRAM = `localread-replay${process.platform === 'win32' ? '.exe' : ''}`;

/** All that plain CMake needs, by path from the project's root. */
export function replayerSources(): Map<string, Uint8Array> {
  const inFolder = (folder: string): string[] =>
    readdirSync(path.join(NATIVE, folder)).map((file) => `${folder}/${file}`);
  const files = ['CMakeLists.txt', ...['cmake', 'core', 'replay'].flatMap(inFolder).sort()];
  return new Map(files.map((file) => [file, readFileSync(path.join(NATIVE, file))]));
}

/** The flags with which CMake finds the bundled headers, if this system has them. */
export function cmakeFlags(): string[] {
  const prefixes = cmakePrefixes();
  return prefixes.length > 0 ? [`-DCMAKE_PREFIX_PATH=${prefixes.join(';')}`] : [];
}

/** Builds from a copy of the sources, as the holder of a bundle does, and optimises as for the addon. */
function build(draft: string, scratch: string): void {
  console.error('Building the replayer');
  const [source, binaries] = [path.join(scratch, 'source'), path.join(scratch, 'build')];
  for (const [file, contents] of replayerSources()) writeWhole(path.join(source, file), contents);
  runProgram('cmake', ['-S', source, '-B', binaries, '-DCMAKE_BUILD_TYPE=Release', ...cmakeFlags()]);
  runProgram('cmake', ['--build', binaries, '--config', 'Release', '--parallel', String(availableParallelism())]);
  copyFileSync(path.join(binaries, PROGRAM), path.join(draft, PROGRAM));
}

/** The path of the replayer, which is built into the cache if need be. */
export function ensureReplayer(): string {
  const digest = createHash('sha256').update(JSON.stringify([process.platform, process.arch, debianRelease()]));
  for (const [file, contents] of replayerSources()) digest.update(file).update(contents);
  const folder = path.resolve(cacheFolder(), 'replayer', digest.digest('hex').slice(0, 16));
  return path.join(ensureFolder(folder, build), PROGRAM);
}

/** The words that start a replayer on the stack's device. It also needs `stack.env`. */
export function replayerCommand(program: string, { launcher, loader, device }: Stack): string[] {
  return [...launcher, program, ...(loader ? ['--loader', loader] : []), ...(device ? ['--device', device] : [])];
}
