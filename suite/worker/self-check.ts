// What `run` and `doctor` make sure of before any case, so that one cause gives one line and not a failure a case.
import { CannotRun } from '../common/errors';
import type { Executor } from '../executor/executor';
import type { Checks } from '../plan/checks';
import type { DeviceIdentity } from '../plan/device';
import { proveLayer } from './prove-layer';
import { trialPlan } from './trial-plan';

function requireVersion({ name, apiVersion }: DeviceIdentity): void {
  const [major, minor] = apiVersion.split('.').map(Number);
  if (major > 1 || minor >= 3) return;
  throw new CannotRun(
    `${name} cannot run the suite: it has Vulkan ${apiVersion}, and the suite needs Vulkan 1.3 or later.`,
  );
}

/** Throws CannotRun, with the cause, unless the device has what every case needs and the layer works. It submits nothing. */
export async function selfCheck(
  executor: Pick<Executor, 'device' | 'consult' | 'ready'>,
  checks: Checks,
): Promise<void> {
  requireVersion(executor.device.identity);
  await executor.consult((device) => trialPlan(['a'], [{ op: 'draw', writes: [0] }], device));
  if (checks.layer) await proveLayer(executor);
}
