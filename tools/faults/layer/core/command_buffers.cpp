// The start and end of primaries and secondaries.
#include "fault.h"
#include "intercept.h"

namespace faults {
namespace {

void beginPrimary(Gpu& gpu) {
  if (!gpu.isInPass && gpu.pass.suspends()) {
    gpu.hasChangedPrimary = true;
    return;
  }
  // Nothing carries over, so a case has the same result whatever ran before it.
  static_cast<Recording&>(gpu) = {};
  gpu.junkSeed = 0;
}

void beginSecondary(Gpu& gpu, const VkCommandBufferBeginInfo& info) {
  const void* chain = info.pInheritanceInfo->pNext;
  Secondary secondary;
  secondary.continuesPass = info.flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
  secondary.inherited = mapsInChain(chain);
  secondary.chainsMapsFirst =
      chain != findInChain<void>(chain, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
  // A secondary that has not been executed yet is being recorded again.
  if (gpu.secondary) secondary.inheritedEarlier = gpu.secondary->inherited;
  secondary.ofPrimary = gpu.secondary ? gpu.secondary->ofPrimary : gpu.held;
  gpu.secondary = secondary;
  gpu.sets.clear();
  if (secondary.continuesPass) gpu.held = secondary.inherited;
  if (hooks().inherit) hooks().inherit(gpu, secondary);
}

}  // namespace

INTERCEPT(VkResult, vkAllocateCommandBuffers, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* buffers) {
  const VkResult result = CALL(gpu, vkAllocateCommandBuffers, info, buffers);
  for (uint32_t place = 0; result == VK_SUCCESS && place < info->commandBufferCount; ++place) {
    if (info->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY)
      gpu.secondaries.insert(buffers[place]);
    else
      gpu.secondaries.erase(buffers[place]);
  }
  return result;
}

/// The executor frees its command buffers when a plan is over, and nothing of ours is needed after that.
INTERCEPT(void, vkFreeCommandBuffers, VkCommandPool pool, uint32_t count, const VkCommandBuffer* buffers) {
  gpu.cleanUp();
  static_cast<Recording&>(gpu) = {};
  CALL(gpu, vkFreeCommandBuffers, pool, count, buffers);
}

INTERCEPT(VkResult, vkBeginCommandBuffer, const VkCommandBufferBeginInfo* info) {
  if (gpu.secondaries.contains(gpu.commands))
    beginSecondary(gpu, *info);
  else
    beginPrimary(gpu);
  return RECORD(gpu, vkBeginCommandBuffer, info);
}

INTERCEPT(void, vkCmdExecuteCommands, uint32_t count, const VkCommandBuffer* buffers) {
  RECORD(gpu, vkCmdExecuteCommands, count, buffers);
  if (gpu.secondary && gpu.secondary->continuesPass) gpu.held = gpu.secondary->ofPrimary;
  gpu.secondary.reset();
  gpu.sets.clear();
  gpu.pass.events.push_back(Event::Secondary);
}

}  // namespace faults
