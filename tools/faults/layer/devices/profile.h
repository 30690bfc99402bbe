// A profile makes the real device report other capabilities, all of which the specification allows.
//
// It changes no command. The validation layer above sees only what is reported, so it catches a case that uses more.
#pragma once

#include <string_view>
#include <vector>

#include "core/api.h"

namespace faults {

/// What an application asks of vkGetPhysicalDeviceImageFormatProperties.
struct ImageKind {
  VkFormat format;
  VkImageType type;
  VkImageTiling tiling;
  VkImageUsageFlags usage;
};

/// Each function gets the real driver's answer, and may change it.
struct Profile {
  const char* name;
  const char* description;
  /// The major and minor version never exceed the real driver's. Zero keeps its version.
  uint32_t apiVersion = 0;
  bool (*hidesExtension)(std::string_view) = nullptr;
  /// Listed, but never enabled on the real driver.
  const char* addedExtension = nullptr;
  /// Enabled on the real driver in its place. The added one is listed only if the driver has this.
  const char* standsFor = nullptr;
  void (*features)(VkPhysicalDeviceFeatures2&) = nullptr;
  void (*properties)(VkPhysicalDeviceProperties2&) = nullptr;
  /// The features that a format may keep.
  VkFormatFeatureFlags2 (*formatFeatures)(VkFormat, VkImageTiling) = nullptr;
  /// With no sample count left, there is no such image.
  void (*image)(const ImageKind&, VkImageFormatProperties&) = nullptr;
  bool sendsMessages = false;
};

const std::vector<Profile>& allProfiles();
const Profile* profileNamed(std::string_view name);
/// The one that LOCALREAD_FAULT names, or null.
const Profile* profile();

}  // namespace faults
