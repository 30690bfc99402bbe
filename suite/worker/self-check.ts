// What `run` and `doctor` make sure of before any case, so that one cause gives one line and not a failure a case.
import { CannotRun } from '../common/errors';
import type { Executor } from '../executor/executor';
import type { Checks } from '../plan/checks';
import type { DeviceIdentity } from '../plan/device';
import { decodeReadbacks } from '../route/transfer/decode';
import { proveLayer } from './prove-layer';
import { trialPlan } from './trial-plan';

function requireVersion({ name, apiVersion }: DeviceIdentity): void {
  const [major, minor] = apiVersion.split('.').map(Number);
  if (major > 1 || minor >= 3) return;
  throw new CannotRun(
    `${name} cannot run the suite: it has Vulkan ${apiVersion}, and the suite needs Vulkan 1.3 or later.`,
  );
}

/** Throws CannotRun, with the cause, unless the device and the layer can make the checks. */
export async function selfCheck(
  executor: Pick<Executor, 'device' | 'consult' | 'ready'>,
  checks: Checks,
): Promise<void> {
  const { identity } = executor.device;
  requireVersion(identity);
  const { plan, readouts } = await executor.consult((device) =>
    trialPlan(['a'], [{ op: 'draw', writes: [0] }], device),
  );
  if (checks.layer) await proveLayer(executor);
  if (!checks.pixels) return;

  // A draw that goes wrong in any other way is for the cases to report.
  const { outcome, readbacks } = await executor.ready(plan)();
  if (outcome !== 'completed') return;
  const [{ codes, format }] = decodeReadbacks(readouts, readbacks);
  if (codes.some((code, entry) => code !== codes[entry % format.channels.length])) return;
  throw new CannotRun(
    `${identity.name} draws nothing: a plain draw left its image blank. Add --no-pixels to judge all but the pictures.`,
  );
}
