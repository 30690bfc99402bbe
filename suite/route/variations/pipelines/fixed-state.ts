// Fixed-function state that changes no texel, but takes a driver down another path.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { rect2D, vk } from '../../../plan/spelling';
import { chain, chained, listOf } from '../../../plan/structs';
import { drawnPipelines, isFullScreen, type DrawCall } from '../draws';
import type { PlanEditor } from '../plan-editor';
import { stageOf, withMoreStatements } from '../primitives/stage-source';
import { variation } from '../variation';

interface Parts {
  pipeline: Struct;
  rasterization: Struct;
  multisample: Struct;
  depthStencil: Struct;
  blend: Struct;
  draws: DrawCall[];
}

interface State {
  /** Whether it leaves the picture of a pipeline's draws as it is. Default: always. */
  suits?(parts: Parts): boolean;
  apply(parts: Parts, plan: PlanEditor): void;
}

const blends = ({ blend }: Parts): boolean => listOf(blend.pAttachments).some(({ blendEnable }) => blendEnable);
const hasLines = ({ rasterization }: Parts): boolean =>
  !!chained(rasterization, 'VkPipelineRasterizationLineStateCreateInfo');
const isGenerated = ({ draws }: Parts): boolean => draws.every(({ draw }) => !draw.glsl);

/** One rectangle that keeps every pixel: the whole image, or what lies beside it. */
const discardRectangle = (mode: 'inclusive' | 'exclusive'): State => ({
  apply({ pipeline }, plan) {
    if (plan.build.pipelines === 'shader_objects')
      plan.refuse('Shader objects must set as many discard rectangles as the device has (VUID 09236). Use a pipeline.');
    const { width, height } = plan.scenario;
    chain(pipeline, {
      type: 'VkPipelineDiscardRectangleStateCreateInfoEXT',
      discardRectangleMode: vk('DISCARD_RECTANGLE_MODE', `${mode}_ext`),
      pDiscardRectangles: [rect2D([mode === 'inclusive' ? 0 : width, 0, width, height])],
    });
  },
});

const clampControl = (mode: string, pDepthClampRange?: Struct): State => ({
  suits: isGenerated,
  apply({ pipeline, rasterization }) {
    rasterization.depthClampEnable = true;
    const type = 'VkPipelineViewportDepthClampControlCreateInfoEXT';
    chain(pipeline.pViewportState as Struct, { type, depthClampMode: vk('DEPTH_CLAMP_MODE', mode), pDepthClampRange });
  },
});

/** The bias itself is zero. */
const biasControl = (representation: string, depthBiasExact = false): State => ({
  apply({ rasterization }) {
    rasterization.depthBiasEnable = true;
    const depthBiasRepresentation = vk('DEPTH_BIAS_REPRESENTATION', representation);
    chain(rasterization, { type: 'VkDepthBiasRepresentationInfoEXT', depthBiasRepresentation, depthBiasExact });
  },
});

const STATES: Record<NonNullable<Build['state']>[number], State> = {
  depth_clamp: { suits: isGenerated, apply: ({ rasterization }) => (rasterization.depthClampEnable = true) },
  depth_unclipped: {
    suits: isGenerated,
    apply: ({ rasterization }) => chain(rasterization, { type: 'VkPipelineRasterizationDepthClipStateCreateInfoEXT' }),
  },
  depth_clipped: {
    apply: ({ rasterization }) =>
      chain(rasterization, { type: 'VkPipelineRasterizationDepthClipStateCreateInfoEXT', depthClipEnable: true }),
  },
  stream_zero: {
    apply: ({ rasterization }) => chain(rasterization, { type: 'VkPipelineRasterizationStateStreamCreateInfoEXT' }),
  },
  upper_left_domain: {
    suits: ({ pipeline }) => !!pipeline.pTessellationState,
    apply: ({ pipeline }) =>
      chain(pipeline.pTessellationState as Struct, {
        type: 'VkPipelineTessellationDomainOriginStateCreateInfo',
        domainOrigin: 'VK_TESSELLATION_DOMAIN_ORIGIN_UPPER_LEFT',
      }),
  },
  depth_bias: { apply: ({ rasterization }) => (rasterization.depthBiasEnable = true) },
  exact_bias: biasControl('least_representable_value_format_ext', true),
  unorm_bias: biasControl('least_representable_value_force_unorm_ext'),
  float_bias: biasControl('float_ext'),
  viewport_clamp: clampControl('viewport_range_ext'),
  range_clamp: clampControl('user_defined_range_ext', { maxDepthClamp: 1 }),
  inclusive_rectangle: discardRectangle('inclusive'),
  exclusive_rectangle: discardRectangle('exclusive'),
  depth_bounds: {
    // Only these draws are known to meet a defined depth at every sample.
    suits: ({ draws }) => draws.every(({ draw }) => !draw.stencil && /less|greater/.test(draw.depth?.compare ?? '')),
    apply: ({ depthStencil }) => Object.assign(depthStencil, { depthBoundsTestEnable: true, maxDepthBounds: 1 }),
  },
  signed_depth: {
    suits: (parts) => isGenerated(parts) && !!stageOf(parts.pipeline, 'vertex'),
    apply({ pipeline }, plan) {
      const control = { type: 'VkPipelineViewportDepthClipControlCreateInfoEXT', negativeOneToOne: true };
      chain(pipeline.pViewportState as Struct, control);
      withMoreStatements(plan, pipeline, ['gl_Position.z = 2.0 * gl_Position.z - 1.0;']);
    },
  },
  logic_op: {
    suits: (parts) => !blends(parts),
    apply: ({ blend }) => Object.assign(blend, { logicOpEnable: true, logicOp: 'VK_LOGIC_OP_COPY' }),
  },
  blend_constants: {
    suits: blends,
    apply({ blend }) {
      blend.blendConstants = [1, 1, 1, 1];
      for (const state of listOf(blend.pAttachments)) {
        for (const [member, factor] of Object.entries(state))
          if (factor === 'VK_BLEND_FACTOR_ONE') state[member] = 'VK_BLEND_FACTOR_CONSTANT_COLOR';
      }
    },
  },
  alpha_to_one: {
    suits: (parts) =>
      !blends(parts) &&
      parts.draws.every(({ pass }) =>
        pass.color.every(
          (target, place) =>
            !target ||
            target.image.format.aspects[0].channels.every(({ component }) => component !== 3) ||
            !String(listOf(parts.blend.pAttachments).at(place)?.colorWriteMask).includes('_A_'),
        ),
      ) &&
      !parts.pipeline.renderPass,
    apply: ({ multisample }) => (multisample.alphaToOneEnable = true),
  },
  sample_shading: {
    suits: ({ draws }) => draws.every(({ draw, pass }) => !draw.glsl && (draw.perSample || pass.samples === 1)),
    apply: ({ multisample }) => Object.assign(multisample, { sampleShadingEnable: true, minSampleShading: 1 }),
  },
  last_provoking: {
    apply: ({ rasterization }) =>
      chain(rasterization, {
        type: 'VkPipelineRasterizationProvokingVertexStateCreateInfoEXT',
        provokingVertexMode: 'VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT',
      }),
  },
  culling: {
    // The full-screen triangle is counter-clockwise, unless its viewport is flipped.
    suits: ({ draws, pipeline, rasterization }) =>
      draws.every((call) => isFullScreen(call) && !call.draw.flipViewport) &&
      !pipeline.pTessellationState &&
      !rasterization.polygonMode,
    apply: ({ rasterization }) =>
      Object.assign(rasterization, { cullMode: 'VK_CULL_MODE_FRONT_BIT', frontFace: 'VK_FRONT_FACE_CLOCKWISE' }),
  },
  wide_lines: { suits: (parts) => !hasLines(parts), apply: ({ rasterization }) => (rasterization.lineWidth = 2) },
  two_viewports: {
    apply({ pipeline }, plan) {
      Object.assign(pipeline.pViewportState as Struct, { viewportCount: 2, scissorCount: 2 });
      const extent = { width: 1, height: 1 };
      for (const { args } of plan.callsOf('vkCmdSetViewport')) (args.pViewports as Struct[])[1] = { ...extent };
      for (const { args } of plan.callsOf('vkCmdSetScissor')) (args.pScissors as Struct[])[1] = { extent };
    },
  },
};

function partsOf(pipeline: Struct, draws: DrawCall[]): Parts {
  const states = pipeline as Record<string, Struct>;
  const { pRasterizationState: rasterization, pMultisampleState: multisample } = states;
  const { pDepthStencilState: depthStencil, pColorBlendState: blend } = states;
  return { pipeline, rasterization, multisample, depthStencil, blend, draws };
}

export const fixedState = variation('state', (plan, names) => {
  const pipelines = Array.from(drawnPipelines(plan), ([pipeline, draws]) => partsOf(pipeline, draws));
  for (const name of names) {
    const { suits = () => true, apply } = STATES[name];
    const suited = pipelines.filter(suits);
    if (suited.length === 0) plan.refuse(`"${name}" would change the picture of every draw. Remove it.`);
    for (const parts of suited) apply(parts, plan);
  }
});
