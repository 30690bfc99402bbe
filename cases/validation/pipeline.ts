// Mistakes that show when a pipeline is created.
import {
  inPipeline,
  inPipelineChain,
  INPUT_INFO,
  LAST_PIPELINE,
  LOCATION_INFO,
  replacing,
  setIn,
} from './support/edits';
import { pairs, type Pair } from './support/pairs';
import { ASPECT, COLOR, FROM_LOCATION_1, PLAIN_DRAW, READ, withFields } from './support/twins';

const PIPELINE = 'VUID-VkGraphicsPipelineCreateInfo';
const DEPTH_STENCIL_STATE = 'VUID-VkPipelineDepthStencilStateCreateInfo';
const BLEND_STATE = 'VUID-VkPipelineColorBlendStateCreateInfo';
const OUTPUT_LIBRARY = { ...LAST_PIPELINE, id: 'fragment_output_interface' };

const ORDERED = [
  {
    aspect: 'color',
    twin: COLOR,
    feature: 'rasterizationOrderColorAttachmentAccess',
    vuid: `${BLEND_STATE}-rasterizationOrderColorAttachmentAccess-06465`,
  },
  {
    aspect: 'depth',
    twin: withFields(ASPECT.depth, READ, { depth: { value: 0.5, write: false } }),
    feature: 'rasterizationOrderDepthAttachmentAccess',
    vuid: `${DEPTH_STENCIL_STATE}-rasterizationOrderDepthAttachmentAccess-06463`,
  },
  {
    aspect: 'stencil',
    twin: withFields(ASPECT.stencil, READ, { stencil: { pass: 'keep' } }),
    feature: 'rasterizationOrderStencilAttachmentAccess',
    vuid: `${DEPTH_STENCIL_STATE}-rasterizationOrderStencilAttachmentAccess-06464`,
  },
] as const;

export const pipeline = pairs('pipeline', (): Pair[] => [
  {
    name: 'input_count',
    rule: 'IDX-2',
    mistake: "The pipeline's input map is shorter than its list of formats.",
    twin: COLOR,
    calls: inPipelineChain(INPUT_INFO, { colorAttachmentCount: 2 }),
    expect: [`${PIPELINE}-renderPass-09531`],
  },
  {
    name: 'location_count',
    rule: 'LOC-2',
    mistake: "The pipeline's location map is shorter than its list of formats.",
    twin: ASPECT.depth,
    calls: inPipelineChain(LOCATION_INFO, { colorAttachmentCount: 0 }),
    expect: [`${PIPELINE}-renderPass-09532`],
  },
  {
    name: 'location_count_in_library',
    rule: 'PIPE-3',
    mistake: "A fragment output library's location map is shorter than its list of formats.",
    twin: { ...ASPECT.depth, build: { pipelines: 'libraries' } },
    calls: setIn(OUTPUT_LIBRARY, `pCreateInfos.0.pNext.${LOCATION_INFO}`, { colorAttachmentCount: 0 }),
    culprit: OUTPUT_LIBRARY,
    expect: [`${PIPELINE}-renderPass-09532`],
    missed: { reason: 'fixed in 156: it checks this only where there is fragment shader state too' },
  },
  {
    name: 'index_without_map',
    rule: 'IDX-10',
    mistake: 'The shader reads an index past the colour attachments, and the pipeline has no input map.',
    twin: ASPECT.depth,
    steps: [{ step: READ, set: { pipelineInputs: 'omit' } }],
    expect: [`${PIPELINE}-renderPass-09652`],
  },
  {
    name: 'blend_states_by_location',
    rule: 'LOC-11',
    mistake: 'The pipeline has a blend state for its one output, not for each attachment.',
    twin: COLOR,
    calls: inPipeline({ 'pColorBlendState.attachmentCount': 1 }),
    expect: [`${PIPELINE}-renderPass-06055`],
  },
  {
    name: 'coverage_without_alpha',
    rule: 'LOC-17',
    mistake: 'Alpha-to-coverage is on, and the shader has no output at location 0.',
    twin: FROM_LOCATION_1,
    steps: [{ step: PLAIN_DRAW, set: { alphaToCoverage: true } }],
    expect: [`${PIPELINE}-alphaToCoverageEnable-08891`],
  },
  {
    name: 'ordered_with_early_tests',
    rule: 'ROA-2',
    mistake: 'A shader that reads depth in rasterization order asks for early fragment tests.',
    twin: withFields(ASPECT.depth, READ, { ordered: ['depth'] }),
    shader: replacing(['void main', 'layout(early_fragment_tests) in;\nvoid main']),
    expect: [`${PIPELINE}-flags-06591`],
  },
  {
    name: 'masks_without_independent_blend',
    rule: 'LOC-12',
    mistake: 'The write masks differ between attachments, with independentBlend off.',
    twin: COLOR,
    device: { without: ['independentBlend'] },
    expect: [`${BLEND_STATE}-pAttachments-00605`],
  },
  ...ORDERED.flatMap(({ aspect, twin, feature, vuid }) =>
    (['dynamic', 'subpass'] as const).map((route) => ({
      name: `ordered_${aspect}_without_feature.in_${route}`,
      rule: aspect === 'color' ? 'ROA-1' : 'ROA-2',
      mistake: `The pipeline reads in rasterization order, with ${feature} off.`,
      twin: { ...withFields(twin, READ, { ordered: [aspect] }), routes: [route] },
      device: { without: [feature] },
      culprit: LAST_PIPELINE,
      expect: [vuid],
      missed:
        route === 'dynamic' && aspect !== 'color'
          ? { reason: 'it checks this only for render pass objects' }
          : undefined,
    })),
  ),
]);
