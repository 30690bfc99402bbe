// The full tier on lavapipe, and how soon the command line answers about a little of it.
import { readResults } from '../../suite/runner/stored/store';
import { CLI, type Measurement, type Stopwatch } from './stopwatch';

export const FULL_TIER_JOBS = 2;
/** In the order of running. A shard has cases from every part of the tier. */
const SHARDS = { 'all, cold': '1/1', 'all, warm': '1/1', 'a fourteenth, warm': '1/14' };

export interface TierRun extends Measurement {
  title: string;
  cases: number;
}

const QUICK_CASE = 'localread.remap.locations.rotate.dynamic';
/** The last of the largest sweep, which takes longest to find. */
const FULL_CASE = 'localread.remap.pairs.of_4.located.luuuu.iuuuu.dynamic';

function measureShard(stopwatch: Stopwatch, title: string, shard: string, caches: NodeJS.ProcessEnv): TierRun {
  console.error(`Measuring the full tier: ${title}`);
  const out = stopwatch.newFolder();
  const options = ['--shard', shard, '--driver', 'lavapipe', '--jobs', String(FULL_TIER_JOBS), '--out', out];
  const measurement = stopwatch.measure([CLI, 'run', '--tier', 'full', ...options], caches);
  return { title, cases: readResults(out).cases.length, ...measurement };
}

/** The whole tier cold and warm, and then a sample, whose rate shows whether time is linear. */
export function measureFullTier(stopwatch: Stopwatch): TierRun[] {
  const caches = stopwatch.emptyCaches();
  return Object.entries(SHARDS).map(([title, shard]) => measureShard(stopwatch, title, shard, caches));
}

/** The seconds that each command takes, with cold caches. */
export function measureAnswers(stopwatch: Stopwatch): [command: string, seconds: number][] {
  const commands = [
    ['run', QUICK_CASE],
    ['run', FULL_CASE],
    ['list', 'localread.remap.*'],
    ['list', '*.subpass'],
  ];
  return commands.map((words) => {
    const options = words[0] === 'run' ? ['--driver', 'lavapipe', '--out', stopwatch.newFolder()] : [];
    return [words.join(' '), stopwatch.measure([CLI, ...words, ...options], stopwatch.emptyCaches()).seconds];
  });
}
