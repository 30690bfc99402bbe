// Subpass inputs that are declared or read wrongly.
import { UNORM } from '../support/trio';
import { LAST_DRAW, LAST_PIPELINE, replacing, WITHOUT_INDEX } from './support/edits';
import { pairs, type Twin } from './support/pairs';
import { BEGIN, COLOR, PLAIN_DRAW, READ, READING, withFields } from './support/twins';

// From the SPIR-V specification.
const OP_TYPE_IMAGE = 25;
const OP_CONSTANT = 43;
const OP_DECORATE = 71;
const SUBPASS_DATA = 6;
const COMPONENT = 31;
const INPUT_ATTACHMENT_INDEX = 43;

const FOUR_SAMPLES = { ...UNORM, samples: 4 } as const;
const MULTISAMPLED: Twin = {
  attachments: {
    a: { ...FOUR_SAMPLES, check: false },
    b: { ...FOUR_SAMPLES, check: false },
    c: UNORM,
  },
  steps: READING.steps.with(BEGIN, { op: 'begin', color: ['a', 'b'], resolve: { b: { to: 'c' } } }),
};

const INPUTS_DROPPED = { reason: 'new in 156: it leaves subpass inputs out of this check' };

export const shader = pairs('shader', () => [
  {
    name: 'array_without_index',
    rule: 'IDX-8',
    mistake: 'An array of subpass inputs has no InputAttachmentIndex.',
    twin: withFields(READING, PLAIN_DRAW, { inputArray: 'constant' }),
    shader: WITHOUT_INDEX,
    expect: ['VUID-RuntimeSpirv-OpTypeImage-09644'],
  },
  {
    name: 'index_declared_twice',
    rule: 'DS-3',
    mistake: 'Two colour inputs have one index.',
    twin: COLOR,
    steps: [{ step: READ, set: { reads: [2, 2] } }],
    culprit: LAST_PIPELINE,
    expect: ['VUID-RuntimeSpirv-OpEntryPoint-08727'],
    missed: { reason: 'it has no such check' },
  },
  {
    name: 'single_sample_input',
    rule: 'MS-1',
    mistake: 'A single-sample input reads a multisample attachment.',
    twin: MULTISAMPLED,
    shader: replacing(['subpassInputMS', 'subpassInput'], ['input0, at', 'input0']),
    culprit: LAST_DRAW,
    expect: ['VUID-RuntimeSpirv-samples-08725'],
    missed: INPUTS_DROPPED,
  },
  {
    name: 'single_sample_texture',
    rule: 'MS-1',
    mistake: 'A single-sample texture, which stands in for the input, reads a multisample image.',
    twin: { ...MULTISAMPLED, routes: ['sampled'] },
    shader: replacing(['sampler2DMS', 'sampler2D']),
    expect: ['VUID-RuntimeSpirv-samples-08725'],
  },
  {
    name: 'multisample_input',
    rule: 'MS-1',
    mistake: 'A multisample input reads a single-sample attachment.',
    twin: READING,
    shader: replacing(['subpassInput', 'subpassInputMS'], ['(input0)', '(input0, 0)']),
    culprit: LAST_DRAW,
    expect: ['VUID-RuntimeSpirv-samples-08726'],
    missed: INPUTS_DROPPED,
  },
  {
    name: 'multisample_texture',
    rule: 'MS-1',
    mistake: 'A multisample texture, which stands in for the input, reads a single-sample image.',
    twin: { ...READING, routes: ['sampled'] },
    shader: replacing(['sampler2D', 'sampler2DMS']),
    expect: ['VUID-RuntimeSpirv-samples-08726'],
  },
  {
    name: 'float_input',
    rule: 'IDX-11',
    mistake: 'A float input reads an unsigned attachment.',
    twin: READING,
    shader: replacing(['usubpassInput', 'subpassInput'], ['uvec4 value', 'vec4 value']),
    culprit: LAST_DRAW,
    expect: ['VUID-vkCmdDraw-format-07753'],
    missed: { reason: 'it leaves subpass inputs out of this check' },
  },
  {
    name: 'float_texture',
    rule: 'IDX-11',
    mistake: 'A float texture, which stands in for the input, reads an unsigned image.',
    twin: { ...READING, routes: ['sampled'] },
    shader: replacing(['usampler2D', 'sampler2D'], ['uvec4 value', 'vec4 value']),
    culprit: LAST_DRAW,
    expect: ['VUID-vkCmdDraw-format-07753'],
  },
  {
    name: 'index_on_output',
    rule: 'IDX-1',
    mistake: 'An output has an InputAttachmentIndex.',
    twin: READING,
    // GLSL cannot say this, so it declares a decoration that then changes its kind.
    shader: {
      ...replacing(['location = 1', 'location = 1, component = 0']),
      spirv: { find: [OP_DECORATE, null, COMPONENT], put: [null, null, INPUT_ATTACHMENT_INDEX] },
    },
    expect: ['VUID-StandaloneSpirv-InputAttachmentIndex-06678'],
  },
  {
    name: 'arrayed_input',
    rule: 'MV-2',
    mistake: 'The image type of a subpass input is arrayed.',
    twin: READING,
    shader: { spirv: { find: [OP_TYPE_IMAGE, null, null, SUBPASS_DATA], put: [null, null, null, null, null, 1] } },
    expect: ['VUID-StandaloneSpirv-OpTypeImage-06214'],
  },
  {
    name: 'neighbouring_pixel',
    rule: 'IDX-13',
    mistake: 'A subpass read has the coordinate (1, 1).',
    twin: READING,
    shader: { spirv: { find: [OP_CONSTANT, null, null, 0], put: [null, null, null, 1] } },
    expect: ['VUID-StandaloneSpirv-SubpassData-04660'],
  },
]);
