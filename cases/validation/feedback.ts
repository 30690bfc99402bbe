// The feedback flags of VK_KHR_maintenance10.
import { inRendering, LAST_DRAW } from './support/edits';
import { pairs } from './support/pairs';
import { BEGIN, PLAIN, PLAIN_DRAW, PLAIN_END, withFields, withSteps } from './support/twins';

const WITHOUT_INPUT_USAGE =
  'VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT|VK_IMAGE_USAGE_TRANSFER_SRC_BIT|VK_IMAGE_USAGE_TRANSFER_DST_BIT';

const FLAGGED = withFields(PLAIN, BEGIN, { feedbackOnly: ['a'] });
const FEEDING_BACK = withFields(FLAGGED, PLAIN_DRAW, { reads: [0], writes: [0] });

export const feedback = pairs('feedback', () => [
  {
    name: 'flag_without_control_bit',
    rule: 'M10-1',
    mistake: 'An attachment has the feedback flag, and the pass lacks the control bit.',
    twin: FEEDING_BACK,
    calls: inRendering({ flags: 0 }),
    expect: ['VUID-vkCmdBeginRendering-pRenderingInfo-11751'],
  },
  {
    name: 'flag_without_usage',
    rule: 'M10-2',
    mistake: 'An attachment without input attachment usage has the feedback flag.',
    twin: FEEDING_BACK,
    steps: [{ step: BEGIN, set: { feedbackOnly: ['a', 'b'] } }],
    // The route gives the usage to every image that has the flag.
    calls: [{ call: 'vkCreateImage', id: 'image_b', set: { 'pCreateInfo.usage': WITHOUT_INPUT_USAGE } }],
    expect: ['VUID-VkRenderingAttachmentInfo-pNext-11754'],
  },
  {
    name: 'without_flag',
    rule: 'M10-2',
    mistake: 'Under the control bit, a draw reads and writes an attachment that lacks the feedback flag.',
    twin: FEEDING_BACK,
    steps: [{ step: BEGIN, set: { feedbackOnly: [] } }],
    culprit: LAST_DRAW,
    expect: ['VUID-vkCmdDraw-dynamicRenderingLocalRead-11797'],
    missed: { reason: 'its check is switched off' },
  },
  {
    name: 'control_bit_without_feature',
    rule: 'M10-3',
    mistake: 'The pass has the control bit, with maintenance10 off.',
    twin: withFields(PLAIN, BEGIN, { feedbackOnly: [] }),
    device: { without: ['maintenance10'] },
    expect: ['VUID-vkCmdBeginRendering-pRenderingInfo-11750'],
  },
  {
    name: 'flag_without_local_read',
    rule: 'M10-2',
    mistake: 'An attachment has the feedback flag, with dynamicRenderingLocalRead off.',
    // The transition gives the image input attachment usage, with no shader that reads it.
    twin: withSteps(FLAGGED, PLAIN_END + 1, { op: 'transition', image: 'a', to: 'shader_read_only_optimal' }),
    device: { without: ['dynamicRenderingLocalRead'] },
    expect: ['VUID-VkRenderingAttachmentFlagsInfoKHR-flags-11755'],
  },
]);
