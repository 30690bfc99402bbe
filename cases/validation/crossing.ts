// A pass reaches its own attachment by another way than as an attachment.
import type { CallEdit } from '../../suite/case/mistake';
import { LAST_DRAW, replacing, setIn, usageOf } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';
import { ASPECT, BARRIER, BEGIN, COLOR, READ, storageTwin, withAttachment, withFields, WRITE } from './support/twins';

const UNCHECKED = { missed: { reason: 'it has no such check for dynamic rendering' } };
const COPIED = ['transfer_src', 'transfer_dst'];
const SAMPLED = { descriptorType: 'VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE' };

const SUBJECTS = [
  { aspect: 'color', image: 'a', index: 2, base: withFields(COLOR, READ, { reads: [2] }), numbers: ['10795', '12338'] },
  { aspect: 'depth', image: 'z', index: 1, base: ASPECT.depth, numbers: ['10796', '12339'] },
  { aspect: 'stencil', image: 'z', index: 2, base: ASPECT.stencil, numbers: ['10797', '12340'] },
];

/** Turns the one input of a twin into a texture. */
function sampling(image: string, index: number): Pick<Pair, 'calls' | 'shader'> {
  const role = image === 'z' ? 'depth_stencil_attachment' : 'color_attachment';
  const calls: CallEdit[] = [
    ...usageOf(image, role, 'sampled', ...COPIED),
    ...setIn({ call: 'vkCreateDescriptorPool' }, 'pCreateInfo.pPoolSizes.0', { type: SAMPLED.descriptorType }),
    ...setIn({ call: 'vkCreateDescriptorSetLayout' }, 'pCreateInfo.pBindings.0', SAMPLED),
    ...setIn({ call: 'vkUpdateDescriptorSets' }, 'pDescriptorWrites.0', SAMPLED),
  ];
  const shader = replacing(
    ['subpassInput', 'texture2D'],
    [`input_attachment_index = ${index}, set`, 'set'],
    ['subpassLoad(input0)', 'texelFetch(input0, ivec2(pixel), 0)'],
    ['#version 450', '#version 450\n#extension GL_EXT_samplerless_texture_functions : require'],
  );
  return { calls, shader };
}

/** Loads the image, and swaps the draw that writes it with the one that reads it. */
function readFirst(twin: Twin, image: string): Twin {
  const { steps } = withFields(twin, BEGIN, { load: { [image]: 'load' } });
  return { ...twin, steps: steps.toSpliced(WRITE, 3, steps[READ], steps[BARRIER], steps[WRITE]) };
}

export const crossing = pairs('crossing', function* () {
  for (const { aspect, image, index, base, numbers } of SUBJECTS) {
    const twin = withAttachment(base, image, { layout: 'general' });
    const common = { rule: 'LAY-2', ...sampling(image, index), culprit: LAST_DRAW, ...UNCHECKED };
    yield {
      ...common,
      name: `${aspect}_sampled_after_write`,
      mistake: `A draw samples the ${aspect} attachment that the pass has written.`,
      twin,
      expect: [`VUID-vkCmdDraw-None-${numbers[0]}`],
    };
    yield {
      ...common,
      name: `${aspect}_written_after_sampling`,
      mistake: `A draw writes the ${aspect} attachment that the pass has sampled.`,
      twin: readFirst(twin, image),
      expect: [`VUID-vkCmdDraw-None-${numbers[1]}`],
    };
  }
  const storing = withAttachment(storageTwin('image'), 'a', { format: 'r32_uint', layout: 'general' });
  yield {
    name: 'stored_to',
    rule: 'STO-2',
    mistake: 'A draw writes a colour attachment as a storage image.',
    twin: withFields(storing, BEGIN, { load: { a: 'load' } }),
    calls: [
      ...usageOf('a', 'color_attachment', 'storage', ...COPIED),
      ...setIn({ call: 'vkCreateImageView', id: 'view_s' }, 'pCreateInfo', { image: '@image_a' }),
    ],
    culprit: { ...LAST_DRAW, step: WRITE },
    expect: ['VUID-vkCmdDraw-None-06537'],
    ...UNCHECKED,
  };
});
