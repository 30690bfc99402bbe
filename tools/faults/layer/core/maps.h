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
using Slots = std::array<uint32_t, kMostColors>;
constexpr Slots kIdentity{0, 1, 2, 3, 4, 5, 6, 7};
constexpr Slots kAllUnused{kUnused, kUnused, kUnused, kUnused, kUnused, kUnused, kUnused, kUnused};

struct InputMap {
  Slots colors = kIdentity;
  uint32_t depth = kNoIndex;
  uint32_t stencil = kNoIndex;

  bool operator==(const InputMap&) const = default;
};

struct Maps {
  Slots locations = kIdentity;
  InputMap inputs;
};

Slots locationsOf(const VkRenderingAttachmentLocationInfo* info);
InputMap inputsOf(const VkRenderingInputAttachmentIndexInfo* info);
Maps mapsInChain(const void* chain);

/// The first of `count` attachments that has the slot, or kUnused.
uint32_t holderOf(const Slots& slots, size_t count, uint32_t slot);
/// Reads the array as if it were indexed by slot and held attachments.
Slots backwards(const Slots& slots, size_t count);
/// Closes the gaps between the slots in use, keeping their order.
Slots packed(const Slots& slots, size_t count);
bool hasUnused(const Slots& slots);

}  // namespace faults
