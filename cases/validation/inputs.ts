// Input maps that are invalid in themselves.
import { inInputs, inPipelineChain, INPUT_INFO, SET_INPUTS } from './support/edits';
import { pairs } from './support/pairs';
import { ASPECT, COLOR, INPUTS } from './support/twins';

const INFO = `VUID-${INPUT_INFO}`;
const COMMAND = 'VUID-vkCmdSetRenderingInputAttachmentIndices';
const HIGHEST_INDEX = 2 ** 32 - 2;
const LIMITED = { limitsAtMost: { maxPerStageDescriptorInputAttachments: HIGHEST_INDEX } };

export const inputs = pairs('inputs', () => [
  {
    name: 'count',
    rule: 'IDX-2',
    mistake: 'The command maps two attachments, and the pass has three.',
    twin: COLOR,
    calls: inInputs({ colorAttachmentCount: 2 }),
    expect: [`${COMMAND}-pInputAttachmentIndexInfo-09517`],
  },
  {
    name: 'outside_pass',
    rule: 'IDX-7',
    mistake: 'The input indices are set before the pass begins.',
    twin: COLOR,
    calls: [{ call: SET_INPUTS, moveBefore: { call: 'vkCmdBeginRendering' } }],
    expect: [`${COMMAND}-renderpass`],
  },
  {
    name: 'duplicate_in_command',
    rule: 'IDX-2',
    mistake: 'The command gives two attachments one input index.',
    twin: COLOR,
    calls: inInputs({ pColorAttachmentInputIndices: [2, 0, 0] }),
    expect: [`${INFO}-pColorAttachmentInputIndices-09522`],
  },
  {
    name: 'duplicate_in_pipeline',
    rule: 'IDX-2',
    mistake: 'The pipeline gives two attachments one input index.',
    twin: COLOR,
    calls: inPipelineChain(INPUT_INFO, { pColorAttachmentInputIndices: [2, 0, 0] }),
    expect: [`${INFO}-pColorAttachmentInputIndices-09522`],
  },
  {
    name: 'depth_shares_with_color',
    rule: 'DS-3',
    mistake: 'Depth has the input index of a colour attachment.',
    twin: ASPECT.depth,
    steps: [{ step: INPUTS, set: { map: [1] } }],
    expect: [`${INFO}-pColorAttachmentInputIndices-09523`],
  },
  {
    name: 'stencil_shares_with_color',
    rule: 'DS-3',
    mistake: 'Stencil has the input index of a colour attachment.',
    twin: ASPECT.stencil,
    steps: [{ step: INPUTS, set: { map: [2] } }],
    expect: [`${INFO}-pColorAttachmentInputIndices-09524`],
  },
  {
    name: 'too_many',
    rule: 'IDX-6',
    mistake: "The pipeline's map is longer than maxColorAttachments, and so longer than its list of formats.",
    twin: COLOR,
    calls: inPipelineChain(INPUT_INFO, { colorAttachmentCount: 1000, pColorAttachmentInputIndices: null }),
    expect: [`${INFO}-colorAttachmentCount-09525`, 'VUID-VkGraphicsPipelineCreateInfo-renderPass-09531'],
  },
  ...Object.entries({
    color: { pColorAttachmentInputIndices: [HIGHEST_INDEX] },
    depth: { pDepthInputAttachmentIndex: HIGHEST_INDEX },
    stencil: { pStencilInputAttachmentIndex: HIGHEST_INDEX },
  }).map(([aspect, members]) => ({
    name: `${aspect}_too_high`,
    rule: 'IDX-6',
    mistake: `The ${aspect} input index is not below maxPerStageDescriptorInputAttachments.`,
    twin: { ...ASPECT.depth, device: LIMITED },
    calls: inInputs(members),
    expect: [`${INFO}-pDepthInputAttachmentIndex-12274`],
  })),
]);
