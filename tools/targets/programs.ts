// The real programs, which are fetched and built on first use.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { ensureBuild, readSources } from '../../suite/stack/setup/cached-build';
import { debianRelease } from '../../suite/stack/setup/debian';
import { ensurePackages } from '../../suite/stack/setup/packages';
import { runProgram } from '../../suite/stack/setup/programs';
import { ensureToolchain } from '../../suite/stack/target/cross-compilers';

const LAVAPIPE = ['mesa-vulkan-drivers', 'libvulkan1'];

function compiled(compiler: string, source: string, product: string, flags: string[]): string {
  const folder = ensureBuild({
    kind: 'targets',
    sources: readSources(path.join(packageRoot, 'tools/targets'), [source], []),
    compile: (copy, built) =>
      runProgram(compiler, [...flags, '-o', path.join(built, product), path.join(copy, source)]),
  });
  return path.join(folder, product);
}

export function ensureGuard(): string {
  return compiled(process.env.CXX ?? 'c++', 'guard.cpp', 'guard', ['-std=c++20', '-Wall', '-Wextra']);
}

/** Call it before any daemon starts. */
export function requireGuard(): void {
  if (spawnSync(ensureGuard(), ['--check']).status !== 0)
    throw new CannotRun('these tests start daemons, and so run only under the guard: use `npm run test:targets`');
}

export function ensureCrashingLoader(): string {
  const compiler = path.join(path.dirname(ensureToolchain('windows')), 'cmake_cxx_compiler');
  return compiled(compiler, 'crashing-loader.cpp', 'crashing.dll', ['-shared', '-static']);
}

/** adb, adbd, ssh and sshd. */
export function ensureDaemons(): string {
  const suites = debianRelease() === 'bookworm' ? ['bookworm', 'bookworm-backports'] : ['trixie'];
  return ensurePackages({
    packages: ['adb', 'adbd', 'openssh-server', 'openssh-client'],
    suites,
    dependencies: 'missing',
  });
}

export function ensureArm64Parts(): { root: string; chromium: string } {
  const arm64 = { suites: ['trixie'], architecture: 'arm64' as const };
  return {
    root: ensurePackages({ ...arm64, packages: LAVAPIPE, dependencies: 'all' }),
    chromium: ensurePackages({ ...arm64, packages: ['chromium-common'], dependencies: 'none' }),
  };
}

/** A root to change into, as Debian 12's own Wine lacks local read. */
export function ensureWineRoot(): string {
  const packages = ['wine', 'wine64', ...LAVAPIPE, 'bash', 'coreutils'];
  return ensurePackages({ packages, suites: ['trixie'], dependencies: 'all' });
}
