// Puts the layer's own descriptors in place of the application's, for the length of a draw.
#pragma once

#include "fault.h"

namespace faults {

struct Substitute {
  Descriptor descriptor;
  /// If this says so when the commands are submitted, `junk` is read instead. Only a descriptor set allows that.
  SubmissionTest isJunkIf = nullptr;
  VkImageView junk = VK_NULL_HANDLE;
};

/// By set number.
using Substitutes = std::map<uint32_t, std::map<Slot, Substitute>>;

void drawWithSubstitutes(Gpu& gpu, const Substitutes& substitutes, const std::function<void()>& draw);

}  // namespace faults
