// Twins that make calls which no step can: each works on a spare image, beside a pass that is drawn and compared.
import type { Mistake } from '../../../suite/case/mistake';
import type { Call, Struct } from '../../../suite/plan/plan';
import { bits } from '../../../suite/plan/spelling';
import { COLOR_RANGE, layout, LOCAL_READ, setIn } from './edits';
import type { Twin } from './pairs';
import { PLAIN } from './twins';

const FORMAT = 'VK_FORMAT_R8G8B8A8_UNORM';
const SIDE = { width: 4, height: 4 };

function spareImage(...usage: string[]): Call {
  const shape = {
    imageType: 'VK_IMAGE_TYPE_2D',
    extent: { ...SIDE, depth: 1 },
    mipLevels: 1,
    arrayLayers: 1,
    samples: 1,
  };
  const pCreateInfo = { ...shape, format: FORMAT, usage: bits('IMAGE_USAGE', ['color_attachment', ...usage]) };
  return { fn: 'vkCreateImage', id: 'image_spare', args: { pCreateInfo } };
}

export function withCallsBeforePass(...insert: Call[]): Twin {
  return { ...PLAIN, extraCalls: [{ call: 'vkCmdBeginRendering', insert }] };
}

const SPARE_VIEW = {
  image: '@image_spare',
  viewType: 'VK_IMAGE_VIEW_TYPE_2D',
  format: FORMAT,
  subresourceRange: COLOR_RANGE,
};

export const HEAP_WRITE = 'vkWriteResourceDescriptorsEXT';
/** Room for any device's image descriptor. */
const DESCRIPTOR_BYTES = 1024;

/** The host writes a heap descriptor for the spare image as an input. */
export function heapInput(): Twin {
  const input = {
    type: 'VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT',
    data: { pImage: { pView: SPARE_VIEW, layout: LOCAL_READ } },
  };
  const room = { address: Array<number>(DESCRIPTOR_BYTES / 4).fill(0), size: DESCRIPTOR_BYTES };
  const twin = withCallsBeforePass(spareImage('input_attachment'), {
    fn: HEAP_WRITE,
    args: { pResources: [input], pDescriptors: [room] },
  });
  return { ...twin, device: { with: ['descriptorHeap', 'maintenance5'] } };
}

const HOST_TRANSITION = 'vkTransitionImageLayoutEXT';
export const HOST_VUID = 'VUID-VkHostImageLayoutTransitionInfo';

/** The host takes the spare image to GENERAL. */
export function hostTransition(...usage: string[]): Twin {
  const transition = { image: '@image_spare', newLayout: layout('general'), subresourceRange: COLOR_RANGE };
  const twin = withCallsBeforePass(spareImage('host_transfer', ...usage), {
    fn: HOST_TRANSITION,
    args: { pTransitions: [transition] },
  });
  return { ...twin, device: { with: ['hostImageCopy'] } };
}

/** Puts RENDERING_LOCAL_READ into that transition. A device need not list it among the layouts that the host can use. */
export function inHostTransition(member: string): Pick<Mistake, 'calls' | 'onSomeDevices'> {
  return {
    calls: setIn({ call: HOST_TRANSITION }, 'pTransitions.0', { [member]: LOCAL_READ }),
    onSomeDevices: [`${HOST_VUID}-${member}-${member === 'oldLayout' ? '09230' : '09057'}`],
  };
}

/** An empty render pass object on the spare image. `suffix` picks the first or the second version of the commands. */
export function emptyRenderPass(suffix: string, layoutInSubpass: string): Twin {
  const isSecond = suffix === '2';
  const renderPass = '@render_pass';
  const create = (type: string, id: string, pCreateInfo: Struct): Call => ({
    fn: `vkCreate${type}`,
    id,
    args: { pCreateInfo },
  });
  const operations = { loadOp: 'VK_ATTACHMENT_LOAD_OP_DONT_CARE', storeOp: 'VK_ATTACHMENT_STORE_OP_DONT_CARE' };
  const pRenderPassBegin = { renderPass, framebuffer: '@framebuffer', renderArea: { extent: SIDE } };
  return withCallsBeforePass(
    spareImage('input_attachment'),
    create('ImageView', 'view_spare', SPARE_VIEW),
    create(`RenderPass${suffix}`, 'render_pass', {
      pAttachments: [{ format: FORMAT, samples: 1, ...operations, finalLayout: layout('general') }],
      pSubpasses: [{ pColorAttachments: [{ attachment: 0, layout: layout(layoutInSubpass) }] }],
    }),
    create('Framebuffer', 'framebuffer', { renderPass, pAttachments: ['@view_spare'], ...SIDE, layers: 1 }),
    { fn: `vkCmdBeginRenderPass${suffix}`, args: { pRenderPassBegin, ...(isSecond && { pSubpassBeginInfo: {} }) } },
    { fn: `vkCmdEndRenderPass${suffix}`, args: isSecond ? { pSubpassEndInfo: {} } : {} },
  );
}
