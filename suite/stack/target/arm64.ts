// An arm64 agent on this machine, under qemu.
import path from 'node:path';
import { ensurePackages } from '../setup/packages';
import { ensureAgent } from './agent-build';
import { ensureToolchain } from './cross-compilers';

/**
 * The command that starts it. `root` holds arm64 packages down to the C library. `env` is for the agent alone, as
 * qemu itself must not see a variable such as LD_PRELOAD. qemu splits a value at commas, so none may hold one.
 */
export function arm64AgentCommand(root: string, env: Record<string, string>): string[] {
  // Debian 13's is linked statically, so it runs anywhere.
  const qemu = ensurePackages({ packages: ['qemu-user'], suites: ['trixie'], dependencies: 'none' });
  const agent = ensureAgent({ toolchain: ensureToolchain('arm64') });
  const settings = Object.entries(env).flatMap(([name, value]) => ['-E', `${name}=${value}`]);
  // qemu's own choice of processor has features that are slow to emulate.
  return [path.join(qemu, 'usr/bin/qemu-aarch64'), '-cpu', 'cortex-a72', '-L', root, ...settings, agent];
}
