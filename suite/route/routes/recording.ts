import type { Recording } from '../../scenario/scenario';
import type { Workbench } from '../workbench';

/** Switches command buffer where no pass is active. A secondary begun here holds whole passes. */
export function switchRecording({ recorder }: Workbench, { into }: Recording): void {
  if (into === 'secondary') recorder.beginSecondary([], false);
  else if (into === 'next_primary') recorder.nextPrimary();
  else recorder.endSecondary();
}
