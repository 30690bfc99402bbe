// The pipeline, the command buffer and the pass must agree at each draw.
import { UNORM } from '../support/trio';
import { inInputs, inLocations, inPipeline, inPipelineChain, inRendering, LAST_DRAW, replacing } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';
import {
  ASPECT,
  BEGIN,
  COLOR,
  FROM_LOCATION_1,
  PLAIN,
  READ,
  readOnly,
  withAttachment,
  withFields,
} from './support/twins';

const DRAW = 'VUID-vkCmdDraw';
const UNCONSUMED = ['Undefined-Value-ShaderOutputNotConsumed-DynamicRendering'];
const RENDERING = 'VkPipelineRenderingCreateInfo';
const MIXED = withAttachment(COLOR, 'b', { format: 'r16g16b16a16_uint' });
const IN_LOCATION_ORDER = ['R8G8B8A8', 'R8G8B8A8', 'R16G16B16A16'].map((name) => `VK_FORMAT_${name}_UINT`);
/** Without this feature, the attachments of the pipeline and of the pass must match exactly. */
const exact = (twin: Twin): Twin => ({ ...twin, device: { without: ['dynamicRenderingUnusedAttachments'] } });

const maps = (): Pair[] => [
  ...(['monolithic', 'libraries'] as const).flatMap((pipelines) => [
    {
      name: `locations_differ.${pipelines}`,
      rule: 'PIPE-1',
      mistake: 'The command rotates the locations one way, and the pipeline the other.',
      twin: { ...COLOR, build: { pipelines } },
      calls: inLocations({ pColorAttachmentLocations: [2, 0, 1] }),
      expect: [`${DRAW}-None-09548`],
    },
    {
      name: `color_inputs_differ.${pipelines}`,
      rule: 'PIPE-6',
      mistake: 'The command rotates the input indices one way, and the pipeline the other.',
      twin: { ...COLOR, build: { pipelines } },
      calls: inInputs({ pColorAttachmentInputIndices: [1, 2, 0] }),
      culprit: LAST_DRAW,
      expect: [`${DRAW}-None-09549`],
    },
  ]),
  {
    name: 'depth_input_differs',
    rule: 'PIPE-1',
    mistake: 'The command and the pipeline give depth different input indices.',
    twin: ASPECT.depth,
    calls: inInputs({ pDepthInputAttachmentIndex: 3 }),
    expect: [`${DRAW}-None-10927`],
  },
  {
    name: 'stencil_input_differs',
    rule: 'PIPE-1',
    mistake: 'The command and the pipeline give stencil different input indices.',
    twin: ASPECT.stencil,
    calls: inInputs({ pStencilInputAttachmentIndex: 3 }),
    expect: [`${DRAW}-None-10928`],
  },
];

const attachments = (): Pair[] => [
  {
    name: 'writes_read_only_depth',
    rule: 'LAY-5',
    mistake: 'Depth is written while its layout is read-only.',
    twin: withFields(readOnly(ASPECT.depth), READ, { depth: { value: 0.5, write: false } }),
    steps: [{ step: READ, set: { depth: { value: 0.5, write: true } } }],
    expect: [`${DRAW}-None-06886`],
  },
  {
    name: 'writes_read_only_stencil',
    rule: 'LAY-5',
    mistake: 'Stencil is written while its layout is read-only.',
    twin: withFields(readOnly(ASPECT.stencil), READ, { stencil: { pass: 'keep' } }),
    steps: [{ step: READ, set: { stencil: { pass: 'replace' } } }],
    expect: [`${DRAW}-None-06887`],
  },
  {
    name: 'view_mask',
    rule: 'MV-1',
    mistake: 'The pass and the pipeline have different views.',
    twin: withFields({ ...PLAIN, layers: 2 }, BEGIN, { viewMask: 3 }),
    calls: inRendering({ viewMask: 1 }),
    expect: [`${DRAW}-viewMask-06178`],
  },
  {
    name: 'formats_by_location.unused_attachments',
    rule: 'PIPE-7',
    mistake: 'The pipeline lists its formats in the order of the locations, not of the attachments.',
    twin: { ...MIXED, device: { with: ['dynamicRenderingUnusedAttachments'] } },
    calls: inPipelineChain(RENDERING, { pColorAttachmentFormats: IN_LOCATION_ORDER }),
    expect: [`${DRAW}-dynamicRenderingUnusedAttachments-08911`],
  },
  {
    name: 'formats_by_location.exact',
    rule: 'LOC-14',
    mistake: 'The pipeline lists its formats in the order of the locations, not of the attachments.',
    twin: exact(MIXED),
    calls: inPipelineChain(RENDERING, { pColorAttachmentFormats: IN_LOCATION_ORDER }),
    expect: [`${DRAW}-dynamicRenderingUnusedAttachments-08910`],
  },
  {
    name: 'format_for_null_view',
    rule: 'LOC-5',
    mistake: 'The pipeline has a format where the pass has no view.',
    twin: exact(PLAIN),
    calls: inRendering({ 'pColorAttachments.1.imageView': null }),
    expect: [`${DRAW}-dynamicRenderingUnusedAttachments-08912`],
    warnings: UNCONSUMED,
  },
  {
    name: 'attachment_count',
    rule: 'LOC-14',
    mistake: 'The pass has fewer colour attachments than the pipeline.',
    twin: exact(PLAIN),
    calls: inRendering({ colorAttachmentCount: 1 }),
    expect: [`${DRAW}-colorAttachmentCount-06179`],
    warnings: UNCONSUMED,
  },
];

const outputs = (): Pair[] => [
  {
    name: 'dual_source_location',
    rule: 'LOC-19',
    mistake: 'A shader with a second blend source also writes a location past maxFragmentDualSrcAttachments.',
    twin: {
      attachments: { a: UNORM },
      steps: [{ op: 'begin', color: ['a'] }, { op: 'draw', writes: [0], blend: { a: 'dual_source' } }, { op: 'end' }],
      device: { limitsAtMost: { maxFragmentDualSrcAttachments: 3 } },
    },
    shader: replacing(['void main() {', 'layout(location = 3) out vec4 far;\nvoid main() { far = vec4(1);']),
    expect: [`${DRAW}-maxFragmentDualSrcAttachments-09239`],
    warnings: UNCONSUMED,
  },
  {
    name: 'coverage_without_alpha.dynamic_state',
    rule: 'LOC-17',
    mistake: 'Dynamic state turns alpha-to-coverage on, and the shader has no output at location 0.',
    twin: { ...FROM_LOCATION_1, device: { with: ['extendedDynamicState3AlphaToCoverageEnable'] } },
    calls: [
      ...inPipeline({ 'pDynamicState.pDynamicStates.3': 'VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT' }),
      {
        call: 'vkCmdDraw',
        insert: [{ fn: 'vkCmdSetAlphaToCoverageEnableEXT', args: { alphaToCoverageEnable: true } }],
      },
    ],
    expect: [`${DRAW}-alphaToCoverageEnable-08919`],
  },
  {
    name: 'coverage_without_alpha.shader_objects',
    rule: 'LOC-17',
    mistake: 'Alpha-to-coverage is on, and the shader object has no output at location 0.',
    twin: { ...FROM_LOCATION_1, build: { pipelines: 'shader_objects' } },
    calls: [{ call: 'vkCmdSetAlphaToCoverageEnableEXT', set: { alphaToCoverageEnable: true } }],
    expect: [`${DRAW}-alphaToCoverageEnable-08920`],
  },
];

export const draw = pairs('draw', () => [...maps(), ...outputs(), ...attachments()]);
