// The program in native/agent.
import { hash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { explainBuildFailure } from '../setup/build-failure';
import { ensureBuild, runCmake } from '../setup/cached-build';
import { builtCoreFlags, cmakeFlags, nativeSources } from '../setup/native-build';

export const AGENT = 'localread-agent';

export interface AgentChoice {
  /** A CMake toolchain file, for another machine than this. */
  toolchain?: string;
  /** CMake variables, as NAME=VALUE. */
  definitions?: string[];
}

/** Left to itself, the NDK builds for 32-bit ARM. Android 13 is the first with Vulkan 1.3. */
export const NDK_DEFAULTS = ['ANDROID_ABI=arm64-v8a', 'ANDROID_PLATFORM=android-33'];

/** As native/agent/CMakeLists.txt works it out. */
export function coreDigest(): string {
  const files = [...nativeSources('agent')].filter(([name]) => /^(cmake\/api\.cmake|core\/.*\.(cpp|h))$/.test(name));
  return hash(
    'sha256',
    Buffer.concat(files.map(([, contents]) => contents))
      .toString()
      .replaceAll('\r', ''),
  );
}

/** Of two definitions of a variable, CMake takes the later. */
export function agentFlags({ toolchain, definitions = [] }: AgentChoice): string[] {
  const all = ['CMAKE_BUILD_TYPE=Release', `LOCALREAD_WERROR=${process.env.LOCALREAD_WERROR ?? ''}`];
  if (toolchain !== undefined) all.push(`CMAKE_TOOLCHAIN_FILE=${path.resolve(toolchain)}`);
  if (path.basename(toolchain ?? '') === 'android.toolchain.cmake') all.push(...NDK_DEFAULTS);
  return [...all, ...definitions].map((definition) => `-D${definition}`);
}

function compile(flags: string[], copy: string, product: string): void {
  console.error('Building the agent');
  const binaries = runCmake(copy, [...cmakeFlags(), ...flags]);
  for (const name of [AGENT, `${AGENT}.exe`]) {
    if (existsSync(path.join(binaries, name))) copyFileSync(path.join(binaries, name), path.join(product, name));
  }
}

function toolchainText(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    throw new CannotRun(`no toolchain file at ${file}`);
  }
}

/** The path of the agent in the cache, which is built if need be. One for Windows ends in `.exe`. */
export function ensureAgent(choice: AgentChoice = {}): string {
  const flags = agentFlags(choice);
  const { CXX, CXXFLAGS, LDFLAGS } = process.env;
  const toolchain = choice.toolchain === undefined ? undefined : toolchainText(choice.toolchain);
  const isPlain = toolchain === undefined && !choice.definitions?.length;
  try {
    const folder = ensureBuild({
      kind: 'agent',
      sources: nativeSources('agent'),
      settings: { flags, toolchain, CXX, CXXFLAGS, LDFLAGS },
      compile: (copy, product) => compile([...flags, ...(isPlain ? builtCoreFlags() : [])], copy, product),
    });
    const program = path.join(folder, AGENT);
    return existsSync(program) ? program : `${program}.exe`;
  } catch (error) {
    // Advice on this machine's own compiler would mislead.
    throw toolchain === undefined ? explainBuildFailure(error) : error;
  }
}
