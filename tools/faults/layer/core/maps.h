// The location map and the input index map.
#pragma once

#include <array>

#include "api.h"

namespace faults {

constexpr uint32_t kUnused = VK_ATTACHMENT_UNUSED;
/// Stands for a NULL depth or stencil pointer, and for a subpass input that has no index.
constexpr uint32_t kNoIndex = kUnused - 1;
constexpr uint32_t kMostColors = 8;

/// A location or an input index for each colour attachment. Entries past the last attachment stay at identity.
using ColorMap = std::array<uint32_t, kMostColors>;
constexpr ColorMap kIdentity{0, 1, 2, 3, 4, 5, 6, 7};
constexpr ColorMap kAllUnused{kUnused, kUnused, kUnused, kUnused, kUnused, kUnused, kUnused, kUnused};

struct InputMap {
  ColorMap colors = kIdentity;
  uint32_t depth = kNoIndex;
  uint32_t stencil = kNoIndex;

  bool operator==(const InputMap&) const = default;
};

struct Maps {
  ColorMap locations = kIdentity;
  InputMap inputs;
};

ColorMap locationsOf(const VkRenderingAttachmentLocationInfo* info);
InputMap inputsOf(const VkRenderingInputAttachmentIndexInfo* info);
Maps mapsInChain(const void* chain);

/// The first of `count` attachments that has this entry, or kUnused.
uint32_t holderOf(const ColorMap& map, size_t count, uint32_t entry);
/// Reads the array as if it were indexed by location or input index, and held attachments.
ColorMap backwards(const ColorMap& map, size_t count);
/// Closes the gaps between the entries in use, keeping their order.
ColorMap packed(const ColorMap& map, size_t count);
bool hasUnused(const ColorMap& map);

}  // namespace faults
