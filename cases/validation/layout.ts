// The layouts that local read accepts, and the usage that they need.
import { BARRIER_FORMS } from './support/barrier-forms';
import { inDescriptor, inRendering, layout, LOCAL_READ, usageOf } from './support/edits';
import { emptyRenderPass, HOST_VUID, hostTransition, inHostTransition } from './support/extras';
import { pairs, type Pair } from './support/pairs';
import { ASPECT, BEGIN, COLOR, PLAIN, storageTwin, withSteps } from './support/twins';

const BEGIN_RENDERING = 'VUID-vkCmdBeginRendering-pRenderingInfo';
const WRITE_DESCRIPTOR = 'VUID-VkWriteDescriptorSet-descriptorType';
const NO_INPUT_USAGE = 'An image without input attachment usage';

function* usagePairs(): Generator<Pair> {
  for (const { command, name, suffix } of BARRIER_FORMS) {
    yield {
      name: `transition_without_usage.${name}`,
      rule: 'LAY-1',
      mistake: `${NO_INPUT_USAGE} goes to RENDERING_LOCAL_READ.`,
      twin: withSteps(PLAIN, BEGIN, { op: 'transition', image: 'a', to: 'rendering_local_read', command }),
      calls: usageOf('a', 'color_attachment', 'transfer_src', 'transfer_dst'),
      expect: [`VUID-VkImageMemoryBarrier${suffix}-srcQueueFamilyIndex-09550`],
    };
    yield {
      name: `subpass_without_usage.${name}`,
      rule: 'LAY-6',
      mistake: `${NO_INPUT_USAGE} is in RENDERING_LOCAL_READ during a subpass.`,
      twin: emptyRenderPass(suffix, 'rendering_local_read'),
      calls: usageOf('spare', 'color_attachment'),
      expect: [`VUID-vkCmdBeginRenderPass${suffix}-initialLayout-${command === 2 ? '09538' : '09537'}`],
    };
  }
  yield {
    name: 'transition_without_usage.host',
    rule: 'LAY-1',
    mistake: `${NO_INPUT_USAGE} is taken to RENDERING_LOCAL_READ by the host.`,
    twin: hostTransition(),
    ...inHostTransition('newLayout'),
    expect: [`${HOST_VUID}-srcQueueFamilyIndex-09550`],
  };
}

const DECLARED = [
  { aspect: 'color', twin: COLOR, member: 'pColorAttachments.0', number: '09592' },
  { aspect: 'depth', twin: ASPECT.depth, member: 'pDepthAttachment', number: '09588' },
  { aspect: 'stencil', twin: ASPECT.stencil, member: 'pStencilAttachment', number: '09590' },
];

export const layouts = pairs('layout', () => [
  ...usagePairs(),
  ...DECLARED.map(({ aspect, twin, member, number }) => ({
    name: `${aspect}_declared_general`,
    rule: 'LAY-2',
    mistake: `The pass declares GENERAL for a ${aspect} attachment that is in RENDERING_LOCAL_READ.`,
    twin,
    calls: inRendering({ [`${member}.imageLayout`]: layout('general') }),
    expect: [`${BEGIN_RENDERING}-${number}`],
  })),
  {
    name: 'attached_for_shader_reads',
    rule: 'LAY-1',
    mistake: 'An attachment is in SHADER_READ_ONLY_OPTIMAL.',
    twin: COLOR,
    steps: [{ step: BEGIN, set: { layouts: { a: 'shader_read_only_optimal' } } }],
    expect: ['VUID-VkRenderingAttachmentInfo-imageView-06135'],
  },
  {
    name: 'input_in_attachment_layout',
    rule: 'LAY-1',
    mistake: 'An attachment that is read is in COLOR_ATTACHMENT_OPTIMAL, and its descriptor says so.',
    twin: COLOR,
    steps: [{ step: BEGIN, set: { layouts: { a: 'color_attachment_optimal' } } }],
    expect: [`${WRITE_DESCRIPTOR}-04151`],
  },
  {
    name: 'storage_in_local_read',
    rule: 'STO-2',
    mistake: 'A storage image descriptor names RENDERING_LOCAL_READ.',
    twin: storageTwin('image'),
    calls: inDescriptor({ imageLayout: LOCAL_READ }),
    expect: [`${WRITE_DESCRIPTOR}-04152`],
  },
  {
    name: 'descriptor_differs',
    rule: 'LAY-1',
    mistake: 'The descriptor names GENERAL for an attachment that is in RENDERING_LOCAL_READ.',
    twin: COLOR,
    calls: inDescriptor({ imageLayout: layout('general') }),
    expect: ['VUID-vkCmdDraw-imageLayout-00344'],
  },
]);
