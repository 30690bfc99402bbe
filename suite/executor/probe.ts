import { spawnSync } from 'node:child_process';
import type { DeviceIdentity } from '../plan/device';
import type { Stack } from './stack';

export interface FoundDevice {
  identity: DeviceIdentity;
  localRead: boolean;
}

export interface Probe {
  /** In the order that `--device` counts. */
  devices: FoundDevice[];
  error?: string;
}

const TIMEOUT_SECONDS = 30;

// It answers on a descriptor of its own, because drivers print to the standard ones.
const SCRIPT = `
const [, addon, loader] = process.argv;
let probe;
try {
  probe = { devices: JSON.parse(require(addon).listDevices(loader)) };
} catch (error) {
  probe = { devices: [], error: error.message };
}
require('node:fs').writeSync(3, JSON.stringify(probe));`;

/** Lists a driver's devices from a child process, so that a broken driver cannot take this one down. */
export function probeDevices(stack: Pick<Stack, 'launcher' | 'env' | 'addon' | 'loader'>): Probe {
  const [program, ...args] = [...stack.launcher, process.execPath, '-e', SCRIPT, stack.addon, stack.loader];
  const child = spawnSync(program, args, {
    env: { ...process.env, ...stack.env },
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
  const answer = child.output?.[3];
  if (answer) return JSON.parse(answer);
  const ending = child.error?.message ?? child.signal ?? `exit status ${child.status}`;
  return { devices: [], error: `the driver crashed or hung while listing its devices (${ending})` };
}
