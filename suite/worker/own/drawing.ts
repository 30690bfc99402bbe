// Draws a case for what its picture shows, and not for a verdict.
import { routesOf, jobName, type Job } from '../../catalogue/job';
import type { RouteName } from '../../case/case';
import { CannotRun } from '../../common/errors';
import type { Executor } from '../../executor/executor';
import type { Plane } from '../../formats/plane';
import { markFalseReports } from '../../judge/layer-gaps/false-reports';
import type { Execution } from '../../plan/execution';
import { fitToDevice } from '../../route/device/fit';
import { decodeReadbacks } from '../../route/transfer/decode';
import { prepare, type Prepared } from '../prepare';

export interface Drawing {
  execution: Execution;
  /** Empty unless the plan completed. */
  planes: Plane[];
}

/** Plans run in the order in which they were made ready, and each of them must be run. */
export type Ready = { draw(): Promise<Drawing> } | { unmet: string[] };

export async function readyDrawing(executor: Executor, { draft, falseReports }: Prepared): Promise<Ready> {
  const fitted = await executor.consult((device) => fitToDevice(draft, device));
  if ('unmet' in fitted) return fitted;
  const run = executor.ready(fitted.plan);
  return {
    async draw() {
      const execution = markFalseReports(await run(), falseReports, fitted.plan.calls);
      const planes = execution.outcome === 'completed' ? decodeReadbacks(draft.readouts, execution.readbacks) : [];
      return { execution, planes };
    },
  };
}

/** What `make` gives, unless the case cannot be put that way. */
export function ifPossible<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof CannotRun) return undefined;
    throw error;
  }
}

/**
 * The case on each route without local read that can express it, the best first. `sampled` is best, since it has no
 * input attachments to get wrong, but a route that the case lists comes before one that it does not.
 */
export function* otherRoutes(job: Job): Generator<{ job: Job; prepared: Prepared }> {
  const listed = routesOf(job.case);
  const routes = new Set<RouteName>([
    ...(['sampled', 'subpass'] as const).filter((route) => listed.includes(route)),
    'subpass',
    'sampled',
  ]);
  for (const route of routes) {
    const other = { ...job, route, name: jobName(job.case.name, route) };
    const prepared = ifPossible(() => prepare(other));
    if (prepared) yield { job: other, prepared };
  }
}

/** An output that no attachment takes is dropped, which is well defined. */
const UNDEFINED_VALUE = /^(WARNING-)?Undefined-Value(?!-ShaderOutputNotConsumed)/;

/** What the layer says of a route without local read, which can only be about the case or its shaders. */
export function complaintOf({ messages }: Execution): string | undefined {
  const message = messages.find(
    ({ id, severity, falseBecause }) =>
      falseBecause === undefined && (severity === 'error' || UNDEFINED_VALUE.test(id)),
  );
  return message && `${message.id}: ${message.text}`;
}
