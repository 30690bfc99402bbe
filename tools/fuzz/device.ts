import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import type { Stack } from '../../suite/executor/stack';
import type { Capabilities } from '../../suite/plan/device';
import type { DeviceFacts } from './device-main';

const SCRIPT = path.join(packageRoot, 'dist/tools/fuzz/device-main.js');
const TIMEOUT_MILLISECONDS = 60_000;

/** What the stack's device offers. A child process asks, because a broken driver may take it down. */
export function capabilitiesOf(stack: Stack): Capabilities {
  const [program, ...args] = [...stack.launcher, process.execPath, SCRIPT, JSON.stringify(stack)];
  const { output, signal, status } = spawnSync(program, args, {
    env: { ...process.env, ...stack.env },
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: TIMEOUT_MILLISECONDS,
    killSignal: 'SIGKILL',
  });
  if (!output?.[3]) throw new CannotRun(`the driver crashed or hung as it started (${signal ?? status})`);
  const reply: DeviceFacts | { problem: string } = JSON.parse(output[3]);
  if ('problem' in reply) throw new CannotRun(reply.problem);
  const { formats, ...data } = reply;
  return {
    ...data,
    formatFeatures: (format) => formats[format]?.features ?? 0,
    sampleCounts: (format) => formats[format]?.sampleCounts ?? 0,
  };
}
