import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { readResults } from '../../../suite/runner/stored/store';
import { MAIN } from '../../cli/testing/localread';

/** Cases that pass, fail and crash on lavapipe 25.0. */
export const LAVAPIPE_SAMPLE = [
  'localread.remap.locations.rotate.*',
  'localread.remap.locations.beyond_count.dynamic',
  'localread.remap.null_array.locations.in_command.monolithic.dynamic',
  'localread.validation.location*',
];

export interface Run {
  child: ChildProcessWithoutNullStreams;
  /** All that it has printed so far. */
  output(): string;
  status: Promise<number | null>;
}

export function start(args: string[], env: NodeJS.ProcessEnv = process.env): Run {
  const child = spawn(process.execPath, [MAIN, ...args], { env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (bytes) => (output += bytes));
  return { child, output: () => output, status: once(child, 'close').then(([status]) => status) };
}

export function startRun(out: string, args: string[], env?: NodeJS.ProcessEnv): Run {
  return start(['run', '--out', out, '--no-baseline', '--jobs', '1', '--timeout', '300', ...args], env);
}

/** For each case, what must be the same on every target. Throws with the run's output if it did not finish. */
export async function verdictsOf(run: Run, out: string): Promise<object[]> {
  if (![0, 1].includes(Number(await run.status))) throw new Error(run.output());
  return readResults(out).cases.map(({ name, status, mismatches, messages, reason }) => ({
    name,
    status,
    wrong: mismatches?.map(({ attachment }) => attachment),
    messages: messages?.map(({ id }) => id),
    call: /in call \d+, vk\w+/.exec(reason ?? '')?.[0],
  }));
}

/** The agents that are running. Under the guard, /proc shows only what the tests started. */
export function liveAgents(): string[] {
  return readdirSync('/proc').filter((entry) => {
    try {
      return /^\d+ \(localread-agent\) [^Z]/.test(readFileSync(`/proc/${entry}/stat`, 'utf8')) && /^\d+$/.test(entry);
    } catch {
      return false;
    }
  });
}
