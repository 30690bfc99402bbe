// Both barrier commands, inside and outside a pass.
#include "intercept.h"
#include "read_cache.h"

namespace faults {
namespace {

template <class Part>
void addMasks(Barrier& barrier, const Part& part) {
  barrier.srcAccess |= part.srcAccessMask;
  barrier.dstAccess |= part.dstAccessMask;
  if constexpr (requires { part.dstStageMask; }) barrier.dstStages |= part.dstStageMask;
}

void noteBarrier(Gpu& gpu, Barrier barrier, auto globals, auto buffers, auto images) {
  barrier.isGlobal = !globals.empty();
  for (const auto& global : globals) addMasks(barrier, global);
  for (const auto& buffer : buffers) {
    addMasks(barrier, buffer);
    barrier.buffers.push_back(buffer.buffer);
  }
  for (const auto& image : images) {
    addMasks(barrier, image);
    barrier.images.push_back(image.image);
    if (gpu.isInPass || !hooks().transition || image.oldLayout == image.newLayout) continue;
    hooks().transition(
        gpu, {image.image, image.subresourceRange, image.oldLayout, image.newLayout, barrier.isLegacyCommand});
  }
  if (!gpu.isInPass || gpu.pass.object) return;
  if (hooks().barrier) hooks().barrier(gpu, barrier);
  flushCache(gpu, &barrier);
  gpu.pass.events.push_back(Event::Barrier);
  gpu.pass.history->barriers++;
  gpu.pass.lastBarrierHasAccess = barrier.srcAccess || barrier.dstAccess;
}

}  // namespace

INTERCEPT(void, vkCmdPipelineBarrier, VkPipelineStageFlags srcStages, VkPipelineStageFlags dstStages,
          VkDependencyFlags flags, uint32_t globalCount, const VkMemoryBarrier* globals, uint32_t bufferCount,
          const VkBufferMemoryBarrier* buffers, uint32_t imageCount, const VkImageMemoryBarrier* images) {
  RECORD(gpu, vkCmdPipelineBarrier, srcStages, dstStages, flags, globalCount, globals, bufferCount, buffers, imageCount,
         images);
  Barrier barrier;
  barrier.isLegacyCommand = true;
  barrier.dstStages = dstStages;
  noteBarrier(gpu, barrier, items(globals, globalCount), items(buffers, bufferCount), items(images, imageCount));
}

INTERCEPT(void, vkCmdPipelineBarrier2, const VkDependencyInfo* info) {
  RECORD(gpu, vkCmdPipelineBarrier2, info);
  noteBarrier(gpu, {}, items(info->pMemoryBarriers, info->memoryBarrierCount),
              items(info->pBufferMemoryBarriers, info->bufferMemoryBarrierCount),
              items(info->pImageMemoryBarriers, info->imageMemoryBarrierCount));
}

}  // namespace faults
