import type { Recording } from '../../scenario/scenario';
import type { Workbench } from '../workbench';

const DECOY_INHERITANCE = { type: 'VkRenderingAttachmentLocationInfo', pColorAttachmentLocations: [1, 2, 0] };

/** Switches command buffer where no pass is active. A secondary begun here holds whole passes. */
export function switchRecording({ recorder, scenario }: Workbench, { into }: Recording): void {
  if (into === 'secondary')
    recorder.beginSecondary(scenario.build.decoy === 'inheritance' ? [DECOY_INHERITANCE] : [], false);
  else if (into === 'next_primary') recorder.nextPrimary();
  else recorder.endSecondary();
}
