import type { Recording } from '../../scenario/scenario';
import type { PlanBuilder } from '../builder/plan-builder';

/** Switches command buffer where no pass is active. A secondary begun here holds whole passes. */
export function switchRecording({ recorder }: PlanBuilder, { into }: Recording): void {
  if (into === 'secondary') recorder.beginSecondary([], false);
  else if (into === 'next_primary') recorder.nextPrimary();
  else recorder.endSecondary();
}
