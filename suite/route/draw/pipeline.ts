import type { Struct } from '../../plan/plan';
import { bits, vk } from '../../plan/spelling';
import type { ShaderStage } from '../draft';
import { vertexInputOf } from './geometry';
import type { PlanBuilder } from '../builder/plan-builder';
import { cullModeOf, depthStateOf, stencilOperationsOf, topologyOf, type DrawState } from './state';

const DYNAMIC_STATES = ['viewport', 'scissor', 'stencil_reference'].map((name) => vk('DYNAMIC_STATE', name));

export function stageInfo({ objects }: PlanBuilder, stage: ShaderStage, blob: string, kind = 'module'): Struct {
  const module = objects.shared(kind, 'vkCreateShaderModule', { pCreateInfo: { pCode: `#${blob}` } });
  return { stage: bits('SHADER_STAGE', [stage]), module, pName: 'main' };
}

function colorBlendState({ draw, colors }: DrawState): Struct {
  const flags = bits('PIPELINE_COLOR_BLEND_STATE_CREATE', [
    draw.ordered?.includes('color') && 'rasterization_order_attachment_access_ext',
  ]);
  const enables = colors.map(({ writeEnable }) => writeEnable);
  return {
    pNext: enables.includes(false)
      ? [{ type: 'VkPipelineColorWriteCreateInfoEXT', pColorWriteEnables: enables }]
      : undefined,
    flags,
    pAttachments: colors.map(({ equation, colorWriteMask }) => ({
      blendEnable: !!equation,
      ...equation,
      colorWriteMask,
    })),
  };
}

function depthStencilState({ draw }: DrawState): Struct {
  const ordered = draw.ordered?.filter((aspect) => aspect !== 'color') ?? [];
  const face = draw.stencil && { ...stencilOperationsOf(draw), compareMask: 0xff, writeMask: 0xff };
  return {
    flags: bits(
      'PIPELINE_DEPTH_STENCIL_STATE_CREATE',
      ordered.map((aspect) => `rasterization_order_attachment_${aspect}_access_ext`),
    ),
    ...depthStateOf(draw),
    stencilTestEnable: !!face,
    front: face,
    back: face,
  };
}

/** A whole pipeline. Variations take it apart into libraries, dynamic state or shader objects. */
export function pipelineFor(builder: PlanBuilder, state: DrawState): string {
  const { draw, shaders, link } = state;
  const { rendering, locations, inputs, customResolve, renderPass, subpass } = link;
  const info = {
    pNext: [rendering, locations, inputs, customResolve].filter((struct) => struct !== undefined),
    pStages: [
      stageInfo(builder, 'vertex', shaders.vertex),
      stageInfo(
        builder,
        'fragment',
        shaders.fragment,
        draw.reads.length > 0 ? `module_${builder.wiringDigest}` : 'module',
      ),
    ],
    pVertexInputState: vertexInputOf(state.geometry),
    pInputAssemblyState: { topology: topologyOf(draw) },
    pViewportState: { viewportCount: 1, scissorCount: 1 },
    pRasterizationState: { cullMode: cullModeOf(draw), lineWidth: 1 },
    pMultisampleState: {
      rasterizationSamples: state.samples,
      pSampleMask: draw.sampleMask === undefined ? undefined : [draw.sampleMask],
      alphaToCoverageEnable: !!draw.alphaToCoverage,
    },
    pDepthStencilState: depthStencilState(state),
    pColorBlendState: colorBlendState(state),
    pDynamicState: { pDynamicStates: DYNAMIC_STATES },
    layout: state.bound.layout,
    renderPass,
    subpass,
  };
  return builder.objects.shared('pipeline', 'vkCreateGraphicsPipelines', { pCreateInfos: [info] });
}
