// A process that renders one job and hands back its sheet, for the goldens that two drivers must agree on.
import type { Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import { answerParent } from '../stack/child';
import { openExecutor } from '../executor/executor';
import type { Stack } from '../stack/stack';
import { encodePng } from '../golden/png';
import { sheetOf } from '../golden/sheet';
import { nameInOrigin } from '../golden/store';
import { complaintOf, readyDrawing } from './own/drawing';
import { readyProbes, warningsOf } from './own/probes';
import { prepare } from './prepare';

export interface RenderRequest {
  job: Job;
  stack: Stack;
  isProbed: boolean;
}

export interface Rendering {
  driver: string;
  /** In base 64. */
  png: string;
  warnings: string[];
}

async function render({ job, stack, isProbed }: RenderRequest): Promise<Rendering> {
  const executor = await openExecutor(stack);
  const prepared = prepare(job);
  const ready = await readyDrawing(executor, prepared);
  if ('unmet' in ready) throw new CannotRun(`it lacks ${ready.unmet.join(', ')}`);
  const probes = isProbed ? await readyProbes(executor, job, prepared) : [];
  const { execution, planes } = await ready.draw();
  const problem = complaintOf(execution) ?? execution.error;
  if (problem || execution.outcome !== 'completed') throw new CannotRun(problem ?? execution.outcome);
  const png = encodePng(sheetOf(planes)).toString('base64');
  return {
    driver: nameInOrigin(stack.driver, executor.device.identity),
    png,
    warnings: await warningsOf(probes, planes),
  };
}

answerParent(render);
