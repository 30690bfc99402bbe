#pragma once

#include <unordered_map>

#include "physical_device.h"

namespace localread {

enum class MemoryKind { Device, Lazy, Host, Sparse, Exported, Swapchain };

/// A VkDevice with one queue, one command pool and one fence.
class Device {
 public:
  /// `request` is a DeviceRequest of suite/plan/plan.ts.
  Device(const PhysicalDevice& physical, const Json& request);

  /// `name` must outlive the device, as literals and reflected names do.
  PFN_vkVoidFunction function(std::string_view name);

  const PhysicalDevice& physical() const { return physical_; }
  VkDevice handle() const { return handle_; }
  VkQueue queue() const { return queue_; }
  uint32_t family() const { return families_[0]; }
  /// Its own queue family and another. Throws Unsupported if there is no other.
  std::span<const uint32_t> twoFamilies() const;
  VkCommandPool pool() const { return pool_; }
  VkFence fence() const { return fence_; }

  /// Waits for the submission that was given the fence.
  void awaitFence();
  uint32_t memoryType(uint32_t allowedTypes, MemoryKind kind) const;
  bool isMappable(uint32_t memoryType) const;
  /// A limit or a property that is a count or a size, by its member name.
  size_t limit(const std::string& name);

 private:
  void create(const PhysicalDevice& physical, const Json& request, uint32_t family);

  const PhysicalDevice& physical_;
  Json limits_;
  PFN_vkGetDeviceProcAddr getProcAddr_;
  std::unordered_map<std::string_view, PFN_vkVoidFunction> functions_;
  VkPhysicalDeviceMemoryProperties memory_;
  VkDevice handle_ = VK_NULL_HANDLE;
  std::vector<uint32_t> families_;
  VkQueue queue_ = VK_NULL_HANDLE;
  VkCommandPool pool_ = VK_NULL_HANDLE;
  VkFence fence_ = VK_NULL_HANDLE;
  Cleanup cleanup_;
};

}  // namespace localread
