// Small helpers over the Vulkan API. The emulating layer uses them too.
#pragma once

#include <vulkan/vulkan_core.h>

#include <cstdio>
#include <cstdlib>
#include <span>
#include <string>

namespace faults {

using Allocator = const VkAllocationCallbacks*;

constexpr VkImageAspectFlags kColor = VK_IMAGE_ASPECT_COLOR_BIT;
constexpr VkImageAspectFlags kDepth = VK_IMAGE_ASPECT_DEPTH_BIT;
constexpr VkImageAspectFlags kStencil = VK_IMAGE_ASPECT_STENCIL_BIT;

/// The drivers that the layer wraps ignore layouts, so its own commands always name this one.
constexpr VkImageLayout kAnyLayout = VK_IMAGE_LAYOUT_GENERAL;

/// A failure of the layer itself. The scorer never counts a crash as a catch.
[[noreturn]] inline void giveUp(const std::string& cause) {
  std::fprintf(stderr, "fault layer: %s\n", cause.c_str());
  std::abort();
}

/// What to imitate: a fault, a profile, `unusual`, `survey` or `none`. The emulating layer has names of its own.
inline std::string modeName() {
  const char* name = std::getenv("LOCALREAD_FAULT");
  return name ? name : "";
}

inline void check(VkResult result) {
  if (result != VK_SUCCESS) giveUp("a call of its own returned " + std::to_string(result));
}

/// A structure that is zero but for its sType.
template <class Struct>
Struct blank(VkStructureType type) {
  Struct value{};
  value.sType = type;
  return value;
}

template <class Struct>
const Struct* findInChain(const void* chain, VkStructureType type) {
  auto link = static_cast<const VkBaseInStructure*>(chain);
  while (link && link->sType != type) link = link->pNext;
  return reinterpret_cast<const Struct*>(link);
}

/// A structure that the driver is filling in, or null.
template <class Struct>
Struct* answerIn(void* chain, VkStructureType type) {
  return const_cast<Struct*>(findInChain<Struct>(chain, type));
}

/// What the images of a swapchain are like.
inline VkImageCreateInfo impliedImage(const VkSwapchainCreateInfoKHR& swapchain) {
  auto image = blank<VkImageCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
  if (swapchain.flags & VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR)
    image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_EXTENDED_USAGE_BIT;
  image.imageType = VK_IMAGE_TYPE_2D;
  image.format = swapchain.imageFormat;
  image.extent = {swapchain.imageExtent.width, swapchain.imageExtent.height, 1};
  image.mipLevels = 1;
  image.arrayLayers = swapchain.imageArrayLayers;
  image.samples = VK_SAMPLE_COUNT_1_BIT;
  image.usage = swapchain.imageUsage;
  return image;
}

/// An array that may be null.
template <class Item>
std::span<const Item> items(const Item* first, uint32_t count) {
  return {first, first ? count : 0};
}

}  // namespace faults
