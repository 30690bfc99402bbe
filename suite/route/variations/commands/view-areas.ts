import type { Struct } from '../../../plan/plan';
import { keepsPasses } from '../../../catalogue/job';
import { chain } from '../../../plan/structs';
import { variation } from '../variation';

export const viewAreas = variation('viewAreas', (plan) => {
  if (!keepsPasses(plan.route)) return;
  const infos = plan.callsOf('vkCmdBeginRendering').map(({ args }) => args.pRenderingInfo as Struct);
  const multiview = infos.filter(({ viewMask }) => viewMask);
  if (multiview.length === 0) plan.refuse('No dynamic pass has views. Give one a `viewMask`.');
  for (const info of multiview) {
    const pPerViewRenderAreas = Array.from(Number(info.viewMask).toString(2), () => info.renderArea as Struct);
    chain(info, { type: 'VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM', pPerViewRenderAreas });
  }
});
