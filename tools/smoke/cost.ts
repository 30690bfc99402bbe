// Estimates the time that a case takes. A measured time would change the choice from one run to the next.
import type { CaseView } from '../../suite/model/view';
import type { Draft } from '../../suite/route/draft';
import { workloadOf } from '../../suite/scenario/workload';

export interface Cost {
  own: number;
  /** Shaders, pipelines and the like, which a run makes once for all the cases that use them. */
  shared: Map<string, number>;
}

/** For one of each, roughly, on lavapipe with warm caches. Only their ratios matter. */
const MILLISECONDS = { case: 2, call: 0.2, object: 0.6, shaderByte: 0.002, shape: 0.05, texelOperation: 0.00005 };

export function costOf(view: CaseView, { calls, sources, blobs }: Draft): Cost {
  const shapes = view.draws.reduce((sum, { draw }) => sum + (draw.mesh?.shapes.length ?? 0), 0);
  let own = MILLISECONDS.case + MILLISECONDS.call * calls.length;
  own += MILLISECONDS.shape * shapes + MILLISECONDS.texelOperation * workloadOf(view);
  const shared = new Map<string, number>();
  for (const { id, keptAs = id, shared: isShared } of calls) {
    if (keptAs && isShared) shared.set(keptAs, MILLISECONDS.object);
    else if (id) own += MILLISECONDS.object;
  }
  for (const blob of Object.keys(sources)) shared.set(blob, MILLISECONDS.shaderByte * (blobs[blob]?.length ?? 0));
  return { own, shared };
}

/** The cost of a growing set of cases. */
export class Bill {
  total = 0;
  private readonly paid = new Set<string>();

  extraFor({ own, shared }: Cost): number {
    let extra = own;
    for (const [name, cost] of shared) if (!this.paid.has(name)) extra += cost;
    return extra;
  }

  add(cost: Cost): void {
    this.total += this.extraFor(cost);
    for (const name of cost.shared.keys()) this.paid.add(name);
  }
}

export function totalCost(cases: { cost: Cost }[]): number {
  const bill = new Bill();
  for (const { cost } of cases) bill.add(cost);
  return bill.total;
}
