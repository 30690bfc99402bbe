#pragma once

#include <array>
#include <string_view>

#include "api.h"

namespace faults {

struct FormatInfo {
  VkImageAspectFlags aspects = 0;
  /// Of red, green, blue and alpha, or of depth in the first place. Zero for a component that is absent.
  std::array<uint32_t, 4> bits{};
  /// Of the component that a packed format has in its lowest bits.
  uint32_t lastBits = 0;
  /// Of the first component: UNORM, SRGB, UINT and so on.
  std::string_view numeric;
  uint32_t bytes = 0;
  uint32_t planes = 1;

  bool isInteger() const { return numeric.ends_with("INT"); }
  VkColorComponentFlags components() const;
};

FormatInfo describe(VkFormat format);

}  // namespace faults
