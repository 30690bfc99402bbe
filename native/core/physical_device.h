#pragma once

#include "decoder.h"
#include "instance.h"

namespace localread {

/// Such as `1.4.305`.
std::string versionName(uint32_t version);

/// What a physical device says of itself.
class PhysicalDevice {
 public:
  PhysicalDevice(const Instance& instance, VkPhysicalDevice handle);

  static std::vector<PhysicalDevice> all(const Instance& instance);
  /// See Options::device.
  static PhysicalDevice choose(const Instance& instance, const std::string& nameOrIndex);
  /// The same device, seen through another instance.
  PhysicalDevice through(const Instance& other) const;

  const Instance& instance() const { return *instance_; }
  VkPhysicalDevice handle() const { return handle_; }
  uint32_t apiVersion() const { return properties_.apiVersion; }
  bool hasExtension(std::string_view name) const;
  bool hasLocalRead() const;
  std::vector<VkQueueFamilyProperties> queueFamilies() const;

  Json identity() const;
  Json capabilities() const;
  VkFormatFeatureFlags formatFeatures(VkFormat format, VkImageTiling tiling) const;
  bool supportsImage(const VkImageCreateInfo& image) const;

 private:
  /// Zero for an extension that it lacks.
  uint32_t specVersionOf(std::string_view extension) const;
  bool provides(const QueriedStruct& queried) const;
  void queryProperties(void* chain) const;

  const Instance* instance_;
  VkPhysicalDevice handle_;
  VkPhysicalDeviceProperties properties_;
  std::vector<std::string> extensions_;
  /// Of each of `extensions_`.
  std::vector<uint32_t> specVersions_;
};

}  // namespace localread
