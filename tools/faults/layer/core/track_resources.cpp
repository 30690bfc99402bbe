// Remembers images and buffers.
#include <utility>

#include "fault.h"
#include "intercept.h"
#include "survey.h"

namespace faults {

INTERCEPT(VkResult, vkAllocateMemory, const VkMemoryAllocateInfo* info, Allocator allocator, VkDeviceMemory* memory) {
  followSurvey();
  const VkResult result = CALL(gpu, vkAllocateMemory, info, allocator, memory);
  if (result == VK_SUCCESS && hooks().allocated) hooks().allocated(gpu, *memory, info->allocationSize);
  return result;
}

INTERCEPT(VkResult, vkCreateImage, const VkImageCreateInfo* given, Allocator allocator, VkImage* image) {
  // A wrong index map can make a shader read any attachment.
  VkImageCreateInfo info = *given;
  constexpr VkImageUsageFlags kAttached =
      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
  if (info.usage & kAttached) info.usage |= VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
  const VkResult result = CALL(gpu, vkCreateImage, &info, allocator, image);
  const bool hasFormatList = findInChain<void>(info.pNext, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO);
  const bool isBound = findInChain<void>(info.pNext, VK_STRUCTURE_TYPE_IMAGE_SWAPCHAIN_CREATE_INFO_KHR);
  info.pNext = nullptr;
  info.pQueueFamilyIndices = nullptr;
  if (result == VK_SUCCESS) gpu.objects.images[*image] = {info, hasFormatList, isBound};
  return result;
}

INTERCEPT(VkResult, vkCreateSwapchainKHR, const VkSwapchainCreateInfoKHR* given, Allocator allocator,
          VkSwapchainKHR* swapchain) {
  VkSwapchainCreateInfoKHR info = *given;
  info.imageUsage |= VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
  const VkResult result = CALL(gpu, vkCreateSwapchainKHR, &info, allocator, swapchain);
  const bool hasFormatList = findInChain<void>(info.pNext, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO);
  if (result == VK_SUCCESS) gpu.objects.swapchains[*swapchain] = {impliedImage(info), hasFormatList, true};
  return result;
}

INTERCEPT(VkResult, vkGetSwapchainImagesKHR, VkSwapchainKHR swapchain, uint32_t* count, VkImage* images) {
  const VkResult result = CALL(gpu, vkGetSwapchainImagesKHR, swapchain, count, images);
  for (const VkImage image : items(images, *count)) gpu.objects.images[image] = gpu.objects.swapchains.at(swapchain);
  return result;
}

INTERCEPT(VkResult, vkCreateImageView, const VkImageViewCreateInfo* info, Allocator allocator, VkImageView* view) {
  const VkResult result = CALL(gpu, vkCreateImageView, info, allocator, view);
  if (result != VK_SUCCESS) return result;
  const auto& [aspects, level, levels, baseLayer, layers] = info->subresourceRange;
  const uint32_t remaining = gpu.objects.images[info->image].layersAt(level) - baseLayer;
  const bool hasOwnUsage = findInChain<void>(info->pNext, VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO);
  View& made = gpu.objects.views[*view] = {
      info->image, info->viewType, info->format, aspects, level, baseLayer, std::min(layers, remaining), hasOwnUsage};
  if (!(aspects & (kColor | kDepth | kStencil))) made.plane = std::exchange(made.aspects, kColor);
  return result;
}

INTERCEPT(VkResult, vkCreateBuffer, const VkBufferCreateInfo* info, Allocator allocator, VkBuffer* buffer) {
  const VkResult result = CALL(gpu, vkCreateBuffer, info, allocator, buffer);
  if (result == VK_SUCCESS) (gpu.objects.buffers[*buffer] = *info).pNext = nullptr;
  return result;
}

INTERCEPT(VkDeviceAddress, vkGetBufferDeviceAddress, const VkBufferDeviceAddressInfo* info) {
  const VkDeviceAddress address = CALL(gpu, vkGetBufferDeviceAddress, info);
  // Any other buffer that began in this range is gone.
  auto& known = gpu.objects.buffersByAddress;
  known.erase(known.lower_bound(address), known.lower_bound(address + gpu.objects.buffers.at(info->buffer).size));
  known[address] = info->buffer;
  return address;
}

INTERCEPT(void, vkCmdCopyBufferToImage, VkBuffer buffer, VkImage image, VkImageLayout layout, uint32_t count,
          const VkBufferImageCopy* regions) {
  RECORD(gpu, vkCmdCopyBufferToImage, buffer, image, layout, count, regions);
  gpu.objects.images[image].filled = Filled::ByCopy;
}

INTERCEPT(void, vkCmdClearColorImage, VkImage image, VkImageLayout layout, const VkClearColorValue* value,
          uint32_t count, const VkImageSubresourceRange* ranges) {
  RECORD(gpu, vkCmdClearColorImage, image, layout, value, count, ranges);
  gpu.objects.images[image].filled = Filled::ByClear;
}

INTERCEPT(void, vkCmdClearDepthStencilImage, VkImage image, VkImageLayout layout, const VkClearDepthStencilValue* value,
          uint32_t count, const VkImageSubresourceRange* ranges) {
  RECORD(gpu, vkCmdClearDepthStencilImage, image, layout, value, count, ranges);
  gpu.objects.images[image].filled = Filled::ByClear;
}

}  // namespace faults
