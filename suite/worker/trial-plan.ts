import type { Case } from '../case/case';
import { jobsOf } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import type { Capabilities } from '../plan/device';
import type { Plan } from '../plan/plan';
import { fitToDevice } from '../route/device/fit';
import { draftPlan } from '../route/route';
import { scenarioOf } from '../scenario/defaults';
import { compileGlsl } from '../shader/glsl';

/** One pass of the self-check, which the model is not asked about. Throws CannotRun if the device cannot run it. */
export function trialPlan(color: string[], body: Case['steps'], device: Capabilities): Plan {
  const [job] = jobsOf({
    name: 'self.check',
    description: 'Part of the self-check.',
    rules: [],
    attachments: Object.fromEntries(color.map((name) => [name, {}])),
    steps: [{ op: 'begin', color }, ...body, { op: 'end' }],
  });
  const draft = draftPlan(job, scenarioOf(job.case), compileGlsl);
  const fitted = fitToDevice(draft, device);
  if ('plan' in fitted) return fitted.plan;
  throw new CannotRun(`${device.identity.name} cannot run the suite: it lacks ${fitted.unmet.join(', ')}.`);
}
