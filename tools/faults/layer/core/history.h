// What a pass has drawn so far. Hardware chooses its fast paths by this.
#pragma once

#include <set>

#include "objects.h"

namespace faults {

/// Something that a draw can write and a later one can read: an aspect of an image, or a buffer.
struct Resource {
  VkImage image = VK_NULL_HANDLE;
  VkImageAspectFlags aspect = 0;
  VkBuffer buffer = VK_NULL_HANDLE;

  auto operator<=>(const Resource&) const = default;
};

inline Resource resourceOf(const View& view) { return {view.image, view.aspects, VK_NULL_HANDLE}; }

/// Which command draws.
struct DrawCall {
  enum Kind : uint32_t { Indexed = 1, Indirect = 2, Counted = 4, Multi = 8, Mesh = 16, ByteCount = 32, Generated = 64 };

  uint32_t kinds = 0;
  /// Of all instances together. Zero if only the device will know.
  uint64_t vertices = 0;
};

struct PastDraw {
  DrawState state;
  std::shared_ptr<const FragmentShader> fragment;
  std::set<Resource> reads;
  std::set<Resource> writes;
};

struct PastClear {
  VkClearValue value;
  bool coversArea;
  /// How many draws came before it.
  size_t draws;
};

/// It lasts through suspensions, and is complete by the time of submission.
struct History {
  std::vector<PastDraw> draws;
  /// The place in `draws` of the first and the last that wrote each resource.
  std::map<Resource, size_t> firstWriter;
  std::map<Resource, size_t> lastWriter;
  /// The latest vkCmdClearAttachments of each.
  std::map<Resource, PastClear> clears;
  uint64_t vertices = 0;
  uint32_t barriers = 0;
  uint32_t remaps = 0;
  uint32_t resumptions = 0;

  /// What any of its draws has used.
  VkShaderStageFlags stages = 0;
  std::set<VkQueryType> queries;
  bool capturesVertices = false;
  bool writesStorage = false;
  bool hasTimestamp = false;
};

}  // namespace faults
