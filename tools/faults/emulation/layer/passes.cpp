// Follows a pass, keeps the copies that non-coherent reads see, and binds the layer's set before each draw.
#include <algorithm>
#include <numeric>

#include "emulation.h"

namespace emulation {
namespace {

/// One aspect of one attachment.
struct Tile {
  /// Its colour attachment index, kDepthSlot or kStencilSlot.
  uint32_t slot;
  VkImage image, copy;
  VkImageView view, viewOfCopy;
  VkImageCopy region;
};

/// The executor records commands in the order in which they run, secondaries included, so one state serves them all.
struct {
  bool isActive = false;
  /// The view whose destruction runs the pass's cleanups.
  VkImageView owner = VK_NULL_HANDLE;
  std::vector<Tile> tiles;
  std::vector<uint32_t> locations;
} pass;

void destroyLater(Device& device, std::function<void()> cleanup) { device.cleanups.emplace(pass.owner, cleanup); }

VkImage imageLike(Device& device, const VkImageCreateInfo& info) {
  VkImage image;
  check(ON_DEVICE(device, vkCreateImage, &info, nullptr, &image));
  VkMemoryRequirements needs;
  ON_DEVICE(device, vkGetImageMemoryRequirements, image, &needs);
  const VkMemoryAllocateInfo allocation{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0};
  VkDeviceMemory memory;
  check(ON_DEVICE(device, vkAllocateMemory, &allocation, nullptr, &memory));
  check(ON_DEVICE(device, vkBindImageMemory, image, memory, 0));
  destroyLater(device, [=, &device] {
    ON_DEVICE(device, vkDestroyImage, image, nullptr);
    ON_DEVICE(device, vkFreeMemory, memory, nullptr);
  });
  return image;
}

VkImageView viewLike(Device& device, VkImageViewCreateInfo info, VkImage image, VkImageAspectFlags aspect) {
  info.image = image;
  info.subresourceRange.aspectMask = aspect;
  VkImageView view;
  check(ON_DEVICE(device, vkCreateImageView, &info, nullptr, &view));
  destroyLater(device, [=, &device] { ON_DEVICE(device, vkDestroyImageView, view, nullptr); });
  return view;
}

void addTile(Device& device, const VkRenderingAttachmentInfo* attachment, uint32_t slot, VkImageAspectFlags aspect) {
  if (!attachment || !attachment->imageView) return;
  if (pass.tiles.empty()) pass.owner = attachment->imageView;
  const VkImageViewCreateInfo& view = device.views.at(attachment->imageView);
  const VkImageCreateInfo& image = device.images.at(view.image);
  const VkImage copy = imageLike(device, image);
  const auto& range = view.subresourceRange;
  const VkImageSubresourceLayers layers{aspect, range.baseMipLevel, range.baseArrayLayer, range.layerCount};
  const VkExtent3D extent{std::max(image.extent.width >> range.baseMipLevel, 1u),
                          std::max(image.extent.height >> range.baseMipLevel, 1u), 1};
  pass.tiles.push_back({slot, view.image, copy, viewLike(device, view, view.image, aspect),
                        viewLike(device, view, copy, aspect), VkImageCopy{layers, {}, layers, {}, extent}});
}

/// lavapipe accepts a copy inside a pass.
void refresh(VkCommandBuffer commands, const Tile& tile) {
  BELOW(deviceOf(commands), vkCmdCopyImage)(commands, tile.image, kAnyLayout, tile.copy, kAnyLayout, 1, &tile.region);
}

/// Whether the barrier makes the writes to a tile visible to tile reads, which happen in the fragment shader.
bool makesVisible(const VkMemoryBarrier2& barrier, const Tile& tile) {
  const bool isColor = tile.slot < kDepthSlot;
  if (isMode(isColor ? "tile_barrier_skips_color" : "tile_barrier_skips_depth_stencil")) return false;
  const auto writer =
      isColor ? VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT : VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT;
  const auto write = isColor ? VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT : VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
  const auto read = isColor ? VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT : VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
  return (barrier.srcStageMask & writer) && (barrier.srcAccessMask & write) &&
         (barrier.dstStageMask & VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT) && (barrier.dstAccessMask & read);
}

uint32_t bindingOf(const Tile& tile) {
  if (tile.slot >= kDepthSlot) return tile.slot;
  if (isMode("tile_locations_reversed")) return pass.locations[pass.locations.size() - 1 - tile.slot];
  return isMode("tile_unmapped") ? tile.slot : pass.locations[tile.slot];
}

VkDescriptorSet newSet(Device& device) {
  const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 2 * kSlots};
  const VkDescriptorPoolCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 1, &size};
  VkDescriptorPool pool;
  check(ON_DEVICE(device, vkCreateDescriptorPool, &info, nullptr, &pool));
  destroyLater(device, [=, &device] { ON_DEVICE(device, vkDestroyDescriptorPool, pool, nullptr); });
  const VkDescriptorSetAllocateInfo allocation{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1,
                                               &device.setLayout};
  VkDescriptorSet set;
  check(ON_DEVICE(device, vkAllocateDescriptorSets, &allocation, &set));
  return set;
}

void writeDescriptor(Device& device, VkDescriptorSet set, uint32_t binding, VkImageView view) {
  const VkDescriptorImageInfo image{VK_NULL_HANDLE, view, kAnyLayout};
  auto write = blank<VkWriteDescriptorSet>(VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET);
  write.dstSet = set;
  write.dstBinding = binding;
  write.descriptorCount = 1;
  write.descriptorType = VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
  write.pImageInfo = &image;
  ON_DEVICE(device, vkUpdateDescriptorSets, 1, &write, 0, nullptr);
}

void bindTiles(Device& device, VkCommandBuffer commands) {
  const VkDescriptorSet set = newSet(device);
  // A read of a location that no attachment has is undefined, and must not crash.
  for (uint32_t binding = 0; binding < 2 * kSlots; ++binding)
    writeDescriptor(device, set, binding, pass.tiles[0].viewOfCopy);
  for (const Tile& tile : pass.tiles) {
    const uint32_t binding = bindingOf(tile);
    if (binding == VK_ATTACHMENT_UNUSED) continue;
    const bool isStale = isMode("tile_coherent_only_between_draws") ||
                         isMode(tile.slot < kDepthSlot ? "tile_color_incoherent" : "tile_depth_stencil_incoherent");
    if (isMode("tile_coherent_only_between_draws")) refresh(commands, tile);
    writeDescriptor(device, set, binding, isStale ? tile.viewOfCopy : tile.view);
    writeDescriptor(device, set, binding + kSlots, tile.viewOfCopy);
  }
  const auto bind = BELOW(device, vkCmdBindDescriptorSets);
  bind(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, device.layout, kSet, 1, &set, 0, nullptr);
}

}  // namespace

const std::vector<uint32_t>& currentLocations() { return pass.locations; }

INTERCEPT(void, vkCmdBeginRendering, VkCommandBuffer commands, const VkRenderingInfo* info) {
  Device& device = deviceOf(commands);
  beginWithoutCustomResolve(commands, *info);
  pass.isActive = true;
  pass.locations.resize(info->colorAttachmentCount);
  std::iota(pass.locations.begin(), pass.locations.end(), 0);
  if (info->flags & VK_RENDERING_RESUMING_BIT) return;
  pass.tiles.clear();
  if (!device.hasTileImage) return;
  for (uint32_t at = 0; at < info->colorAttachmentCount; ++at) {
    addTile(device, &info->pColorAttachments[at], at, kColor);
  }
  addTile(device, info->pDepthAttachment, kDepthSlot, kDepth);
  addTile(device, info->pStencilAttachment, kStencilSlot, kStencil);
  for (const Tile& tile : pass.tiles) refresh(commands, tile);
}

INTERCEPT(void, vkCmdEndRendering, VkCommandBuffer commands) {
  pass.isActive = false;
  BELOW(deviceOf(commands), vkCmdEndRendering)(commands);
}

INTERCEPT(void, vkCmdSetRenderingAttachmentLocationsKHR, VkCommandBuffer commands,
          const VkRenderingAttachmentLocationInfo* info) {
  const uint32_t* given = info->pColorAttachmentLocations;
  for (uint32_t at = 0; at < pass.locations.size(); ++at) pass.locations[at] = given ? given[at] : at;
  BELOW(deviceOf(commands), vkCmdSetRenderingAttachmentLocationsKHR)(commands, info);
}

INTERCEPT(void, vkCmdPipelineBarrier2, VkCommandBuffer commands, const VkDependencyInfo* info) {
  BELOW(deviceOf(commands), vkCmdPipelineBarrier2)(commands, info);
  if (!pass.isActive) return;
  for (const VkMemoryBarrier2& barrier : items(info->pMemoryBarriers, info->memoryBarrierCount)) {
    for (const Tile& tile : pass.tiles) {
      if (makesVisible(barrier, tile)) refresh(commands, tile);
    }
  }
}

INTERCEPT(void, vkCmdDraw, VkCommandBuffer commands, uint32_t vertices, uint32_t instances, uint32_t firstVertex,
          uint32_t firstInstance) {
  Device& device = deviceOf(commands);
  if (pass.isActive && !pass.tiles.empty()) bindTiles(device, commands);
  BELOW(device, vkCmdDraw)(commands, vertices, instances, firstVertex, firstInstance);
}

}  // namespace emulation
