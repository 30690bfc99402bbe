import type { DeviceIdentity } from '../plan/device';
import { askChild } from './child';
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

/** Enough of a stack to reach its devices, which leaves out the layer. */
export type DeviceAccess = Pick<Stack, 'launcher' | 'wrapper' | 'env' | 'addon' | 'loader'>;

/** Every device of the driver, with no layer. */
export function probeDevices(stack: DeviceAccess): Probe {
  const question = { script: 'suite/stack/probe-main.js', request: stack, timeoutSeconds: 30 };
  const answer = askChild<DeviceAccess, FoundDevice[]>(stack, question);
  return 'problem' in answer ? { devices: [], error: answer.problem } : { devices: answer.value };
}
