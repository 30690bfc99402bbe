import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { prepareStack } from '../../../suite/stack/stack';
import { ensureReplayer, replayerCommand } from '../replayer';

/** Long enough to compile the replayer on a busy machine. */
export const BUILD_MILLISECONDS = 900_000;

/** Runs the replayer on a bundled driver. `wrapper` is the words that go before it. */
export async function replay(
  driver: string,
  args: string[],
  { env = {}, wrapper = [] }: { env?: Record<string, string>; wrapper?: string[] } = {},
): Promise<SpawnSyncReturns<string>> {
  const stack = await prepareStack({ driver });
  const [program, ...words] = [...wrapper, ...replayerCommand(ensureReplayer(), stack), ...args];
  return spawnSync(program, words, { env: { ...process.env, ...stack.env, ...env }, encoding: 'utf8' });
}
