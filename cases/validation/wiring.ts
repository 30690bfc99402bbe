// Inputs that reach the wrong image, or none. Drivers that read through the descriptor draw these right; tilers do not.
import { inInputs, LAST_DRAW, setIn } from './support/edits';
import { pairs, type Twin } from './support/pairs';
import { ASPECT, COLOR, INPUTS, READ, withAttachment, withFields } from './support/twins';

const UNCHECKED = { culprit: LAST_DRAW, missed: { reason: 'it never compares inputs with the index map' } };
const WRONG_VIEW = 'VUID-vkCmdDraw-pDepthInputAttachmentIndex-09595';

const asShaderObjects = (twin: Twin): Twin => ({ ...twin, build: { pipelines: 'shader_objects' } });
const UNDECORATED = withFields(withFields(ASPECT.depth, INPUTS, { depth: undefined }), READ, {
  reads: [{ aspect: 'depth' }],
});

export const wiring = pairs('wiring', () => [
  {
    name: 'descriptors_swapped',
    rule: 'IDX-2',
    mistake: "Each of two inputs has the other's descriptor.",
    twin: COLOR,
    calls: setIn({ call: 'vkUpdateDescriptorSets' }, 'pDescriptorWrites', { '0.dstBinding': 1, '1.dstBinding': 0 }),
    expect: [WRONG_VIEW],
    ...UNCHECKED,
  },
  {
    name: 'other_image',
    rule: 'IDX-2',
    mistake: 'The descriptor of a mapped input views an image outside the pass.',
    twin: withAttachment(COLOR, 'other', {}),
    steps: [{ step: READ, set: { reads: [2, { index: 0, image: 'other' }] } }],
    expect: [WRONG_VIEW],
    ...UNCHECKED,
  },
  {
    name: 'no_index_with_both_pointers',
    rule: 'PIPE-5',
    mistake: 'A shader object reads an input without an index while depth and stencil both have one.',
    twin: asShaderObjects(UNDECORATED),
    calls: inInputs({ pDepthInputAttachmentIndex: 1 }),
    expect: ['VUID-vkCmdDraw-pDepthInputAttachmentIndex-09596'],
    ...UNCHECKED,
  },
  {
    name: 'unmapped_index',
    rule: 'PIPE-5',
    mistake: 'A shader object reads an index that no attachment has.',
    twin: asShaderObjects(COLOR),
    calls: inInputs({ pColorAttachmentInputIndices: [3, 0, 1] }),
    expect: ['VUID-vkCmdDraw-InputAttachmentIndex-09597'],
    ...UNCHECKED,
  },
]);
