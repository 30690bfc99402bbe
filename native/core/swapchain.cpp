#include "swapchain.h"

#include <algorithm>
#include <sstream>

namespace localread {
namespace {

void requireOfSurface(bool isMet, const std::string& what) {
  if (!isMet) throw Unsupported("needs a headless surface " + what);
}

uint32_t lowestBit(uint32_t bits) { return bits & (0u - bits); }

std::string inHex(uint32_t bits) {
  std::ostringstream text;
  text << "0x" << std::hex << bits;
  return text.str();
}

std::vector<VkImage> imagesOf(Device& device, VkSwapchainKHR swapchain) {
  return enumerate<VkImage>("vkGetSwapchainImagesKHR",
                            std::bind_front(VK_FUNCTION(device, vkGetSwapchainImagesKHR), device.handle(), swapchain));
}

uint32_t acquireIndex(Device& device, VkSwapchainKHR swapchain) {
  uint32_t index = 0;
  const VkResult result = VK_FUNCTION(device, vkAcquireNextImageKHR)(device.handle(), swapchain, UINT64_MAX,
                                                                     VK_NULL_HANDLE, device.fence(), &index);
  // A surface that has a size of its own may turn down any other.
  requireOfSurface(result != VK_ERROR_OUT_OF_DATE_KHR, "that takes the size of its swapchain");
  if (result != VK_SUBOPTIMAL_KHR) check(result, "vkAcquireNextImageKHR");
  device.awaitFence();
  return index;
}

}  // namespace

VkSurfaceKHR createHeadlessSurface(Device& device) {
  const Instance& instance = device.physical().instance();
  const auto info = blank<VkHeadlessSurfaceCreateInfoEXT>(VK_STRUCTURE_TYPE_HEADLESS_SURFACE_CREATE_INFO_EXT);
  VkSurfaceKHR surface = VK_NULL_HANDLE;
  const VkResult result =
      VK_FUNCTION(instance, vkCreateHeadlessSurfaceEXT)(instance.handle(), &info, nullptr, &surface);
  // A loader lists the extension if any of its drivers has it, and this one may not.
  if (result != VK_SUCCESS) requireOfSurface(false, "(vkCreateHeadlessSurfaceEXT returned " + resultName(result) + ")");
  return surface;
}

void fitToSurface(Device& device, VkSwapchainCreateInfoKHR& info) {
  const Instance& instance = device.physical().instance();
  const VkPhysicalDevice physical = device.physical().handle();
  VkBool32 canPresent = VK_FALSE;
  const VkResult answer =
      VK_FUNCTION(instance, vkGetPhysicalDeviceSurfaceSupportKHR)(physical, device.family(), info.surface, &canPresent);
  requireOfSurface(answer == VK_SUCCESS && canPresent, "that the graphics queue can present to");

  const auto formats = enumerate<VkSurfaceFormatKHR>(
      "vkGetPhysicalDeviceSurfaceFormatsKHR",
      std::bind_front(VK_FUNCTION(instance, vkGetPhysicalDeviceSurfaceFormatsKHR), physical, info.surface));
  // Any other colour space takes an extension.
  info.imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
  const auto isWanted = [&](const VkSurfaceFormatKHR& offered) {
    return offered.format == info.imageFormat && offered.colorSpace == info.imageColorSpace;
  };
  requireOfSurface(std::ranges::any_of(formats, isWanted), "with " + formatName(info.imageFormat));

  VkSurfaceCapabilitiesKHR offered{};
  check(VK_FUNCTION(instance, vkGetPhysicalDeviceSurfaceCapabilitiesKHR)(physical, info.surface, &offered),
        "vkGetPhysicalDeviceSurfaceCapabilitiesKHR");
  const VkImageUsageFlags lacking = info.imageUsage & ~offered.supportedUsageFlags;
  requireOfSurface(lacking == 0, "with " + inHex(lacking) + " in its supportedUsageFlags");
  const auto [width, height] = info.imageExtent;
  requireOfSurface(width >= offered.minImageExtent.width && width <= offered.maxImageExtent.width &&
                       height >= offered.minImageExtent.height && height <= offered.maxImageExtent.height,
                   "of " + std::to_string(width) + " by " + std::to_string(height) + " pixels");
  requireOfSurface(info.imageArrayLayers <= offered.maxImageArrayLayers,
                   "with " + std::to_string(info.imageArrayLayers) + " layers");

  info.minImageCount = offered.minImageCount;
  info.preTransform = offered.currentTransform;
  info.compositeAlpha = static_cast<VkCompositeAlphaFlagBitsKHR>(lowestBit(offered.supportedCompositeAlpha));
  info.presentMode = VK_PRESENT_MODE_FIFO_KHR;
}

VkImage acquireImage(Device& device, VkSwapchainKHR swapchain) {
  const std::vector<VkImage> images = imagesOf(device, swapchain);
  const uint32_t index = acquireIndex(device, swapchain);
  if (index >= images.size()) throw CallError("the search for the acquired image", VK_ERROR_UNKNOWN);
  return images[index];
}

void bindToSwapchain(Device& device, VkImage image, VkSwapchainKHR swapchain) {
  // The layer learns from this call how many images there are.
  imagesOf(device, swapchain);
  const VkBindImageMemorySwapchainInfoKHR place{VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_SWAPCHAIN_INFO_KHR, nullptr,
                                                swapchain, acquireIndex(device, swapchain)};
  const VkBindImageMemoryInfo info{VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_INFO, &place, image, VK_NULL_HANDLE, 0};
  check(VK_FUNCTION(device, vkBindImageMemory2)(device.handle(), 1, &info), "vkBindImageMemory2");
}

}  // namespace localread
