// `npm run test:targets`: the suite against a real adbd and sshd, under qemu, and under Wine. See docs/targets.md.
import { spawnSync } from 'node:child_process';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { faultyLoader } from '../../suite/executor/testing/faulty-loader';
import { debianRelease } from '../../suite/stack/setup/debian';
import { prepareStack } from '../../suite/stack/stack';
import { ensureAgent } from '../../suite/stack/target/agent-build';
import { arm64AgentCommand } from '../../suite/stack/target/arm64';
import { ensureToolchain } from '../../suite/stack/target/cross-compilers';
import { statusOfError } from '../cli/exit-status';
import { ensureArm64Parts, ensureCrashingLoader, ensureDaemons, ensureGuard, ensureWineRoot } from './programs';

/** For each file of tests, what it needs. There is no network under the guard, so that is fetched beforehand. */
const SET_UP: Record<string, () => unknown> = {
  daemons: () => [ensureDaemons(), ensureAgent(), faultyLoader()],
  qemu: () => arm64AgentCommand(ensureArm64Parts().root, {}),
  wine: () => [ensureWineRoot(), ensureAgent({ toolchain: ensureToolchain('windows') }), ensureCrashingLoader()],
};

/** Jest's own options follow the names of the parts. */
async function main(words: string[]): Promise<number> {
  const firstOption = words.findIndex((word) => word.startsWith('-'));
  const named = firstOption < 0 ? words : words.slice(0, firstOption);
  const parts = named.length > 0 ? named : Object.keys(SET_UP);
  const unknown = parts.find((part) => !Object.hasOwn(SET_UP, part));
  if (unknown) throw new CannotRun(`no part "${unknown}": expected ${Object.keys(SET_UP).join(', ')}`);
  if (!debianRelease() || process.arch !== 'x64' || process.getuid?.() !== 0)
    throw new CannotRun('it needs Debian 12 or 13 on x86-64, and root for the guard and for sshd');

  for (const driver of ['lavapipe', 'swiftshader']) await prepareStack({ driver });
  for (const part of parts) SET_UP[part]();
  const jest = [require.resolve('jest/bin/jest'), '--selectProjects=unit', '--runInBand', '--verbose'];
  const files = parts.map((part) => `--testMatch=**/tools/targets/${part}.guarded.spec.ts`);
  const args = [process.execPath, ...jest, ...files, ...words.slice(named.length)];
  return spawnSync(ensureGuard(), args, { cwd: packageRoot, stdio: 'inherit' }).status ?? 1;
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => (process.exitCode = statusOfError('test:targets', error)),
);
