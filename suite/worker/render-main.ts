// A process that renders one job and hands back its sheet, for the goldens that two drivers must agree on.
import type { Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import { answerParent } from '../stack/child';
import { openExecutor } from '../executor/executor';
import type { Stack } from '../stack/stack';
import { encodePng } from '../golden/png';
import { sheetOf } from '../golden/sheet';
import { nameInOrigin } from '../golden/store';
import { fitToDevice } from '../route/fit';
import { decodeReadbacks } from '../route/transfer/decode';
import { prepare } from './prepare';

export interface RenderRequest {
  job: Job;
  stack: Stack;
}

export interface Rendering {
  driver: string;
  /** In base 64. */
  png: string;
}

async function render({ job, stack }: RenderRequest): Promise<Rendering> {
  const executor = await openExecutor(stack);
  const { draft } = prepare(job);
  const fitted = await executor.consult((device) => fitToDevice(draft, device));
  if ('unmet' in fitted) throw new CannotRun(`it lacks ${fitted.unmet.join(', ')}`);
  const { outcome, error, messages, readbacks } = await executor.ready(fitted.plan)();
  const problem = messages.find(({ severity }) => severity === 'error')?.text ?? error;
  if (problem || outcome !== 'completed') throw new CannotRun(problem ?? outcome);
  const png = encodePng(sheetOf(decodeReadbacks(draft.readouts, readbacks))).toString('base64');
  return { driver: nameInOrigin(stack.driver, executor.device.identity), png };
}

answerParent(render);
