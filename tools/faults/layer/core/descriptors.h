// Descriptors, however they are written and bound.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "api.h"

namespace faults {

/// A binding and an array element.
using Slot = std::pair<uint32_t, uint32_t>;

/// The call that wrote a descriptor last.
enum class Written { Directly, ByTemplate, ByCopy, IntoBuffer };

struct Descriptor {
  VkDescriptorType type;
  VkDescriptorImageInfo image{};
  VkDescriptorBufferInfo buffer{};
  Written written = Written::Directly;
  /// The call began at an earlier binding, and ran on into this one.
  bool isOverflow = false;
};

using Descriptors = std::map<Slot, Descriptor>;

struct LayoutBinding {
  VkDescriptorType type;
  uint32_t count;
  VkDescriptorBindingFlags flags;
};

struct SetLayout {
  VkDescriptorSetLayout handle = VK_NULL_HANDLE;
  std::map<uint32_t, LayoutBinding> bindings;
};

struct DescriptorSet {
  SetLayout layout;
  std::optional<uint32_t> variableCount;
  Descriptors descriptors;
};

struct UpdateTemplate {
  std::vector<VkDescriptorUpdateTemplateEntry> entries;
  VkPipelineBindPoint point;
};

enum class Bound { AsSet, Pushed, FromBuffer };

/// What a command buffer has at one set number.
struct BoundSet {
  Bound bound = Bound::AsSet;
  VkPipelineLayout pipelineLayout = VK_NULL_HANDLE;
  /// By one of the commands of maintenance6, whose names end in 2.
  bool isByMaintenance6 = false;

  VkDescriptorSet handle = VK_NULL_HANDLE;
  std::vector<uint32_t> dynamicOffsets{};
  /// Unless it is bound as a set. The contents of a descriptor buffer are opaque, so that has only the layout.
  DescriptorSet contents{};
  VkDeviceAddress address = 0;
};

struct Gpu;

const DescriptorSet& contentsOf(Gpu& gpu, const BoundSet& set);

}  // namespace faults
