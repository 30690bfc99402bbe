import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { addFlags, chain, chained, listOf } from '../../../plan/structs';
import type { PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { bindingOf, createPipeline, isPipelineUnderTest, replacePipelines } from './rebind';

type Subset = 'vertex_input_interface' | 'pre_rasterization_shaders' | 'fragment_shader' | 'fragment_output_interface';

const DISCARD_RECTANGLES = 'VkPipelineDiscardRectangleStateCreateInfoEXT';

const APART: Subset[][] = [
  ['vertex_input_interface'],
  ['pre_rasterization_shaders'],
  ['fragment_shader'],
  ['fragment_output_interface'],
];

/** The subsets of state that each library holds. */
const LIBRARIES: Partial<Record<NonNullable<Build['pipelines']>, Subset[][]>> = {
  libraries: APART,
  optimized_libraries: APART,
  formatless_libraries: APART,
  joined_shader_libraries: [APART[0], ['pre_rasterization_shaders', 'fragment_shader'], APART[3]],
  joined_fragment_libraries: [APART[0], APART[1], ['fragment_shader', 'fragment_output_interface']],
};

const MEMBERS: Record<Subset, string[]> = {
  vertex_input_interface: ['pVertexInputState', 'pInputAssemblyState'],
  pre_rasterization_shaders: ['layout', 'pTessellationState', 'pViewportState', 'pRasterizationState'],
  fragment_shader: ['layout', 'pMultisampleState', 'pDepthStencilState'],
  fragment_output_interface: ['pMultisampleState', 'pColorBlendState'],
};

function stagesOf({ pStages }: Struct, subsets: Subset[]): Struct[] {
  return listOf(pStages).filter(({ stage }) =>
    subsets.includes(stage === 'VK_SHADER_STAGE_FRAGMENT_BIT' ? 'fragment_shader' : 'pre_rasterization_shaders'),
  );
}

/** Each map goes to the library that owns it. */
function chainOf({ build }: PlanEditor, pipeline: Struct, subsets: Subset[]): (Struct | undefined | false)[] {
  const [hasShader, hasOutput] = [subsets.includes('fragment_shader'), subsets.includes('fragment_output_interface')];
  const hasGeometry = subsets.includes('pre_rasterization_shaders');
  const rendering = chained(pipeline, 'VkPipelineRenderingCreateInfo') ?? {};
  // Only the output library needs the formats.
  const hasFormats = hasOutput || (hasShader && !/^(formatless|joined_shader)/.test(String(build.pipelines)));
  return [
    hasFormats
      ? rendering
      : subsets[0] !== 'vertex_input_interface' && { type: rendering.type, viewMask: rendering.viewMask },
    hasShader && chained(pipeline, 'VkRenderingInputAttachmentIndexInfo'),
    hasOutput && chained(pipeline, 'VkRenderingAttachmentLocationInfo'),
    (hasShader || hasOutput) && chained(pipeline, 'VkCustomResolveCreateInfoEXT'),
    (hasShader || hasGeometry) && chained(pipeline, 'VkPipelineFragmentShadingRateStateCreateInfoKHR'),
    hasGeometry && chained(pipeline, DISCARD_RECTANGLES),
  ];
}

export const libraries = variation('pipelines', (plan, choice) => {
  const grouping = LIBRARIES[choice];
  if (!grouping) return;
  const isOptimized = choice === 'optimized_libraries';
  replacePipelines(plan, (pipeline) => {
    if (!isPipelineUnderTest(plan, pipeline)) return undefined;
    const { flags, layout, pDynamicState, pInputAssemblyState } = pipeline;
    // A mesh shader has no vertex input.
    const pLibraries = grouping.slice(pInputAssemblyState ? 0 : 1).map((subsets) => {
      const owns = {
        type: 'VkGraphicsPipelineLibraryCreateInfoEXT',
        flags: bits(
          'GRAPHICS_PIPELINE_LIBRARY',
          subsets.map((name) => `${name}_ext`),
        ),
      };
      const pStages = stagesOf(pipeline, subsets);
      const library: Struct = {
        pNext: [owns, ...chainOf(plan, pipeline, subsets).filter((link) => !!link)],
        flags,
        pStages: pStages.length > 0 ? pStages : undefined,
        ...Object.fromEntries(subsets.flatMap((name) => MEMBERS[name]).map((member) => [member, pipeline[member]])),
        pDynamicState,
      };
      addFlags(
        library,
        'flags',
        bits('PIPELINE_CREATE', ['library_khr', isOptimized && 'retain_link_time_optimization_info_ext']),
      );
      return createPipeline(plan, library, subsets[0]);
    });
    const linked = { pNext: [{ type: 'VkPipelineLibraryCreateInfoKHR', pLibraries }], flags, layout };
    // VUID 09236 looks for the number of discard rectangles in the pipeline that is bound.
    const rectangles = chained(pipeline, DISCARD_RECTANGLES);
    if (rectangles) chain(linked, rectangles);
    addFlags(linked, 'flags', bits('PIPELINE_CREATE', [isOptimized && 'link_time_optimization_ext']));
    return { bind: bindingOf(createPipeline(plan, linked)) };
  });
});
