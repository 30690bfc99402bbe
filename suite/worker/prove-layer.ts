import type { Case } from '../case/case';
import { CannotRun } from '../common/errors';
import type { Executor } from '../executor/executor';
import { trialPlan } from './trial-plan';

/** Neither needs an optional feature. */
const PROOFS: { mistake: string; message: string; color: string[]; steps: Case['steps'] }[] = [
  {
    mistake: 'two attachments at one location',
    message: 'VUID-VkRenderingAttachmentLocationInfo-pColorAttachmentLocations-09513',
    color: ['a', 'b'],
    steps: [{ op: 'locations', map: [0, 0] }],
  },
  {
    mistake: 'a local read with no barrier',
    message: 'SYNC-HAZARD-READ-AFTER-WRITE',
    color: ['a'],
    steps: [
      { op: 'clear', attachment: 'a' },
      { op: 'draw', reads: [0], writes: [0] },
    ],
  },
];

/** Makes two mistakes that the layer must report, since its silence means nothing otherwise. Neither is submitted. */
export async function proveLayer(executor: Pick<Executor, 'consult' | 'ready'>): Promise<void> {
  for (const { mistake, message, color, steps } of PROOFS) {
    const plan = await executor.consult((device) => trialPlan(color, steps, device));
    const calls = plan.calls.filter(({ fn }) => fn !== 'vkQueueSubmit');
    const { messages, error } = await executor.ready({ ...plan, calls, readbacks: [] })();
    if (messages.some(({ id }) => id === message)) continue;
    if (error) throw new CannotRun(`the driver failed a valid call in the self-check, before any case: ${error}`);
    const other = messages.find(({ severity }) => severity === 'error');
    if (other)
      throw new CannotRun(`the validation layer refused a valid call in the self-check: ${other.id}: ${other.text}`);
    throw new CannotRun(
      `the validation layer did not report ${message} for ${mistake}. ` +
        'It is too old, or its checks are turned off. Name another with --layer, or do without by --no-layer.',
    );
  }
}
