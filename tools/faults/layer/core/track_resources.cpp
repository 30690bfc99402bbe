// Remembers images, buffers and descriptor sets.
#include "fault.h"
#include "intercept.h"

namespace faults {

INTERCEPT(VkResult, vkAllocateMemory, const VkMemoryAllocateInfo* info, Allocator allocator, VkDeviceMemory* memory) {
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
  info.pNext = nullptr;
  if (result == VK_SUCCESS) gpu.objects.images[*image] = info;
  return result;
}

INTERCEPT(VkResult, vkCreateImageView, const VkImageViewCreateInfo* info, Allocator allocator, VkImageView* view) {
  const VkResult result = CALL(gpu, vkCreateImageView, info, allocator, view);
  if (result != VK_SUCCESS) return result;
  const auto& [aspects, level, levels, baseLayer, layers] = info->subresourceRange;
  const uint32_t remaining = gpu.objects.images[info->image].arrayLayers - baseLayer;
  gpu.objects.views[*view] = {
      info->image, info->viewType, info->format, aspects, level, baseLayer, std::min(layers, remaining)};
  return result;
}

INTERCEPT(VkResult, vkCreateBuffer, const VkBufferCreateInfo* info, Allocator allocator, VkBuffer* buffer) {
  const VkResult result = CALL(gpu, vkCreateBuffer, info, allocator, buffer);
  if (result == VK_SUCCESS) (gpu.objects.buffers[*buffer] = *info).pNext = nullptr;
  return result;
}

INTERCEPT(VkResult, vkAllocateDescriptorSets, const VkDescriptorSetAllocateInfo* info, VkDescriptorSet* sets) {
  const VkResult result = CALL(gpu, vkAllocateDescriptorSets, info, sets);
  for (uint32_t place = 0; result == VK_SUCCESS && place < info->descriptorSetCount; ++place) {
    gpu.objects.sets[sets[place]] = {info->pSetLayouts[place], {}};
  }
  return result;
}

INTERCEPT(void, vkUpdateDescriptorSets, uint32_t writeCount, const VkWriteDescriptorSet* writes, uint32_t copyCount,
          const VkCopyDescriptorSet* copies) {
  CALL(gpu, vkUpdateDescriptorSets, writeCount, writes, copyCount, copies);
  for (const VkWriteDescriptorSet& write : items(writes, writeCount)) {
    for (uint32_t place = 0; place < write.descriptorCount; ++place) {
      gpu.objects.sets[write.dstSet].descriptors[{write.dstBinding, write.dstArrayElement + place}] = {
          write.descriptorType, write.pImageInfo ? write.pImageInfo[place] : VkDescriptorImageInfo{},
          write.pBufferInfo ? write.pBufferInfo[place] : VkDescriptorBufferInfo{}};
    }
  }
}

}  // namespace faults
