import type { Build } from '../../case/case';
import { merged } from '../../common/merged';
import type { Struct } from '../../plan/plan';
import { bits, vk } from '../../plan/spelling';
import type { ShaderStage } from '../draft';
import { vertexInputOf } from '../geometry';
import type { Workbench } from '../workbench';
import { cullModeOf, depthStateOf, stencilOperationsOf, topologyOf, type DrawState } from './state';

const DYNAMIC_ALWAYS = ['viewport', 'scissor', 'stencil_reference'];
const DYNAMIC_BLEND = [
  'color_blend_enable_ext',
  'color_blend_equation_ext',
  'color_write_mask_ext',
  'color_write_enable_ext',
];

/** One of the four subsets of graphics pipeline state. */
interface Subset {
  name: string;
  members: Struct;
  chain: (Struct | undefined)[];
}

export function stageInfo({ objects }: Workbench, stage: ShaderStage, blob: string, kind = 'module'): Struct {
  const module = objects.shared(kind, 'vkCreateShaderModule', { pCreateInfo: { pCode: `#${blob}` } });
  return { stage: bits('SHADER_STAGE', [stage]), module, pName: 'main' };
}

function colorBlendState({ needs }: Workbench, { draw, colors }: DrawState, isDynamic: boolean): Struct {
  const flags = bits('PIPELINE_COLOR_BLEND_STATE_CREATE', [
    draw.ordered?.includes('color') && 'rasterization_order_attachment_access_ext',
  ]);
  // Dynamic state must win over what the pipeline holds, which here would write nothing.
  if (isDynamic) return { flags, pAttachments: colors.map(() => ({})) };
  const enables = colors.map(({ writeEnable }) => writeEnable);
  if (enables.includes(false)) needs.features.add('colorWriteEnable');
  return {
    pNext: enables.includes(false)
      ? [{ type: 'VkPipelineColorWriteCreateInfoEXT', pColorWriteEnables: enables }]
      : undefined,
    flags,
    pAttachments: colors.map(({ blendEnable, equation, colorWriteMask }) => ({
      blendEnable,
      ...(blendEnable && equation),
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

function subsetsOf(bench: Workbench, state: DrawState, build: Build, decoyLocations?: Struct): Subset[] {
  const { draw, shaders, link } = state;
  const { layout } = state.bound;
  const pMultisampleState = {
    rasterizationSamples: state.samples,
    pSampleMask: draw.sampleMask === undefined ? undefined : [draw.sampleMask],
    alphaToCoverageEnable: !!draw.alphaToCoverage,
  };
  const preRasterization = {
    layout,
    pStages: [stageInfo(bench, 'vertex', shaders.vertex)],
    pViewportState: { viewportCount: 1, scissorCount: 1 },
    pRasterizationState: { cullMode: cullModeOf(draw), lineWidth: 1 },
  };
  const fragmentShader = {
    layout,
    pStages: [
      stageInfo(bench, 'fragment', shaders.fragment, draw.reads.length > 0 ? `module_${bench.lineage}` : 'module'),
    ],
    pMultisampleState,
    pDepthStencilState: depthStencilState(state),
  };
  const fragmentOutput = { pMultisampleState, pColorBlendState: colorBlendState(bench, state, !!build.dynamicBlend) };
  const views = link.rendering && { type: link.rendering.type, viewMask: link.rendering.viewMask };
  return [
    {
      name: 'vertex_input_interface',
      members: {
        pVertexInputState: vertexInputOf(state.geometry),
        pInputAssemblyState: { topology: topologyOf(draw) },
      },
      chain: [],
    },
    { name: 'pre_rasterization_shaders', members: preRasterization, chain: [views] },
    { name: 'fragment_shader', members: fragmentShader, chain: [link.rendering, link.inputs, decoyLocations] },
    { name: 'fragment_output_interface', members: fragmentOutput, chain: [link.rendering, link.locations] },
  ];
}

function createPipeline(
  { objects }: Workbench,
  build: Build,
  kind: string,
  info: Struct,
  chain: (Struct | undefined)[],
): string {
  const pCreateInfos = [{ pNext: chain.filter((struct) => struct !== undefined), ...info }];
  if (!build.pipelineCache) return objects.shared(kind, 'vkCreateGraphicsPipelines', { pCreateInfos });
  const pipelineCache = objects.own('cache', 'vkCreatePipelineCache', { pCreateInfo: {} });
  return objects.own(kind, 'vkCreateGraphicsPipelines', { pipelineCache, pCreateInfos });
}

/** `decoyLocations` goes to the fragment shader library, which does not own that state. */
export function pipelineFor(bench: Workbench, state: DrawState, build: Build, decoyLocations?: Struct): string {
  const { rendering, locations, inputs, renderPass, subpass } = state.link;
  const dynamic = [...DYNAMIC_ALWAYS, ...(build.dynamicBlend ? DYNAMIC_BLEND : [])];
  const common = {
    pDynamicState: { pDynamicStates: dynamic.map((name) => vk('DYNAMIC_STATE', name)) },
    renderPass,
    subpass,
  };
  const subsets = subsetsOf(bench, state, build, decoyLocations);
  if ((build.pipelines ?? 'monolithic') === 'monolithic') {
    const members: Struct = Object.assign({}, ...subsets.map((subset) => subset.members));
    const pStages = subsets.flatMap((subset) => (subset.members.pStages ?? []) as Struct[]);
    return createPipeline(bench, build, 'pipeline', merged(members, { pStages, ...common }), [
      rendering,
      locations,
      inputs,
    ]);
  }

  bench.needs.features.add('graphicsPipelineLibrary');
  const isOptimized = build.pipelines === 'optimized_libraries';
  const libraryFlags = bits('PIPELINE_CREATE', [
    'library_khr',
    isOptimized && 'retain_link_time_optimization_info_ext',
  ]);
  const pLibraries = subsets.map(({ name, members, chain }) => {
    const owns = {
      type: 'VkGraphicsPipelineLibraryCreateInfoEXT',
      flags: bits('GRAPHICS_PIPELINE_LIBRARY', [`${name}_ext`]),
    };
    return createPipeline(bench, build, name, { flags: libraryFlags, ...members, ...common }, [owns, ...chain]);
  });
  const linked = {
    flags: bits('PIPELINE_CREATE', [isOptimized && 'link_time_optimization_ext']),
    layout: state.bound.layout,
  };
  return createPipeline(bench, build, 'pipeline', linked, [{ type: 'VkPipelineLibraryCreateInfoKHR', pLibraries }]);
}
