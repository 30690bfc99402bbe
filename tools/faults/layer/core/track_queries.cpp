// Follows queries, timestamps, conditional rendering and transform feedback.
#include "intercept.h"

namespace faults {
namespace {

void beginQuery(Gpu& gpu, VkQueryPool pool) { gpu.queries.insert(gpu.objects.queryPools[pool]); }

void endQuery(Gpu& gpu, VkQueryPool pool) { gpu.queries.erase(gpu.objects.queryPools[pool]); }

}  // namespace

INTERCEPT(VkResult, vkCreateQueryPool, const VkQueryPoolCreateInfo* info, Allocator allocator, VkQueryPool* pool) {
  const VkResult result = CALL(gpu, vkCreateQueryPool, info, allocator, pool);
  if (result == VK_SUCCESS) gpu.objects.queryPools[*pool] = info->queryType;
  return result;
}

INTERCEPT(void, vkCmdBeginQuery, VkQueryPool pool, uint32_t query, VkQueryControlFlags flags) {
  RECORD(gpu, vkCmdBeginQuery, pool, query, flags);
  beginQuery(gpu, pool);
}

INTERCEPT(void, vkCmdEndQuery, VkQueryPool pool, uint32_t query) {
  RECORD(gpu, vkCmdEndQuery, pool, query);
  endQuery(gpu, pool);
}

INTERCEPT(void, vkCmdBeginQueryIndexedEXT, VkQueryPool pool, uint32_t query, VkQueryControlFlags flags,
          uint32_t index) {
  RECORD(gpu, vkCmdBeginQueryIndexedEXT, pool, query, flags, index);
  beginQuery(gpu, pool);
}

INTERCEPT(void, vkCmdEndQueryIndexedEXT, VkQueryPool pool, uint32_t query, uint32_t index) {
  RECORD(gpu, vkCmdEndQueryIndexedEXT, pool, query, index);
  endQuery(gpu, pool);
}

INTERCEPT(void, vkCmdWriteTimestamp, VkPipelineStageFlagBits stage, VkQueryPool pool, uint32_t query) {
  RECORD(gpu, vkCmdWriteTimestamp, stage, pool, query);
  gpu.pass.history->hasTimestamp |= gpu.isInPass;
}

INTERCEPT(void, vkCmdWriteTimestamp2, VkPipelineStageFlags2 stage, VkQueryPool pool, uint32_t query) {
  RECORD(gpu, vkCmdWriteTimestamp2, stage, pool, query);
  gpu.pass.history->hasTimestamp |= gpu.isInPass;
}

INTERCEPT(void, vkCmdBeginConditionalRenderingEXT, const VkConditionalRenderingBeginInfoEXT* info) {
  RECORD(gpu, vkCmdBeginConditionalRenderingEXT, info);
  gpu.isConditional = true;
}

INTERCEPT(void, vkCmdEndConditionalRenderingEXT) {
  RECORD(gpu, vkCmdEndConditionalRenderingEXT);
  gpu.isConditional = false;
}

INTERCEPT(void, vkCmdBeginTransformFeedbackEXT, uint32_t first, uint32_t count, const VkBuffer* counters,
          const VkDeviceSize* offsets) {
  RECORD(gpu, vkCmdBeginTransformFeedbackEXT, first, count, counters, offsets);
  gpu.capturesVertices = true;
}

INTERCEPT(void, vkCmdEndTransformFeedbackEXT, uint32_t first, uint32_t count, const VkBuffer* counters,
          const VkDeviceSize* offsets) {
  RECORD(gpu, vkCmdEndTransformFeedbackEXT, first, count, counters, offsets);
  gpu.capturesVertices = false;
}

}  // namespace faults
