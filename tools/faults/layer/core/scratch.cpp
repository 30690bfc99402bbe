#include "scratch.h"

#include <algorithm>

namespace faults {
namespace {

VkDeviceMemory makeMemory(Gpu& gpu, const VkMemoryRequirements& needs) {
  const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0};
  VkDeviceMemory memory;
  check(CALL(gpu, vkAllocateMemory, &info, nullptr, &memory));
  destroyLater(gpu, memory, NEXT(gpu, vkFreeMemory));
  return memory;
}

void copyRegions(Gpu& gpu, VkImage from, VkImage to, const std::vector<VkImageCopy>& regions) {
  if (regions.empty()) return;
  addFullBarrier(gpu);
  RECORD(gpu, vkCmdCopyImage, from, kAnyLayout, to, kAnyLayout, regions.size(), regions.data());
  addFullBarrier(gpu);
}

/// Copies a rectangle of one layer, or of one slice of a 3D image.
VkImageCopy regionOf(const Image& image, VkImageAspectFlags aspects, uint32_t level, Texel from, Texel to,
                     VkExtent2D size) {
  const bool isVolume = image.imageType == VK_IMAGE_TYPE_3D;
  const auto layers = [&](Texel at) { return VkImageSubresourceLayers{aspects, level, isVolume ? 0 : at.layer, 1}; };
  const auto offset = [&](Texel at) { return VkOffset3D{at.x, at.y, isVolume ? int32_t(at.layer) : 0}; };
  return {layers(from), offset(from), layers(to), offset(to), {size.width, size.height, 1}};
}

}  // namespace

VkImageView makeView(Gpu& gpu, const View& view) {
  const VkImageViewCreateInfo info{
      VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, view.image, view.type, view.format, {}, view.range()};
  VkImageView handle;
  check(CALL(gpu, vkCreateImageView, &info, nullptr, &handle));
  destroyLater(gpu, handle, NEXT(gpu, vkDestroyImageView));
  return handle;
}

VkDescriptorSet makeSet(Gpu& gpu, const DescriptorSet& like) {
  std::vector<VkDescriptorPoolSize> sizes;
  for (const auto& [number, binding] : like.layout.bindings) sizes.push_back({binding.type, binding.count + 1});
  const VkDescriptorPoolCreateInfo poolInfo{
      VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, uint32_t(sizes.size()), sizes.data()};
  VkDescriptorPool pool;
  check(CALL(gpu, vkCreateDescriptorPool, &poolInfo, nullptr, &pool));
  destroyLater(gpu, pool, NEXT(gpu, vkDestroyDescriptorPool));

  const uint32_t count = like.variableCount.value_or(0);
  const VkDescriptorSetVariableDescriptorCountAllocateInfo variable{
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO, nullptr, 1, &count};
  const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                         like.variableCount ? &variable : nullptr, pool, 1, &like.layout.handle};
  VkDescriptorSet set;
  check(CALL(gpu, vkAllocateDescriptorSets, &info, &set));
  return set;
}

VkBuffer makeBuffer(Gpu& gpu, const VkBufferCreateInfo& info) {
  VkBuffer buffer;
  VkMemoryRequirements needs;
  check(CALL(gpu, vkCreateBuffer, &info, nullptr, &buffer));
  CALL(gpu, vkGetBufferMemoryRequirements, buffer, &needs);
  check(CALL(gpu, vkBindBufferMemory, buffer, makeMemory(gpu, needs), 0));
  destroyLater(gpu, buffer, NEXT(gpu, vkDestroyBuffer));
  gpu.objects.buffers[buffer] = info;
  return buffer;
}

Resource makeLike(Gpu& gpu, const Resource& resource) {
  if (resource.buffer) return {.buffer = makeBuffer(gpu, gpu.objects.buffers.at(resource.buffer))};
  Resource copy = resource;
  VkMemoryRequirements needs;
  Image info = gpu.objects.images.at(resource.image);
  info.flags &= ~(VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT |
                  VK_IMAGE_CREATE_SPARSE_ALIASED_BIT | VK_IMAGE_CREATE_DISJOINT_BIT);
  check(CALL(gpu, vkCreateImage, &info, nullptr, &copy.image));
  gpu.objects.images[copy.image] = info;
  CALL(gpu, vkGetImageMemoryRequirements, copy.image, &needs);
  check(CALL(gpu, vkBindImageMemory, copy.image, makeMemory(gpu, needs), 0));
  destroyLater(gpu, copy.image, NEXT(gpu, vkDestroyImage));
  return copy;
}

void addFullBarrier(Gpu& gpu) {
  constexpr VkPipelineStageFlags kAll = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  const VkMemoryBarrier barrier{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                                VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
  RECORD(gpu, vkCmdPipelineBarrier, kAll, kAll, 0, 1, &barrier, 0, nullptr, 0, nullptr);
}

VkRect2D areaOf(Gpu& gpu, VkImage image) { return {{}, gpu.objects.images[image].extentAt(0)}; }

void copyContents(Gpu& gpu, const Resource& from, const Resource& to, VkRect2D area, uint32_t baseLayer,
                  uint32_t layerMask) {
  if (from.buffer) {
    const VkBufferCopy whole{0, 0, gpu.objects.buffers.at(from.buffer).size};
    addFullBarrier(gpu);
    RECORD(gpu, vkCmdCopyBuffer, from.buffer, to.buffer, 1, &whole);
    return addFullBarrier(gpu);
  }
  const Image& image = gpu.objects.images.at(from.image);
  const VkImageAspectFlags aspects = describe(image.format).aspects;
  std::vector<VkImageCopy> regions;
  for (uint32_t level = 0; level < image.mipLevels; ++level) {
    const VkExtent2D size = image.extentAt(level);
    const int32_t width = std::min<int32_t>(area.extent.width, size.width - area.offset.x);
    const int32_t height = std::min<int32_t>(area.extent.height, size.height - area.offset.y);
    for (uint32_t layer = 0; width > 0 && height > 0 && layer < image.layersAt(level); ++layer) {
      const uint32_t bit = layer - baseLayer;
      if (layerMask != ~0u && (bit >= 32 || !(layerMask >> bit & 1))) continue;
      const Texel corner{area.offset.x, area.offset.y, layer};
      regions.push_back(regionOf(image, aspects, level, corner, corner, {uint32_t(width), uint32_t(height)}));
    }
  }
  copyRegions(gpu, from.image, to.image, regions);
}

View displaced(Gpu& gpu, const View& view, const std::function<Texel(Texel)>& source) {
  const Image& image = gpu.objects.images.at(view.image);
  const int32_t width = image.extentAt(view.level).width;
  const int32_t height = image.extentAt(view.level).height;
  const VkImageAspectFlags aspects = describe(view.format).aspects;
  std::vector<VkImageCopy> regions;
  for (uint32_t layer = 0; layer < view.layers; ++layer) {
    for (int32_t y = 0; y < height; ++y) {
      Texel next{};
      for (int32_t x = 0; x < width; ++x) {
        const Texel given = source({x, y, layer});
        const Texel from{std::clamp(given.x, 0, width - 1), std::clamp(given.y, 0, height - 1),
                         view.baseLayer + std::min(given.layer, view.layers - 1)};
        // A large image would otherwise take millions of regions.
        if (x > 0 && from.x == next.x && from.y == next.y && from.layer == next.layer)
          regions.back().extent.width++;
        else
          regions.push_back(regionOf(image, aspects, view.level, from, {x, y, view.baseLayer + layer}, {1, 1}));
        next = {from.x + 1, from.y, from.layer};
      }
    }
  }
  View copy = view;
  copy.image = makeLike(gpu, resourceOf(view)).image;
  copyRegions(gpu, view.image, copy.image, regions);
  return copy;
}

}  // namespace faults
