// Valid usage on which the validation layer reports an error. To add a row, give the narrowest condition that you can.
import { keepsPasses } from '../../catalogue/job';
import { pipelineInputsDiffer } from '../../model/reliance';
import type { CaseView, DrawView } from '../../model/view';
import type { Pass } from '../../scenario/scenario';
import * as conditions from './conditions';

export interface LayerGap {
  /** In a VUID, `vkCmdDraw` stands for every draw command. */
  id: string;
  reason: string;
  /** Whether the report is false in this case: at the given steps alone, or with `true` at any call. */
  where(view: CaseView): boolean | { at: number }[];
}

function inSomePass(test: (pass: Pass, view: CaseView) => boolean): LayerGap['where'] {
  return (view) => view.dynamicPasses.some((pass) => test(pass, view));
}

function atSteps(find: (pass: Pass, view: CaseView) => { at: number }[]): LayerGap['where'] {
  return (view) => view.dynamicPasses.flatMap((pass) => find(pass, view));
}

function atDraws(test: (draw: DrawView) => boolean): LayerGap['where'] {
  return ({ draws }) => draws.filter((view) => keepsPasses(view.route) && test(view)).map(({ draw }) => draw);
}

export const LAYER_GAPS: LayerGap[] = [
  ...['READ-AFTER-WRITE', 'WRITE-AFTER-READ'].map((hazard) => ({
    id: `SYNC-HAZARD-${hazard}`,
    reason: 'the layer ignores the location map, write masks and rasterization order',
    where: atSteps(conditions.stepsWithFalseHazard),
  })),
  ...['WRITE-AFTER-READ', 'WRITE-AFTER-WRITE'].map((hazard) => ({
    id: `SYNC-HAZARD-${hazard}`,
    reason: "the layer misses a secondary's barrier once a pass has spanned two primaries",
    where: inSomePass(conditions.hasSecondaryAfterSplit),
  })),
  {
    id: 'VUID-vkCmdPipelineBarrier-dependencyFlags-01186',
    reason: 'VIEW_LOCAL is compulsory inside a pass with several views, but the layer takes a dynamic pass for no pass',
    where: atSteps(conditions.viewLocalBarriers),
  },
  {
    id: 'VUID-VkRenderPassFragmentDensityMapOffsetEndInfoEXT-pFragmentDensityOffsets-10730',
    reason: 'the layer compares the density offsets of a pass with those of an earlier pass in the command buffer',
    where: ({ build, dynamicPasses }) =>
      build.densityMap === 'offset' &&
      new Set(dynamicPasses.map(({ viewMask }) => viewMask.toString(2).length)).size > 1,
  },
  {
    id: 'VUID-vkCmdExecuteCommands-pCommandBuffers-06021',
    reason:
      'fixed in 156: a secondary must inherit the suspending flag of its pass, but the layer then takes the pass for suspended',
    where: inSomePass(conditions.suspendsAfterSecondaries),
  },
  {
    id: 'VUID-VkGraphicsPipelineCreateInfo-renderPass-09652',
    reason:
      'fixed in 156: the rule is for pipelines with both fragment subsets, but the layer applies it to a fragment shader library',
    where: inSomePass(
      (pass, { build }) => !!build.pipelines?.endsWith('libraries') && conditions.readsWithoutInputMap(pass),
    ),
  },
  {
    id: 'VUID-vkCmdDraw-None-09549',
    reason: 'fixed in 156: since specification 1.4.363 the indices need agree only where the shader uses them',
    where: atDraws(pipelineInputsDiffer),
  },
  {
    id: 'VUID-vkCmdDraw-pColorAttachments-08963',
    reason: 'the layer ignores the location map',
    where: atDraws(conditions.seemsToWriteUndefinedFormat),
  },
  {
    id: 'VUID-vkCmdDraw-blendEnable-04727',
    reason: 'the layer takes blending to be on for each attachment beyond those that the pipeline declares',
    where: atDraws(({ draw, pass }) => pass.color.slice(draw.colorCount ?? Infinity).some((target) => target)),
  },
  {
    id: 'VUID-RuntimeSpirv-samples-08726',
    reason: 'fixed in 156: an input must be multisample where a single-sample image is rendered with more samples',
    where: ({ draws }) =>
      draws.filter(({ sources }) => sources.some(({ image }) => image.singleSampled)).map(({ draw }) => draw),
  },
  {
    id: 'UNASSIGNED-vkCmdExecuteCommands-commandBuffer-00001',
    reason: 'the layer loses track of a depth/stencil image in a generic or mixed layout when a secondary uses it',
    where: (view) =>
      keepsPasses(view.route) && conditions.hasUnusualDepthLayout(view) && conditions.usesSecondaries(view),
  },
  {
    id: 'UNASSIGNED-vkCmdExecuteCommands-commandBuffer-00001',
    reason: 'the layer does not carry a layout from one secondary to the next within a command',
    where: (view) => keepsPasses(view.route) && !!view.build.batch && conditions.usesSecondaries(view),
  },
  ...['00016', '06937'].map((number) => ({
    id: `VUID-vkCmdClearAttachments-pRects-${number}`,
    reason: 'the layer checks a clear in a nested secondary against an area that it never set',
    where: inSomePass(
      (pass, { build }) =>
        build.commandBuffers === 'nested' &&
        pass.body.some(({ op }) => op === 'clear') &&
        conditions.continuesInSecondary(pass),
    ),
  })),
  {
    id: 'VUID-vkCmdSetDeviceMask-deviceMask-00111',
    reason: "in a secondary that continues a pass, the layer never sets the pass's device mask",
    where: inSomePass(
      (pass, { build }) => !!build.alongside?.includes('device_masks') && conditions.continuesInSecondary(pass),
    ),
  },
];
