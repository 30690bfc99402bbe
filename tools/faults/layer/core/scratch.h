// The layer's own objects, which last as long as the plan, and its copies. Software drivers can copy in a pass.
#pragma once

#include "fault.h"

namespace faults {

/// Has an object destroyed when the plan is over.
template <class Handle>
void destroyLater(Gpu& gpu, Handle handle, void (*destroy)(VkDevice, Handle, Allocator)) {
  gpu.cleanups.push_back([&gpu, handle, destroy] { destroy(gpu.device, handle, nullptr); });
}

VkImageView makeView(Gpu& gpu, const View& view);
/// An empty set of the same layout.
VkDescriptorSet makeSet(Gpu& gpu, const DescriptorSet& like);
VkBuffer makeBuffer(Gpu& gpu, const VkBufferCreateInfo& info);
/// An image or a buffer of the same shape, with undefined contents.
Resource makeLike(Gpu& gpu, const Resource& resource);

/// Orders all earlier commands before all later ones.
void addFullBarrier(Gpu& gpu);

/// The whole of level 0.
VkRect2D areaOf(Gpu& gpu, VkImage image);
/// Copies a buffer to one like it, or an area of each level of an image. Bit 0 of `layerMask` is `baseLayer`.
void copyContents(Gpu& gpu, const Resource& from, const Resource& to, VkRect2D area, uint32_t baseLayer = 0,
                  uint32_t layerMask = ~0u);
/// A copy of a view in which each texel comes from where `source` says, kept inside the view.
View displaced(Gpu& gpu, const View& view, const std::function<Texel(Texel)>& source);

}  // namespace faults
