import type { Capabilities, CapabilityData } from '../plan/device';
import type { Execution, LayerMessage } from '../plan/execution';
import type { Plan } from '../plan/plan';
import type { Stack } from '../stack/stack';
import { AddonExecutor } from './addon-executor';

/** Runs plans on one device: in this process through the addon, or on a target through its agent. */
export interface Executor {
  readonly device: CapabilityData;
  /** The version of the validation layer, where only the executor can know it. */
  readonly layerVersion?: string;
  /** How many plans to make ready ahead of the one that is awaited, so that the device never waits. */
  readonly lookAhead: number;

  /** What `use` makes of the device's answers. It may be called several times. Promises settle in order. */
  consult<Result>(use: (capabilities: Capabilities) => Result): Promise<Result>;
  /** Does what can be done ahead, and gives the rest. Plans run in order. A malformed one is an error. */
  ready(plan: Plan): () => Promise<Execution>;
  /** For each later plan, in place of the generous limit of start-up. Only its parent can limit the addon. */
  setTimeLimit?(seconds: number): void;
  /** The memory of the process that holds the driver. */
  residentBytes(): number;
  /** Destroys the devices and instances, and gives the messages that this raised. */
  close(): Promise<LayerMessage[]>;
}

export interface ExecutorOptions {
  /** That of a case. A long one also lengthens the limits of a target's start-up and of its link. */
  timeoutSeconds?: number;
  /** Where the addon notes the Vulkan call that is under way. An agent tells it unasked. */
  callMarkFile?: string;
}

/** Without a target, the driver can crash or hang this process, which must have been started for the stack. */
export async function openExecutor(stack: Stack, options: ExecutorOptions = {}): Promise<Executor> {
  const { target } = stack;
  const executor = target
    ? await (await import('./agent/agent-executor.js')).AgentExecutor.open({ ...stack, target }, options.timeoutSeconds)
    : new AddonExecutor(stack, options.callMarkFile);
  // SwiftShader reports no version of its own.
  executor.device.identity.driverInfo ||= stack.driverPackage ?? '';
  // Not every driver's device has the chip in its name.
  if (stack.chip) executor.device.identity.driverInfo += `, as chip ${stack.chip}`;
  // In place, as the device's capabilities share the list.
  const { extensions } = executor.device;
  extensions.splice(0, extensions.length, ...extensions.filter((name) => !stack.withheld?.includes(name)));
  return executor;
}
