#include "maps.h"

#include <algorithm>

namespace faults {
namespace {

Slots slotsOf(const uint32_t* array, uint32_t count) {
  Slots slots = kIdentity;
  std::ranges::copy(items(array, std::min(count, kMostColors)), slots.begin());
  return slots;
}

}  // namespace

Slots locationsOf(const VkRenderingAttachmentLocationInfo* info) {
  return info ? slotsOf(info->pColorAttachmentLocations, info->colorAttachmentCount) : kIdentity;
}

InputMap inputsOf(const VkRenderingInputAttachmentIndexInfo* info) {
  if (!info) return {};
  return {slotsOf(info->pColorAttachmentInputIndices, info->colorAttachmentCount),
          info->pDepthInputAttachmentIndex ? *info->pDepthInputAttachmentIndex : kNoIndex,
          info->pStencilInputAttachmentIndex ? *info->pStencilInputAttachmentIndex : kNoIndex};
}

Maps mapsInChain(const void* chain) {
  return {locationsOf(findInChain<VkRenderingAttachmentLocationInfo>(
              chain, VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO)),
          inputsOf(findInChain<VkRenderingInputAttachmentIndexInfo>(
              chain, VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO))};
}

uint32_t holderOf(const Slots& slots, size_t count, uint32_t slot) {
  for (uint32_t place = 0; place < count; ++place) {
    if (slots[place] == slot) return place;
  }
  return kUnused;
}

Slots backwards(const Slots& slots, size_t count) {
  Slots result = slots;
  for (uint32_t place = 0; place < count; ++place) result[place] = holderOf(slots, count, place);
  return result;
}

Slots packed(const Slots& slots, size_t count) {
  Slots result = slots;
  for (size_t place = 0; place < count; ++place) {
    const auto isLower = [&](uint32_t slot) { return slot < slots[place]; };
    if (slots[place] != kUnused) result[place] = std::count_if(slots.begin(), slots.begin() + count, isLower);
  }
  return result;
}

bool hasUnused(const Slots& slots) { return std::ranges::count(slots, kUnused) > 0; }

}  // namespace faults
