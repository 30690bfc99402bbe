// The last pass of an application draws to a swapchain image, which a driver lays out for the display.
import type { Build } from '../../../case/case';
import type { Call, Struct } from '../../../plan/plan';
import { vk } from '../../../plan/spelling';
import { chain, chained, listOf } from '../../../plan/structs';
import { EVERYTHING, masksOf } from '../../barriers';
import { beside, type PlanEditor } from '../plan-editor';
import { variation, type Variation } from '../variation';
import { addCreateFlags, extentOf, plannedImages, structsIn, type PlannedImage } from './planned-image';

/** Those that surfaces have, the most common first. */
const DISPLAY_FORMATS = [
  'b8g8r8a8_unorm',
  'b8g8r8a8_srgb',
  'r8g8b8a8_unorm',
  'r8g8b8a8_srgb',
  'a2b10g10r10_unorm_pack32',
  'a2r10g10b10_unorm_pack32',
  'r16g16b16a16_sfloat',
  'r5g6b5_unorm_pack16',
].map((name) => vk('FORMAT', name));

const FORMAT_LIST = 'VkImageFormatListCreateInfo';
const PRESENT = 'VK_IMAGE_LAYOUT_PRESENT_SRC_KHR';

const rankOf = ({ info }: PlannedImage): number => DISPLAY_FORMATS.indexOf(String(info.format));

/** Whether a swapchain can imply its create info (#swapchain-wsi-image-create-info). */
function suits(planned: PlannedImage, plan: PlanEditor): boolean {
  const { info, handle } = planned;
  const isListed = !!chained(info, FORMAT_LIST);
  return (
    rankOf(planned) >= 0 &&
    plan.creationOf(handle).memory === 'device' &&
    info.imageType === 'VK_IMAGE_TYPE_2D' &&
    [info.samples, info.mipLevels, info.arrayLayers].every((count) => count === 1) &&
    !info.tiling &&
    !info.sharingMode &&
    listOf(info.pNext).length === Number(isListed) &&
    (isListed ? info.flags === 'VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT' : !info.flags)
  );
}

function createSwapchain(planned: PlannedImage, plan: PlanEditor): string {
  const { pNext, flags, format, usage } = planned.info;
  const { width, height } = extentOf(planned);
  const pCreateInfo = {
    pNext,
    flags: flags && 'VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR',
    imageFormat: format,
    imageExtent: { width, height },
    imageArrayLayers: 1,
    imageUsage: usage,
  };
  return plan.create('swapchain', 'vkCreateSwapchainKHR', { pCreateInfo }, {});
}

/** A driver finishes the image for the display on its way to this layout, so it is read back from there. */
function leaveReadyToPresent({ barriers }: PlannedImage, plan: PlanEditor): void {
  plan.replaceCommands((call) => {
    const barrier = call.tag === 'readback' && structsIn([call]).find((struct) => barriers.includes(struct));
    if (!barrier) return undefined;
    const { oldLayout, image, subresourceRange } = barrier;
    const first: Struct = { ...masksOf(EVERYTHING, 2), oldLayout, newLayout: PRESENT, image, subresourceRange };
    barrier.oldLayout = PRESENT;
    return [beside(call, 'vkCmdPipelineBarrier2', { pDependencyInfo: { pImageMemoryBarriers: [first] } }), call];
  });
}

const WAYS: Record<
  NonNullable<Build['swapchain']>,
  (creation: Call, planned: PlannedImage, swapchain: string) => void
> = {
  acquired: (creation, _, swapchain) =>
    Object.assign(creation, { fn: 'vkAcquireNextImageKHR', args: { swapchain }, memory: undefined }),
  bound(creation, planned, swapchain) {
    if (planned.info.flags) addCreateFlags(planned, 'extended_usage');
    chain(planned.info, { type: 'VkImageSwapchainCreateInfoKHR', swapchain });
    creation.memory = 'swapchain';
  },
};

export const swapchain: Variation = variation('swapchain', (plan, way) => {
  const suited = plannedImages(plan).filter((planned) => suits(planned, plan));
  if (suited.length === 0) {
    plan.refuse(
      'No attachment can take this. It needs a plain single-sample 2D image with one level and one layer, ' +
        'in a format for displays such as b8g8r8a8_unorm.',
    );
  }
  const planned = suited.reduce((best, other) => (rankOf(other) < rankOf(best) ? other : best));
  WAYS[way](plan.creationOf(planned.handle), planned, createSwapchain(planned, plan));
  leaveReadyToPresent(planned, plan);
});
