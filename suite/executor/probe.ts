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

type Reach = Pick<Stack, 'launcher' | 'env' | 'addon' | 'loader'>;

const LOCAL_READ = 'VkPhysicalDeviceDynamicRenderingLocalReadFeatures';
const TIMEOUT_SECONDS = 30;

/** Runs `query`, an expression that gives devices, in a child process, which a broken driver is free to take down. */
function probe(stack: Reach, query: string): Probe {
  // It answers on a descriptor of its own, because drivers print to the standard ones.
  const script = `
    const { addon, loader, device = '' } = JSON.parse(process.argv[1]);
    let answer;
    try {
      answer = { devices: ${query} };
    } catch (error) {
      answer = { devices: [], error: error.message };
    }
    require('node:fs').writeSync(3, JSON.stringify(answer));`;
  const [program, ...args] = [...stack.launcher, process.execPath, '-e', script, JSON.stringify(stack)];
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
  return { devices: [], error: `the driver crashed or hung as it started (${ending})` };
}

/** Every device of the driver, with no layer. */
export function probeDevices(stack: Reach): Probe {
  return probe(stack, 'JSON.parse(require(addon).listDevices(loader))');
}

/** The one device that an Executor would choose, opened under the validation layer. */
export function probeExecutor(stack: Stack): Probe {
  const capabilities = 'JSON.parse(new (require(addon).Executor)(loader, device).capabilities())';
  return probe(
    stack,
    `[${capabilities}].map(({ identity, features }) => ({ identity, localRead: '${LOCAL_READ}' in features }))`,
  );
}
