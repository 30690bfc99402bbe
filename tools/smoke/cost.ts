// Estimates the time that a case takes. A measured time would change the choice from one run to the next.
import type { CaseView } from '../../suite/model/view';
import type { Draft } from '../../suite/route/draft';
import { workloadOf } from '../../suite/scenario/workload';

export function amountsOf(view: CaseView, { calls, readouts }: Draft): Record<keyof typeof MILLISECONDS, number> {
  return {
    case: 1,
    call: calls.length,
    pipeline: calls.filter(({ fn }) => /^vkCreate(\w+Pipelines|Shaders)/.test(fn)).length,
    shape: view.draws.reduce((sum, { draw }) => sum + (draw.mesh?.shapes.length ?? 0), 0),
    texelOperation: workloadOf(view),
    texelCompared: readouts.reduce(
      (sum, { shape }) => sum + shape.width * shape.height * shape.layers * shape.samples,
      0,
    ),
  };
}

/** For one of each, roughly, on lavapipe with warm caches. Only their ratios matter. */
const MILLISECONDS = { case: 4, call: 0.15, pipeline: 4, shape: 0.04, texelOperation: 2e-5, texelCompared: 2e-5 };

export function costOf(view: CaseView, draft: Draft): number {
  const amounts = Object.entries(amountsOf(view, draft)) as [keyof typeof MILLISECONDS, number][];
  return amounts.reduce((sum, [unit, amount]) => sum + MILLISECONDS[unit] * amount, 0);
}
