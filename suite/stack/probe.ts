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
type Reach = Pick<Stack, 'launcher' | 'wrapper' | 'env' | 'addon' | 'loader' | 'device'>;

export interface ProbeRequest {
  stack: Reach;
  opensExecutor: boolean;
}

function probe(request: ProbeRequest): Probe {
  const question = { script: 'suite/stack/probe-main.js', request, timeoutSeconds: 30 };
  const answer = askChild<ProbeRequest, FoundDevice[]>(request.stack, question);
  return 'problem' in answer ? { devices: [], error: answer.problem } : { devices: answer.value };
}

/** Every device of the driver, with no layer. */
export function probeDevices(stack: Reach): Probe {
  return probe({ stack, opensExecutor: false });
}

/** The one device that an Executor would choose, opened under the validation layer. */
export function probeExecutor(stack: Stack): Probe {
  return probe({ stack, opensExecutor: true });
}
