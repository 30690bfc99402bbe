import type { Case } from '../case/case';
import { jobsOf } from '../catalogue/job';
import { scenarioOf } from '../scenario/defaults';
import { CannotRun } from '../common/errors';
import type { Executor } from '../executor/executor';
import { compileGlsl } from '../shader/glsl';
import { fitToDevice } from '../route/fit';
import { draftPlan } from '../route/route';

const SCAFFOLD = { name: 'proof.layer', description: 'Invalid on purpose.', rules: [], attachments: { a: {}, b: {} } };

const PROOFS: { mistake: string; message: string; steps: Case['steps'] }[] = [
  {
    mistake: 'two attachments at one location',
    message: 'VUID-VkRenderingAttachmentLocationInfo-pColorAttachmentLocations-09513',
    steps: [{ op: 'locations', map: [0, 0] }],
  },
  {
    mistake: 'a local read with no barrier',
    message: 'SYNC-HAZARD-READ-AFTER-WRITE',
    steps: [
      { op: 'clear', attachment: 'a' },
      { op: 'draw', reads: [0], writes: [1] },
    ],
  },
];

/** Makes two mistakes that the layer must report, since its silence means nothing otherwise. Neither is submitted. */
export function proveLayer(executor: Pick<Executor, 'capabilities' | 'run'>): void {
  for (const { mistake, message, steps } of PROOFS) {
    const [job] = jobsOf({ ...SCAFFOLD, steps: [{ op: 'begin', color: ['a', 'b'] }, ...steps, { op: 'end' }] });
    const fitted = fitToDevice(draftPlan(job, scenarioOf(job.case), compileGlsl), executor.capabilities);
    if ('unmet' in fitted) {
      throw new CannotRun(
        `${executor.capabilities.identity.name} cannot run the suite: it lacks ${fitted.unmet.join(', ')}.`,
      );
    }
    const calls = fitted.plan.calls.filter(({ fn }) => fn !== 'vkQueueSubmit');
    const { messages, error } = executor.run({ ...fitted.plan, calls, readbacks: [] });
    if (messages.some(({ id }) => id === message)) continue;
    const instead = error ?? messages.find(({ severity }) => severity === 'error')?.text;
    throw new CannotRun(
      `the validation layer did not report ${message} for ${mistake}${instead ? ` (instead: ${instead})` : ''}. ` +
        'It is too old, or its checks are turned off. Run `localread doctor`.',
    );
  }
}
