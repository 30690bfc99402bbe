// Fragment shading rates. A draw gets a coarse one if that cannot change its picture, and otherwise rates that combine to 1x1.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { limit, vk } from '../../../plan/spelling';
import { addFlags, chain, listOf } from '../../../plan/structs';
import { drawnPipelines, type DrawCall } from '../draws';
import type { PlanEditor } from '../plan-editor';
import { withMoreStatements } from '../primitives/stage-source';
import { variation } from '../variation';
import { addToRenderPasses, createRateImage, rateView, renderingInfos, type RateImage } from './rate-image';
import { isUniformInBlocks } from './uniformity';

/** The pipeline's own rate, then how it combines with that of the primitive, and with that of the attachment. */
type Setting = [pipeline: 'fine' | 'coarse', primitive: string, attachment: string];

interface Way {
  /** For a draw that must shade each pixel. */
  fine: Setting;
  coarse: Setting;
  /** Each vertex asks for 2x2. */
  hasPrimitiveRate?: boolean;
  /** The texels of the attachment. */
  texels?: number[];
}

/** 2x2, 4x4, 1x1, 2x1 and 1x2. A driver takes the nearest that it has. */
const MIXED = [5, 10, 0, 4, 1];
const ONE_BY_ONE = [0];
const COARSE_SIZES = [
  { width: 4, height: 4 },
  { width: 2, height: 2 },
  { width: 2, height: 1 },
  { width: 1, height: 2 },
];
const UNSET: Setting = ['fine', 'keep', 'keep'];

const WAYS: Record<NonNullable<Build['shadingRate']>, Way> = {
  pipeline: { fine: UNSET, coarse: ['coarse', 'keep', 'keep'] },
  primitive: { fine: UNSET, coarse: ['fine', 'replace', 'keep'], hasPrimitiveRate: true },
  attachment: { fine: UNSET, coarse: ['fine', 'keep', 'replace'], texels: MIXED },
  replaced: { fine: ['coarse', 'keep', 'replace'], coarse: ['coarse', 'keep', 'keep'], texels: ONE_BY_ONE },
  min_max: { fine: ['fine', 'max', 'min'], coarse: ['fine', 'max', 'max'], hasPrimitiveRate: true, texels: ONE_BY_ONE },
  // A driver may make 2 of 1 times 1, so a product alone is never fine. It must not outgrow a block either.
  multiplied: {
    fine: ['fine', 'mul', 'replace'],
    coarse: ['fine', 'mul', 'mul'],
    hasPrimitiveRate: true,
    texels: ONE_BY_ONE,
  },
};

/** Sample shading forces the rate to 1x1. Coverage and depth stay by sample, so constants land where they did. */
function ignoresRate({ build }: PlanEditor, { draw, pass }: DrawCall): boolean {
  if (draw.glsl || build.fragmentControl || draw.sampleMask !== undefined) return false;
  const hasHashedColor =
    draw.writes.some(({ value }) => !value) || Object.values(draw.blend ?? {}).includes('dual_source');
  if (hasHashedColor) return !!draw.perSample && pass.samples > 1;
  return !draw.discard && !draw.alphaToCoverage && draw.depth?.value !== 'hash' && draw.storageWrites.length === 0;
}

function rateState([own, ...combiners]: Setting, seed: number): Struct {
  return {
    type: 'VkPipelineFragmentShadingRateStateCreateInfoKHR',
    fragmentSize: own === 'fine' ? { width: 1, height: 1 } : { ...COARSE_SIZES[seed % COARSE_SIZES.length] },
    combinerOps: combiners.map((name) => vk('FRAGMENT_SHADING_RATE_COMBINER_OP', `${name}_khr`)),
  };
}

export const shadingRate = variation('shadingRate', (plan, name) => {
  const { build, route, scenario } = plan;
  const { fine, coarse, hasPrimitiveRate, texels } = WAYS[name];
  if (build.densityMap)
    plan.refuse('A device cannot have both shading rates and density maps on (VUID 04481). Remove one.');
  if (hasPrimitiveRate && (build.stages ?? build.state?.includes('two_viewports')))
    plan.refuse(
      'The rate of a primitive comes from the vertex shader, for one viewport. Use "pipeline" or "attachment".',
    );
  if (route === 'sampled') return;
  const isUniform = isUniformInBlocks(scenario);
  for (const [pipeline, draws] of drawnPipelines(plan)) {
    const isCoarse = isUniform || draws.every((draw) => ignoresRate(plan, draw));
    chain(pipeline, rateState(isCoarse ? coarse : fine, draws[0].draw.seed));
    if (texels && !pipeline.renderPass)
      addFlags(pipeline, 'flags', 'VK_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR');
    if (hasPrimitiveRate && draws.every(({ draw }) => !draw.glsl)) {
      const statement =
        'gl_PrimitiveShadingRateEXT = gl_ShadingRateFlag2VerticalPixelsEXT | gl_ShadingRateFlag2HorizontalPixelsEXT;';
      withMoreStatements(plan, pipeline, [statement], '#extension GL_EXT_fragment_shading_rate : require');
    }
  }
});

export const shadingRateAttachment = variation('shadingRate', (plan, name) => {
  const { texels } = WAYS[name];
  if (!texels || plan.route === 'sampled') return;
  const image: RateImage = {
    format: 'VK_FORMAT_R8_UINT',
    usage: 'VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR',
    layout: 'VK_IMAGE_LAYOUT_FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR',
    // No texel size suits every device, but each one's largest is at least this.
    texelSide: 8,
    layers: 1,
    texels: texels.map((texel) => [texel]),
  };
  const shadingRateAttachmentTexelSize = {
    width: limit('maxFragmentShadingRateAttachmentTexelSize.width'),
    height: limit('maxFragmentShadingRateAttachmentTexelSize.height'),
  };
  createRateImage(plan, image);
  const view = rateView(plan, image, 1);
  for (const info of renderingInfos(plan)) {
    const type = 'VkRenderingFragmentShadingRateAttachmentInfoKHR';
    chain(info, { type, imageView: view, imageLayout: image.layout, shadingRateAttachmentTexelSize });
  }
  addToRenderPasses(plan, image, 'VK_ATTACHMENT_STORE_OP_NONE', ({ pSubpasses }, pFragmentShadingRateAttachment) => {
    const type = 'VkFragmentShadingRateAttachmentInfoKHR';
    for (const subpass of listOf(pSubpasses))
      chain(subpass, { type, pFragmentShadingRateAttachment, shadingRateAttachmentTexelSize });
    return { view };
  });
});
