// The images, views and descriptors behind subpass inputs.
import type { CallEdit } from '../../suite/case/mistake';
import type { Struct } from '../../suite/plan/plan';
import { DEPTH_STENCIL } from '../support/depth';
import { inDescriptor, LAST_DRAW, setIn, usageOf } from './support/edits';
import { withCallsBeforePass } from './support/extras';
import { pairs, type Pair } from './support/pairs';
import { ASPECT, COLOR, withAttachment } from './support/twins';

const WRITE_DESCRIPTOR = 'VUID-VkWriteDescriptorSet-descriptorType';
const PIPELINE_LAYOUT = 'VUID-VkPipelineLayoutCreateInfo';
const SET_LAYOUT = 'vkCreateDescriptorSetLayout';
const TRANSIENT = withAttachment(COLOR, 'a', { transient: true });

const inSetLayout = (members: Struct): CallEdit[] => setIn({ call: SET_LAYOUT }, 'pCreateInfo', members);
const inView = (image: string, members: Struct): CallEdit[] =>
  setIn({ call: 'vkCreateImageView', id: `view_${image}` }, 'pCreateInfo', members);

const FOUR_INPUTS = {
  descriptorType: 'VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT',
  descriptorCount: 4,
  stageFlags: 'VK_SHADER_STAGE_FRAGMENT_BIT',
};
const INPUT_LIMITS = ['PerStageDescriptor', 'DescriptorSet'].flatMap((scope) =>
  ['', 'UpdateAfterBind'].map((kind) => [`max${scope}${kind}InputAttachments`, 64]),
);

export const descriptor = pairs('descriptor', (): Pair[] => [
  {
    name: 'never_written',
    rule: 'IDX-9',
    mistake: 'The descriptors of the inputs are never written.',
    twin: COLOR,
    calls: [{ call: 'vkUpdateDescriptorSets', remove: true }],
    culprit: LAST_DRAW,
    expect: ['VUID-vkCmdDraw-None-08114'],
  },
  {
    name: 'null_view',
    rule: 'IDX-9',
    mistake: 'The descriptor of an input has no view.',
    twin: COLOR,
    calls: inDescriptor({ imageView: null }),
    expect: [`${WRITE_DESCRIPTOR}-07683`],
  },
  {
    name: 'without_usage',
    rule: 'LAY-1',
    mistake: 'The image of an input lacks input attachment usage.',
    twin: COLOR,
    calls: usageOf('a', 'color_attachment', 'sampled', 'transfer_src', 'transfer_dst'),
    expect: [`${WRITE_DESCRIPTOR}-00338`],
  },
  {
    name: 'swizzled',
    rule: 'IDX-11',
    mistake: 'The view of an input has a swizzle.',
    twin: COLOR,
    calls: inView('a', { components: { r: 'VK_COMPONENT_SWIZZLE_G' } }),
    expect: [`${WRITE_DESCRIPTOR}-00336`],
  },
  {
    name: 'both_aspects',
    rule: 'DS-1',
    mistake: 'The view of an input has both depth and stencil.',
    twin: withAttachment(ASPECT.depth, 'z', DEPTH_STENCIL),
    calls: inView('z', { 'subresourceRange.aspectMask': 'VK_IMAGE_ASPECT_DEPTH_BIT|VK_IMAGE_ASPECT_STENCIL_BIT' }),
    expect: ['VUID-VkDescriptorImageInfo-imageView-01976'],
  },
  {
    name: 'vertex_stage',
    rule: 'IDX-9',
    mistake: 'The binding of an input is visible to the vertex stage too.',
    twin: COLOR,
    calls: inSetLayout({ 'pBindings.0.stageFlags': 'VK_SHADER_STAGE_VERTEX_BIT|VK_SHADER_STAGE_FRAGMENT_BIT' }),
    expect: ['VUID-VkDescriptorSetLayoutBinding-descriptorType-01510'],
  },
  {
    name: 'update_after_bind',
    rule: 'IDX-9',
    mistake: 'The binding of an input may be updated after it is bound.',
    twin: COLOR,
    calls: inSetLayout({
      flags: 'VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT',
      pNext: [
        {
          type: 'VkDescriptorSetLayoutBindingFlagsCreateInfo',
          pBindingFlags: ['VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT', 0],
        },
      ],
    }),
    expect: ['VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-None-03011'],
  },
  {
    name: 'too_many',
    rule: 'IDX-6',
    mistake: 'A pipeline layout has more input attachments than any of the four limits allows.',
    twin: {
      ...withCallsBeforePass(
        { fn: SET_LAYOUT, id: 'inputs', args: { pCreateInfo: { pBindings: [FOUR_INPUTS] } } },
        { fn: 'vkCreatePipelineLayout', id: 'layout', args: { pCreateInfo: { pSetLayouts: ['@inputs'] } } },
      ),
      device: { limitsAtMost: Object.fromEntries(INPUT_LIMITS) },
    },
    calls: inSetLayout({ 'pBindings.0.descriptorCount': 65 }),
    expect: ['descriptorType-03021', 'descriptorType-03035', 'descriptorType-03027', 'pSetLayouts-03043'].map(
      (tail) => `${PIPELINE_LAYOUT}-${tail}`,
    ),
  },
  {
    name: 'transient_copied',
    rule: 'LS-2',
    mistake: 'A transient image can be copied from.',
    twin: TRANSIENT,
    calls: usageOf('a', 'transient_attachment', 'color_attachment', 'input_attachment', 'transfer_src'),
    expect: ['VUID-VkImageCreateInfo-usage-00963'],
  },
  {
    name: 'transient_alone',
    rule: 'LS-2',
    mistake: 'A transient image has no attachment usage.',
    twin: TRANSIENT,
    calls: usageOf('a', 'transient_attachment'),
    expect: ['VUID-VkImageCreateInfo-usage-00966'],
  },
]);
