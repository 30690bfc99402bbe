// The standalone program in native/replay: how to build and start it.
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { ensureBuild, runCmake } from '../../suite/stack/setup/cached-build';
import { builtCoreFlags, cmakeFlags, nativeSources } from '../../suite/stack/setup/native-build';
import type { Stack } from '../../suite/stack/stack';

const PROGRAM = `localread-replay${process.platform === 'win32' ? '.exe' : ''}`;

/** Builds as the holder of a bundle does, but optimises as for the addon, whose core it takes. */
function compile(copy: string, product: string): void {
  console.error('Building the replayer');
  const binaries = runCmake(copy, ['-DCMAKE_BUILD_TYPE=Release', ...cmakeFlags(), ...builtCoreFlags()]);
  copyFileSync(path.join(binaries, PROGRAM), path.join(product, PROGRAM));
}

/** The path of the replayer, which is built if need be. */
export function ensureReplayer(): string {
  return path.join(ensureBuild({ kind: 'replayer', sources: nativeSources('replay'), compile }), PROGRAM);
}

export function replayerOptions({ loader, device, checks }: Stack): string[] {
  return [
    ...(loader ? ['--loader', loader] : []),
    ...(device ? ['--device', device] : []),
    ...(checks.layer ? [] : ['--no-layer']),
  ];
}

/** The words that start a replayer on the stack's device. It also needs `stack.env`. */
export function replayerCommand(program: string, stack: Stack): string[] {
  return [...stack.launcher, program, ...replayerOptions(stack)];
}
