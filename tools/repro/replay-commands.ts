// The commands in a bundle's report that replay it on the very stack that made it.
import { posixWord, shellWord } from '../../suite/common/shell';
import { cmakeFlags } from '../../suite/stack/setup/native-build';
import type { Stack } from '../../suite/stack/stack';
import { NDK_DEFAULTS } from '../../suite/stack/target/agent-build';
import { replayerCommand, replayerOptions } from './replayer';

export const PROGRAM = 'build/localread-replay';
export const CONFIGURE = 'cmake -S replayer -B build -DCMAKE_BUILD_TYPE=Debug';
export const BUILD = 'cmake --build build --parallel';
const ON_ANDROID = '/data/local/tmp/bundle';

const words = (list: string[]): string => list.map(shellWord).join(' ');

/** For cmd.exe on Windows, and for a POSIX shell elsewhere. */
export function settingOf(name: string, value: string, platform = process.platform): string {
  if (platform === 'win32') return `set ${name}=${value.replace(/[&|<>^()%"]/g, '^$&')}`;
  return `export ${name}=${shellWord(value)}`;
}

/** The replayer is built without the addon's sanitizer. A dry driver's stand-in for the kernel must stay. */
function withoutSanitizer({ LD_PRELOAD = '', ...env }: Stack['env']): Stack['env'] {
  const kept = LD_PRELOAD.split(':').filter((library) => library && !/lib(asan|stdc\+\+)\.so$/.test(library));
  return kept.length > 0 ? { ...env, LD_PRELOAD: kept.join(':') } : env;
}

export function localCommands(stack: Stack): string[] {
  const program = process.platform === 'win32' ? PROGRAM.replace('/', '\\') : PROGRAM;
  const { emulation } = stack;
  const toolchain = emulation ? [`-DCMAKE_TOOLCHAIN_FILE=${emulation.toolchain}`] : [];
  return [
    `${CONFIGURE} ${words([...toolchain, ...cmakeFlags()])}`.trim(),
    BUILD,
    ...Object.entries(withoutSanitizer(stack.env)).map(([name, value]) => settingOf(name, value)),
    words([...(emulation?.command.slice(0, -1) ?? []), ...replayerCommand(program, stack), '.']),
  ];
}

/** The capitals stand for what only the reader knows. */
export function targetCommands(stack: Stack): string[] {
  const configure = (...flags: string[]): string => `${CONFIGURE} ${words([...flags, ...cmakeFlags()])}`;
  const replay = [PROGRAM, ...replayerOptions({ ...stack, loader: '' }), '.'].map(posixWord).join(' ');
  const [tool, ...rest] = stack.target?.installation?.shell.command ?? [];
  if (tool !== 'adb') {
    return [
      configure('-DCMAKE_TOOLCHAIN_FILE=TOOLCHAIN'),
      BUILD,
      '# Then, in a copy of this folder on the target:',
      replay,
    ];
  }
  const adb = words([tool, ...rest.slice(0, rest.indexOf('shell'))]);
  const ndk = [
    '-DCMAKE_TOOLCHAIN_FILE=NDK/build/cmake/android.toolchain.cmake',
    ...NDK_DEFAULTS.map((text) => `-D${text}`),
  ];
  return [
    configure(...ndk),
    BUILD,
    `${adb} push . ${ON_ANDROID}`,
    `${adb} shell ${shellWord(`cd ${ON_ANDROID} && chmod +x ${PROGRAM} && ${replay}`)}`,
  ];
}
