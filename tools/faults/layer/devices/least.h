// The least that the specification asks of a Vulkan 1.3 device with local read.
#pragma once

#include "profile.h"

namespace faults {

void keepRequiredFeatures(VkPhysicalDeviceFeatures2& features);
void lowerLimits(VkPhysicalDeviceProperties2& properties);
void lowerSampleLimits(VkPhysicalDeviceProperties2& properties);
/// Of the two pairs of depth formats from which a device may choose, this keeps the 32-bit one.
VkFormatFeatureFlags2 requiredFormatFeatures(VkFormat format, VkImageTiling tiling);
void lowerImageSizes(const ImageKind& kind, VkImageFormatProperties& properties);
void lowerImageSamples(const ImageKind& kind, VkImageFormatProperties& properties);

}  // namespace faults
