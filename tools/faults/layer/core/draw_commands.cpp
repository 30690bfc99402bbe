// Every command that draws.
#include "draws.h"
#include "intercept.h"

namespace faults {
namespace {

using enum DrawCall::Kind;

template <class Info>
uint64_t sumOf(const Info* first, uint32_t count, uint32_t stride, uint32_t Info::* member) {
  uint64_t sum = 0;
  for (uint32_t place = 0; place < count; ++place)
    sum += reinterpret_cast<const Info*>(reinterpret_cast<const char*>(first) + place * stride)->*member;
  return sum;
}

}  // namespace

INTERCEPT(void, vkCmdDraw, uint32_t vertices, uint32_t instances, uint32_t first, uint32_t firstInstance) {
  imitateDraw(gpu, {0, uint64_t(vertices) * instances},
              [&] { RECORD(gpu, vkCmdDraw, vertices, instances, first, firstInstance); });
}

INTERCEPT(void, vkCmdDrawIndexed, uint32_t indices, uint32_t instances, uint32_t first, int32_t offset,
          uint32_t firstInstance) {
  imitateDraw(gpu, {Indexed, uint64_t(indices) * instances},
              [&] { RECORD(gpu, vkCmdDrawIndexed, indices, instances, first, offset, firstInstance); });
}

#define INDIRECT_DRAW(name, kinds)                                                               \
  INTERCEPT(void, name, VkBuffer buffer, VkDeviceSize offset, uint32_t count, uint32_t stride) { \
    imitateDraw(gpu, {kinds}, [&] { RECORD(gpu, name, buffer, offset, count, stride); });        \
  }

INDIRECT_DRAW(vkCmdDrawIndirect, Indirect)
INDIRECT_DRAW(vkCmdDrawIndexedIndirect, Indirect | Indexed)
INDIRECT_DRAW(vkCmdDrawMeshTasksIndirectEXT, Indirect | Mesh)

#define COUNTED_DRAW(name, kinds)                                                                             \
  INTERCEPT(void, name, VkBuffer buffer, VkDeviceSize offset, VkBuffer counts, VkDeviceSize countOffset,      \
            uint32_t most, uint32_t stride) {                                                                 \
    imitateDraw(gpu, {kinds}, [&] { RECORD(gpu, name, buffer, offset, counts, countOffset, most, stride); }); \
  }

COUNTED_DRAW(vkCmdDrawIndirectCount, Indirect | Counted)
COUNTED_DRAW(vkCmdDrawIndexedIndirectCount, Indirect | Counted | Indexed)
COUNTED_DRAW(vkCmdDrawMeshTasksIndirectCountEXT, Indirect | Counted | Mesh)

INTERCEPT(void, vkCmdDrawMultiEXT, uint32_t count, const VkMultiDrawInfoEXT* draws, uint32_t instances,
          uint32_t firstInstance, uint32_t stride) {
  imitateDraw(gpu, {Multi, sumOf(draws, count, stride, &VkMultiDrawInfoEXT::vertexCount) * instances},
              [&] { RECORD(gpu, vkCmdDrawMultiEXT, count, draws, instances, firstInstance, stride); });
}

INTERCEPT(void, vkCmdDrawMultiIndexedEXT, uint32_t count, const VkMultiDrawIndexedInfoEXT* draws, uint32_t instances,
          uint32_t firstInstance, uint32_t stride, const int32_t* offset) {
  const uint64_t indices = sumOf(draws, count, stride, &VkMultiDrawIndexedInfoEXT::indexCount);
  imitateDraw(gpu, {Multi | Indexed, indices * instances},
              [&] { RECORD(gpu, vkCmdDrawMultiIndexedEXT, count, draws, instances, firstInstance, stride, offset); });
}

INTERCEPT(void, vkCmdDrawIndirectByteCountEXT, uint32_t instances, uint32_t firstInstance, VkBuffer counter,
          VkDeviceSize offset, uint32_t counterOffset, uint32_t stride) {
  imitateDraw(gpu, {Indirect | ByteCount}, [&] {
    RECORD(gpu, vkCmdDrawIndirectByteCountEXT, instances, firstInstance, counter, offset, counterOffset, stride);
  });
}

INTERCEPT(void, vkCmdDrawMeshTasksEXT, uint32_t x, uint32_t y, uint32_t z) {
  imitateDraw(gpu, {Mesh}, [&] { RECORD(gpu, vkCmdDrawMeshTasksEXT, x, y, z); });
}

INTERCEPT(void, vkCmdExecuteGeneratedCommandsEXT, VkBool32 isPreprocessed, const VkGeneratedCommandsInfoEXT* info) {
  imitateDraw(gpu, {Indirect | Generated},
              [&] { RECORD(gpu, vkCmdExecuteGeneratedCommandsEXT, isPreprocessed, info); });
}

}  // namespace faults
