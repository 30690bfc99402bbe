import type { RouteName } from '../../case/case';
import type { Call } from '../../plan/plan';
import type { Workbench } from '../workbench';
import { batch } from './commands/batch';
import { PlanEditor, type Calls } from './plan-editor';
import type { Variation } from './variation';

/**
 * In the order in which they apply. A route makes ordinary images, descriptor sets, whole pipelines and direct draws.
 * Variations that add to those come before the ones that take them apart.
 */
const VARIATIONS: Variation[] = [
  // Images and views

  // Shaders

  // Command buffers
  batch,
];

export function withVariations(bench: Workbench, route: RouteName, calls: Calls): Call[] {
  const wanted = VARIATIONS.filter(({ isWanted }) => isWanted(bench.scenario));
  if (wanted.length === 0) return [...calls.objects, ...calls.commands];
  const plan = new PlanEditor(bench, route, calls);
  for (const { field, apply } of wanted) {
    plan.field = field;
    apply(plan);
  }
  return plan.finish();
}
