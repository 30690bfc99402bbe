// Fragment density maps. The density is reduced if that cannot change the picture, and is otherwise full.
import type { Struct, Value } from '../../../plan/plan';
import { limit } from '../../../plan/spelling';
import { addFlags, chain, listOf } from '../../../plan/structs';
import { drawsOf, passesOf } from '../../../scenario/scenario';
import { addCreateFlags, changeImages, plannedImages, type ImageChange } from '../images/planned-image';
import type { PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { addToRenderPasses, createRateImage, rateView, renderingInfos, type RateImage } from './rate-image';
import { DENSITY_TEXEL_SIDE, isUniformEverywhere } from './uniformity';

const FULL = [[255, 255]];
/** Just under a half and a quarter, as a driver may round a fragment's area down. */
const REDUCED = [
  [127, 127],
  [63, 63],
  [255, 255],
  [127, 255],
  [255, 63],
];
const OFFSET_BIT = 'VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_EXT';

/** A subsampled image cannot be copied, and what a later pass loads from it may be undefined. */
const SUBSAMPLED: ImageChange = {
  needs: 'a plain 2D image with one level that starts undefined and is used by one pass alone, such as a transient one',
  suits({ image, info }, { scenario }) {
    const passes = passesOf(scenario);
    const attaching = passes.filter(({ targets }) => targets.some((target) => target.image === image));
    const isUsedElsewhere = passes.some(
      (pass) =>
        pass.targets.some(({ resolve }) => resolve?.image === image) ||
        drawsOf(pass).some(({ reads }) => reads.some((read) => read.image === image)),
    );
    const isPlain = info.imageType === 'VK_IMAGE_TYPE_2D' && info.mipLevels === 1 && !info.tiling && !info.flags;
    const isOnlyAttached = !image.check && !/TRANSFER|SAMPLED|STORAGE/.test(String(info.usage));
    return isPlain && isOnlyAttached && attaching.length === 1 && !isUsedElsewhere;
  },
  apply: (planned) => addCreateFlags(planned, 'subsampled_ext'),
};

/** With multiview, each view has a layer of the map. */
const layersFor = (viewMask: Value | undefined): number => Number(viewMask ?? 0).toString(2).length;

const viewMaskOf = ({ pSubpasses }: Struct): Value | undefined => listOf(pSubpasses)[0].viewMask;

/** The map of each view is shifted by the least step, sideways or down. */
function offsetsFor(viewMask: Value | undefined): Struct[] {
  const pFragmentDensityOffsets = Array.from({ length: layersFor(viewMask) }, (_, layer) =>
    layer % 2 === 0
      ? { x: limit('fragmentDensityOffsetGranularity.width') }
      : { y: limit('fragmentDensityOffsetGranularity.height') },
  );
  return [{ type: 'VkRenderPassFragmentDensityMapOffsetEndInfoEXT', pFragmentDensityOffsets }];
}

function endWithOffsets(plan: PlanEditor): void {
  for (const { info } of plannedImages(plan)) addFlags(info, 'flags', OFFSET_BIT);
  let viewMask: Value | undefined;
  for (const call of plan.commands) {
    const { fn, args } = call;
    if (fn === 'vkCmdBeginRendering') ({ viewMask } = args.pRenderingInfo as Struct);
    if (fn === 'vkCmdBeginRenderPass2')
      viewMask = viewMaskOf(plan.infoOf((args.pRenderPassBegin as Struct).renderPass));
    if (fn === 'vkCmdEndRenderPass2') args.pSubpassEndInfo = { pNext: offsetsFor(viewMask) };
    if (fn !== 'vkCmdEndRendering') continue;
    call.fn = 'vkCmdEndRendering2EXT';
    args.pRenderingEndInfo = { pNext: offsetsFor(viewMask) };
  }
}

export const densityMap = variation('densityMap', (plan) => {
  if (plan.build.draws === 'generated') plan.refuse('Generated draws take no density map (VUID 11056). Remove one.');
  if (plan.route === 'sampled') return;
  for (const pipeline of plan.graphicsPipelines().filter(({ renderPass }) => !renderPass))
    addFlags(pipeline, 'flags', 'VK_PIPELINE_CREATE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT');
});

export const densityMapAttachment = variation('densityMap', (plan, kind) => {
  if (plan.route === 'sampled') return;
  const image: RateImage = {
    format: 'VK_FORMAT_R8G8_UNORM',
    usage: 'VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT',
    layout: 'VK_IMAGE_LAYOUT_FRAGMENT_DENSITY_MAP_OPTIMAL_EXT',
    flags: kind === 'offset' ? OFFSET_BIT : undefined,
    texelSide: DENSITY_TEXEL_SIDE,
    layers: Math.max(1, ...passesOf(plan.scenario).map(({ viewMask }) => layersFor(viewMask))),
    texels: isUniformEverywhere(plan.scenario) ? REDUCED : FULL,
  };
  for (const side of ['width', 'height'])
    plan.builder.needs.limit(`maxFragmentDensityTexelSize.${side}`, DENSITY_TEXEL_SIDE);
  if (kind === 'subsampled') changeImages(plan, SUBSAMPLED);
  if (kind === 'offset') endWithOffsets(plan);
  createRateImage(plan, image);
  const flags = kind === 'dynamic' ? 'VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT' : undefined;
  const viewFor = (viewMask: Value | undefined): string => rateView(plan, image, layersFor(viewMask), flags);
  for (const info of renderingInfos(plan)) {
    const type = 'VkRenderingFragmentDensityMapAttachmentInfoEXT';
    chain(info, { type, imageView: viewFor(info.viewMask), imageLayout: image.layout });
  }
  // VUID 02551 asks for this operation. It is never done, as no subpass uses the map.
  addToRenderPasses(plan, image, 'VK_ATTACHMENT_STORE_OP_DONT_CARE', (renderPass, fragmentDensityMapAttachment) => {
    chain(renderPass, { type: 'VkRenderPassFragmentDensityMapCreateInfoEXT', fragmentDensityMapAttachment });
    return { view: viewFor(viewMaskOf(renderPass)) };
  });
});
