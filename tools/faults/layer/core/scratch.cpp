#include "scratch.h"

#include <algorithm>

namespace faults {
namespace {

VkDeviceMemory makeMemory(Gpu& gpu, const VkMemoryRequirements& needs) {
  const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0};
  VkDeviceMemory memory;
  check(CALL(gpu, vkAllocateMemory, &info, nullptr, &memory));
  gpu.cleanups.push_back([&gpu, memory] { CALL(gpu, vkFreeMemory, memory, nullptr); });
  return memory;
}

void copyRegions(Gpu& gpu, VkImage from, VkImage to, const std::vector<VkImageCopy>& regions) {
  if (regions.empty()) return;
  drain(gpu);
  RECORD(gpu, vkCmdCopyImage, from, kAnyLayout, to, kAnyLayout, regions.size(), regions.data());
  drain(gpu);
}

VkExtent2D extentAt(const VkImageCreateInfo& image, uint32_t level) {
  return {std::max(image.extent.width >> level, 1u), std::max(image.extent.height >> level, 1u)};
}

}  // namespace

VkImageView makeView(Gpu& gpu, const View& view) {
  const VkImageViewCreateInfo info{
      VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, view.image, view.type, view.format, {}, view.range()};
  VkImageView handle;
  check(CALL(gpu, vkCreateImageView, &info, nullptr, &handle));
  gpu.cleanups.push_back([&gpu, handle] { CALL(gpu, vkDestroyImageView, handle, nullptr); });
  return handle;
}

VkDescriptorSet makeSet(Gpu& gpu, const DescriptorSet& contents) {
  std::vector<VkDescriptorPoolSize> sizes;
  for (const auto& entry : contents.descriptors) sizes.push_back({entry.second.type, 1});
  const VkDescriptorPoolCreateInfo poolInfo{
      VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, uint32_t(sizes.size()), sizes.data()};
  VkDescriptorPool pool;
  check(CALL(gpu, vkCreateDescriptorPool, &poolInfo, nullptr, &pool));
  gpu.cleanups.push_back([&gpu, pool] { CALL(gpu, vkDestroyDescriptorPool, pool, nullptr); });

  const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1,
                                         &contents.layout};
  VkDescriptorSet set;
  check(CALL(gpu, vkAllocateDescriptorSets, &info, &set));
  for (const auto& [slot, descriptor] : contents.descriptors) {
    const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     nullptr,
                                     set,
                                     slot.first,
                                     slot.second,
                                     1,
                                     descriptor.type,
                                     &descriptor.image,
                                     &descriptor.buffer,
                                     nullptr};
    CALL(gpu, vkUpdateDescriptorSets, 1, &write, 0, nullptr);
  }
  return set;
}

Resource makeTwin(Gpu& gpu, const Resource& resource) {
  Resource twin = resource;
  VkMemoryRequirements needs;
  if (resource.buffer) {
    check(CALL(gpu, vkCreateBuffer, &gpu.objects.buffers.at(resource.buffer), nullptr, &twin.buffer));
    CALL(gpu, vkGetBufferMemoryRequirements, twin.buffer, &needs);
    check(CALL(gpu, vkBindBufferMemory, twin.buffer, makeMemory(gpu, needs), 0));
    gpu.cleanups.push_back([&gpu, twin] { CALL(gpu, vkDestroyBuffer, twin.buffer, nullptr); });
    return twin;
  }
  const VkImageCreateInfo info = gpu.objects.images.at(resource.image);
  check(CALL(gpu, vkCreateImage, &info, nullptr, &twin.image));
  gpu.objects.images[twin.image] = info;
  CALL(gpu, vkGetImageMemoryRequirements, twin.image, &needs);
  check(CALL(gpu, vkBindImageMemory, twin.image, makeMemory(gpu, needs), 0));
  gpu.cleanups.push_back([&gpu, twin] { CALL(gpu, vkDestroyImage, twin.image, nullptr); });
  return twin;
}

void drain(Gpu& gpu) {
  constexpr VkPipelineStageFlags kAll = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  const VkMemoryBarrier barrier{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                                VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
  RECORD(gpu, vkCmdPipelineBarrier, kAll, kAll, 0, 1, &barrier, 0, nullptr, 0, nullptr);
}

VkRect2D areaOf(Gpu& gpu, VkImage image) { return {{}, extentAt(gpu.objects.images[image], 0)}; }

void copyToTwin(Gpu& gpu, const Resource& from, const Resource& to, VkRect2D area, uint32_t baseLayer,
                uint32_t layerMask) {
  if (from.buffer) {
    const VkBufferCopy whole{0, 0, gpu.objects.buffers.at(from.buffer).size};
    drain(gpu);
    RECORD(gpu, vkCmdCopyBuffer, from.buffer, to.buffer, 1, &whole);
    return drain(gpu);
  }
  const VkImageCreateInfo& image = gpu.objects.images.at(from.image);
  const VkOffset3D corner{area.offset.x, area.offset.y, 0};
  std::vector<VkImageCopy> regions;
  for (uint32_t level = 0; level < image.mipLevels; ++level) {
    const VkExtent2D size = extentAt(image, level);
    const int32_t width = std::min<int32_t>(area.extent.width, size.width - corner.x);
    const int32_t height = std::min<int32_t>(area.extent.height, size.height - corner.y);
    for (uint32_t layer = baseLayer; width > 0 && height > 0 && layer < image.arrayLayers; ++layer) {
      if (!(layerMask >> (layer - baseLayer) & 1)) continue;
      const VkImageSubresourceLayers where{describe(image.format).aspects, level, layer, 1};
      regions.push_back({where, corner, where, corner, {uint32_t(width), uint32_t(height), 1}});
    }
  }
  copyRegions(gpu, from.image, to.image, regions);
}

View displaced(Gpu& gpu, const View& view, const std::function<Texel(Texel)>& source) {
  const auto [width, height] = extentAt(gpu.objects.images.at(view.image), view.level);
  const VkImageAspectFlags aspects = describe(view.format).aspects;
  std::vector<VkImageCopy> regions;
  for (uint32_t layer = 0; layer < view.layers; ++layer) {
    for (int32_t y = 0; y < int32_t(height); ++y) {
      for (int32_t x = 0; x < int32_t(width); ++x) {
        const Texel from = source({x, y, layer});
        regions.push_back({{aspects, view.level, view.baseLayer + std::min(from.layer, view.layers - 1), 1},
                           {std::clamp<int32_t>(from.x, 0, width - 1), std::clamp<int32_t>(from.y, 0, height - 1), 0},
                           {aspects, view.level, view.baseLayer + layer, 1},
                           {x, y, 0},
                           {1, 1, 1}});
      }
    }
  }
  View copy = view;
  copy.image = makeTwin(gpu, resourceOf(view)).image;
  copyRegions(gpu, view.image, copy.image, regions);
  return copy;
}

}  // namespace faults
