#include "maps.h"

#include <algorithm>

namespace faults {
namespace {

ColorMap colorMapOf(const uint32_t* array, uint32_t count) {
  ColorMap map = kIdentity;
  std::ranges::copy(items(array, std::min(count, kMostColors)), map.begin());
  return map;
}

}  // namespace

ColorMap locationsOf(const VkRenderingAttachmentLocationInfo* info) {
  return info ? colorMapOf(info->pColorAttachmentLocations, info->colorAttachmentCount) : kIdentity;
}

InputMap inputsOf(const VkRenderingInputAttachmentIndexInfo* info) {
  if (!info) return {};
  return {colorMapOf(info->pColorAttachmentInputIndices, info->colorAttachmentCount),
          info->pDepthInputAttachmentIndex ? *info->pDepthInputAttachmentIndex : kNoIndex,
          info->pStencilInputAttachmentIndex ? *info->pStencilInputAttachmentIndex : kNoIndex};
}

Maps mapsInChain(const void* chain) {
  return {locationsOf(findInChain<VkRenderingAttachmentLocationInfo>(
              chain, VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO)),
          inputsOf(findInChain<VkRenderingInputAttachmentIndexInfo>(
              chain, VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO))};
}

uint32_t holderOf(const ColorMap& map, size_t count, uint32_t entry) {
  for (uint32_t place = 0; place < count; ++place) {
    if (map[place] == entry) return place;
  }
  return kUnused;
}

ColorMap backwards(const ColorMap& map, size_t count) {
  ColorMap result = map;
  for (uint32_t place = 0; place < count; ++place) result[place] = holderOf(map, count, place);
  return result;
}

ColorMap packed(const ColorMap& map, size_t count) {
  ColorMap result = map;
  for (size_t place = 0; place < count; ++place) {
    const auto isLower = [&](uint32_t entry) { return entry < map[place]; };
    if (map[place] != kUnused) result[place] = std::count_if(map.begin(), map.begin() + count, isLower);
  }
  return result;
}

bool hasUnused(const ColorMap& map) { return std::ranges::count(map, kUnused) > 0; }

}  // namespace faults
