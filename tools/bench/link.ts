// A part of the quick tier through an agent, with a round trip and with none.
import path from 'node:path';
import { shellWord } from '../../suite/common/shell';
import { ensureAgent } from '../../suite/stack/target/agent-build';
import { table } from '../docs/markdown';
import { CLI, type Stopwatch } from './stopwatch';

const ROUND_TRIP_MILLISECONDS = 20;
const SHARD = '1/4';

function behindLink(milliseconds: number): string[] {
  const words = [process.execPath, path.join(__dirname, 'slow-link.js'), String(milliseconds), ensureAgent()];
  return ['--target', `exec:${words.map(shellWord).join(' ')}`];
}

/** The caches are warm, as the faster the cases, the more a round trip shows. */
export function measureLink(stopwatch: Stopwatch, rounds: number): string {
  const caches = stopwatch.emptyCaches();
  const time = (target: string[]): number => {
    const options = ['--driver', 'lavapipe', '--shard', SHARD, '--jobs', '1', '--out', stopwatch.newFolder()];
    return stopwatch.measure([CLI, 'run', ...options, ...target], caches).seconds;
  };
  const ways = [[], behindLink(0), behindLink(ROUND_TRIP_MILLISECONDS)];
  console.error('Measuring the link');
  time([]);
  const times = Array.from({ length: rounds }, () => ways.map(time));
  const [local, near, far] = ways.map((_, way) => times.reduce((sum, round) => sum + round[way], 0) / rounds);
  return table(
    [`Shard ${SHARD} of the quick tier, 1 job`, 'lavapipe, warm'],
    [
      ['With no agent', `${local.toFixed(1)} s`],
      ['With no round trip', `${near.toFixed(1)} s`],
      [`With a round trip of ${ROUND_TRIP_MILLISECONDS} ms`, `${far.toFixed(1)} s`],
      [`${ROUND_TRIP_MILLISECONDS} ms / none (at most 1.25)`, (far / near).toFixed(2)],
    ],
  );
}
