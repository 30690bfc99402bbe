// The members and parameters whose value needs something of the device. Pipelines and commands name them alike.
import type { FeatureName } from '../../plan/features';
import type { Needs } from '../../plan/needs';
import type { Struct, Value } from '../../plan/plan';
import { chained, listOf } from '../../plan/structs';

/** It is called only for a value that is not zero, false or null. */
type Rule = (needs: Needs, value: Value, owner: Struct) => void;

const RESOLVE_MODE_BITS: Record<string, number> = {
  VK_RESOLVE_MODE_SAMPLE_ZERO_BIT: 1,
  VK_RESOLVE_MODE_AVERAGE_BIT: 2,
  VK_RESOLVE_MODE_MIN_BIT: 4,
  VK_RESOLVE_MODE_MAX_BIT: 8,
  VK_RESOLVE_MODE_CUSTOM_BIT_EXT: 32,
};

const FRAGMENT_STAGE_BIT = 0x10;

const turnsOn =
  (feature: FeatureName): Rule =>
  (needs) =>
    needs.features.add(feature);

const aboveOne =
  (feature: FeatureName): Rule =>
  (needs, value) => {
    if (Number(value) > 1) needs.features.add(feature);
  };

const countedBy =
  (limit: string): Rule =>
  (needs, value) =>
    needs.limit(limit, listOf(value).length);

const indexInto =
  (limit: string): Rule =>
  (needs, value) => {
    for (const slot of listOf<Value>(value)) if (typeof slot === 'number') needs.limit(limit, slot + 1);
  };

function resolvesAspect(limit: string, needs: Needs, mode: Value | undefined): void {
  const bit = RESOLVE_MODE_BITS[String(mode)];
  if (bit) needs.limitBit(limit, bit);
}

/** Both aspects are resolved alike unless the device says otherwise. */
export function resolvesAspects(needs: Needs, depth: Value | undefined, stencil: Value | undefined): void {
  if ((depth || 0) === (stencil || 0)) return;
  needs.limit(depth && stencil ? 'independentResolve' : 'independentResolveNone', 1);
}

export function restartsPrimitives(needs: Needs, { topology, primitiveRestartEnable }: Struct): void {
  if (primitiveRestartEnable && String(topology).includes('_LIST')) needs.features.add('primitiveTopologyListRestart');
}

const perAttachment: Rule = (needs, value) => {
  const [first, ...others] = listOf<Value>(value).map((state) => JSON.stringify(state));
  if (others.some((state) => state !== first)) needs.features.add('independentBlend');
};

const multipleViewports: Rule = (needs, value) => {
  if (listOf(value).length > 1) needs.features.add('multiViewport');
};

const inputIndex = indexInto('maxPerStageDescriptorInputAttachments');

const RULES: Record<string, Rule> = {
  alphaToOneEnable: turnsOn('alphaToOne'),
  conditionalRenderingEnable: turnsOn('inheritedConditionalRendering'),
  depthBiasExact: turnsOn('depthBiasExact'),
  depthBiasClamp: turnsOn('depthBiasClamp'),
  depthBoundsTestEnable: turnsOn('depthBounds'),
  depthClampEnable: turnsOn('depthClamp'),
  logicOpEnable: turnsOn('logicOp'),
  occlusionQueryEnable: turnsOn('inheritedQueries'),
  sampleShadingEnable: turnsOn('sampleRateShading'),
  stippledLineEnable: turnsOn('stippledRectangularLines'),
  lineWidth: aboveOne('wideLines'),
  viewportCount: aboveOne('multiViewport'),
  pViewports: multipleViewports,
  pColorAttachments: countedBy('maxColorAttachments'),
  pColorAttachmentLocations: indexInto('maxColorAttachments'),
  pColorAttachmentInputIndices: inputIndex,
  pDepthInputAttachmentIndex: inputIndex,
  pStencilInputAttachmentIndex: inputIndex,
  pInputAttachments: countedBy('maxPerStageDescriptorInputAttachments'),
  pSetLayouts: countedBy('maxBoundDescriptorSets'),
  pColorBlendEnables: perAttachment,
  pColorBlendEquations: perAttachment,
  pColorWriteMasks: perAttachment,
  pColorWriteEnables: perAttachment,
  pColorBlendState(needs, state, owner) {
    const { pAttachments = [] } = state as Struct;
    perAttachment(needs, pAttachments, owner);
    if (chained(state as Struct, 'VkPipelineColorBlendAdvancedStateCreateInfoEXT'))
      needs.limit('advancedBlendMaxColorAttachments', listOf(pAttachments).length);
  },
  pPushConstantRanges(needs, ranges) {
    for (const { offset = 0, size } of listOf(ranges))
      needs.limit('maxPushConstantsSize', Number(offset) + Number(size));
  },
  viewMask(needs, mask) {
    needs.features.add('multiview');
    needs.limit('maxMultiviewViewCount', Number(mask).toString(2).length);
  },
  renderArea(needs, area, { layerCount = 1 }) {
    const { offset = {}, extent } = area as Record<string, Record<string, number>>;
    needs.limit('maxFramebufferWidth', (offset.x ?? 0) + extent.width);
    needs.limit('maxFramebufferHeight', (offset.y ?? 0) + extent.height);
    needs.limit('maxFramebufferLayers', Number(layerCount));
  },
  pDepthAttachment(needs, depth, { pStencilAttachment: stencil }) {
    const { resolveMode } = depth as Struct;
    resolvesAspect('supportedDepthResolveModes', needs, resolveMode);
    if (stencil) resolvesAspects(needs, resolveMode, (stencil as Struct).resolveMode);
  },
  pStencilAttachment: (needs, stencil) =>
    resolvesAspect('supportedStencilResolveModes', needs, (stencil as Struct).resolveMode),
  depthResolveMode: (needs, mode) => resolvesAspect('supportedDepthResolveModes', needs, mode),
  stencilResolveMode: (needs, mode) => resolvesAspect('supportedStencilResolveModes', needs, mode),
  pInputAssemblyState: (needs, state) => restartsPrimitives(needs, state as Struct),
  drawCount(needs, count, { buffer }) {
    if (buffer && Number(count) > 1) needs.features.add('multiDrawIndirect');
  },
  requiredSubgroupSize(needs, size) {
    needs.limit('maxSubgroupSize', Number(size));
    needs.ceilings.set('minSubgroupSize', Number(size));
    // Plans ask it of no other stage.
    needs.limitBit('requiredSubgroupSizeStages', FRAGMENT_STAGE_BIT);
  },
  combinerOps(needs, operations) {
    const [withPrimitive, withAttachment] = listOf<string>(operations).map((name) => !name.includes('_KEEP_'));
    if (withPrimitive) needs.features.add('primitiveFragmentShadingRate');
    if (withAttachment) needs.features.add('attachmentFragmentShadingRate');
  },
  sampleLocationsPerPixel: (needs, samples) => needs.limitBit('sampleLocationSampleCounts', Number(samples)),
  maximumRequestedAlignment: (needs, bytes) => needs.limitBit('supportedImageAlignmentMask', Number(bytes)),
  discardRectangleEnable: (needs) => needs.limit('VK_EXT_discard_rectangles.specVersion', 2),
  divisor: aboveOne('vertexAttributeInstanceRateDivisor'),
  maxDrawCount: aboveOne('multiDrawIndirect'),
};

export const MEMBER_RULES: ReadonlyMap<string, Rule> = new Map(Object.entries(RULES));
