// Primaries and secondaries, from their allocation to their submission.
#include "fault.h"
#include "intercept.h"
#include "read_cache.h"
#include "survey.h"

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
  secondary.handle = gpu.commands;
  secondary.continuesPass = info.flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
  secondary.inherited = mapsInChain(chain);
  secondary.chainsMapsFirst =
      chain != findInChain<void>(chain, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
  // A secondary that has not been executed yet is being recorded again.
  if (gpu.secondary && gpu.secondary->handle == gpu.commands) secondary.inheritedEarlier = gpu.secondary->inherited;
  secondary.mapsOfPrimary = gpu.secondary ? gpu.secondary->mapsOfPrimary : gpu.held;
  gpu.secondary = secondary;
  gpu.sets.clear();
  if (secondary.continuesPass) gpu.held = secondary.inherited;
  if (secondary.continuesPass && gpu.isInPass) gpu.objects.commandBuffers[gpu.commands].continued = gpu.pass.history;
  if (hooks().inherit) hooks().inherit(gpu, secondary);
}

void noteSubmitted(Gpu& gpu, VkCommandBuffer handle, Submission submission) {
  CommandBuffer& buffer = gpu.objects.commandBuffers[handle];
  submission.usage = buffer.usage;
  for (const auto& [pass, work] : buffer.atSubmission) {
    submission.pass = pass.get();
    work(submission);
  }
  submission.nesting++;
  for (const VkCommandBuffer secondary : buffer.executed) noteSubmitted(gpu, secondary, submission);
}

void noteBatch(Gpu& gpu, const std::vector<VkCommandBuffer>& batch, bool isSubmit2) {
  for (const VkCommandBuffer handle : batch) {
    const uint32_t earlier = gpu.objects.commandBuffers[handle].submissions++;
    noteSubmitted(gpu, handle, {.earlier = earlier, .isSubmit2 = isSubmit2});
  }
}

}  // namespace

INTERCEPT(VkResult, vkAllocateCommandBuffers, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* buffers) {
  const VkResult result = CALL(gpu, vkAllocateCommandBuffers, info, buffers);
  for (uint32_t place = 0; result == VK_SUCCESS && place < info->commandBufferCount; ++place) {
    gpu.objects.commandBuffers[buffers[place]] = {.isSecondary = info->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY};
  }
  return result;
}

/// The executor frees its command buffers when a plan is over, and nothing of ours is needed after that.
INTERCEPT(void, vkFreeCommandBuffers, VkCommandPool pool, uint32_t count, const VkCommandBuffer* buffers) {
  gpu.cleanUp();
  static_cast<Recording&>(gpu) = {};
  for (const VkCommandBuffer buffer : items(buffers, count)) gpu.objects.commandBuffers.erase(buffer);
  CALL(gpu, vkFreeCommandBuffers, pool, count, buffers);
}

INTERCEPT(VkResult, vkBeginCommandBuffer, const VkCommandBufferBeginInfo* info) {
  followSurvey();
  CommandBuffer& buffer = gpu.objects.commandBuffers[gpu.commands];
  buffer = {.isSecondary = buffer.isSecondary, .usage = info->flags};
  if (buffer.isSecondary)
    beginSecondary(gpu, *info);
  else
    beginPrimary(gpu);
  return RECORD(gpu, vkBeginCommandBuffer, info);
}

INTERCEPT(void, vkCmdExecuteCommands, uint32_t count, const VkCommandBuffer* buffers) {
  RECORD(gpu, vkCmdExecuteCommands, count, buffers);
  CommandBuffer& parent = gpu.objects.commandBuffers[gpu.commands];
  for (const VkCommandBuffer secondary : items(buffers, count)) {
    parent.executed.push_back(secondary);
    // The layer did not see its barriers as part of this pass.
    if (gpu.isInPass && gpu.objects.commandBuffers[secondary].continued != gpu.pass.history) stopCaching(gpu);
  }
  gpu.sets.clear();
  gpu.pass.events.push_back(Event::Secondary);
  if (parent.isSecondary) return;
  if (gpu.secondary && gpu.secondary->continuesPass) gpu.held = gpu.secondary->mapsOfPrimary;
  gpu.secondary.reset();
}

INTERCEPT(VkResult, vkQueueSubmit, uint32_t count, const VkSubmitInfo* submits, VkFence fence) {
  for (const VkSubmitInfo& submit : items(submits, count)) {
    noteBatch(gpu, {submit.pCommandBuffers, submit.pCommandBuffers + submit.commandBufferCount}, false);
  }
  return NEXT(gpu, vkQueueSubmit)(gpu.queue, count, submits, fence);
}

INTERCEPT(VkResult, vkQueueSubmit2, uint32_t count, const VkSubmitInfo2* submits, VkFence fence) {
  for (const VkSubmitInfo2& submit : items(submits, count)) {
    std::vector<VkCommandBuffer> batch;
    for (const auto& info : items(submit.pCommandBufferInfos, submit.commandBufferInfoCount))
      batch.push_back(info.commandBuffer);
    noteBatch(gpu, batch, true);
  }
  return NEXT(gpu, vkQueueSubmit2)(gpu.queue, count, submits, fence);
}

}  // namespace faults
