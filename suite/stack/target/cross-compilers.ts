// Debian's cross compilers, unpacked in the cache, as CMake toolchain files.
import { hash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../../common/paths';
import { posixWord } from '../../common/shell';
import { debianRelease, libraryFolder } from '../setup/debian';
import { ensureFolder } from '../setup/folder';
import { ensurePackages } from '../setup/packages';

const COMPILERS = {
  arm64: { package: 'g++-aarch64-linux-gnu', program: 'aarch64-linux-gnu-g++', system: 'Linux', processor: 'aarch64' },
  windows: {
    package: 'g++-mingw-w64-x86-64-posix',
    program: 'x86_64-w64-mingw32-g++-posix',
    system: 'Windows',
    processor: 'AMD64',
  },
};

export function ensureToolchain(machine: keyof typeof COMPILERS): string {
  const { package: name, program, system, processor } = COMPILERS[machine];
  const root = ensurePackages({ packages: [name], suites: [debianRelease() ?? 'bookworm'], dependencies: 'missing' });
  const launcher = (tool: string, ...flags: string[]): string =>
    [
      '#!/bin/sh',
      `export LD_LIBRARY_PATH=${posixWord(path.join(root, libraryFolder()))}`,
      `exec ${[path.join(root, 'usr/bin', tool), ...flags].map(posixWord).join(' ')} "$@"\n`,
    ].join('\n');
  const prefix = program.slice(0, program.indexOf('g++'));
  const tools = {
    CMAKE_CXX_COMPILER: launcher(program, `--sysroot=${root}`),
    CMAKE_AR: launcher(`${prefix}ar`),
    CMAKE_RANLIB: launcher(`${prefix}ranlib`),
    ...(system === 'Windows' ? { CMAKE_RC_COMPILER: launcher(`${prefix}windres`) } : {}),
  };
  const digest = hash('sha256', JSON.stringify(tools)).slice(0, 8);
  const folder = ensureFolder(path.resolve(cacheFolder(), 'toolchains', `${machine}-${digest}`), (draft) => {
    const lines = [`set(CMAKE_SYSTEM_NAME ${system})`, `set(CMAKE_SYSTEM_PROCESSOR ${processor})`];
    for (const [variable, script] of Object.entries(tools)) {
      const file = variable === 'CMAKE_RC_COMPILER' ? 'windres' : variable.toLowerCase();
      writeFileSync(path.join(draft, file), script, { mode: 0o755 });
      lines.push(`set(${variable} "\${CMAKE_CURRENT_LIST_DIR}/${file}")`);
    }
    writeFileSync(path.join(draft, 'toolchain.cmake'), `${lines.join('\n')}\n`);
  });
  return path.join(folder, 'toolchain.cmake');
}
