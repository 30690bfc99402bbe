// Ways to lose or overwrite the contents of an image.
#pragma once

#include "gpu.h"

namespace faults {

/// The layer can neither clear such an image nor copy it by the coordinates of a view.
bool hasBlocksOrPlanes(const Image& image);

/// Software drivers can map all their memory.
void fillMemory(Gpu& gpu, VkDeviceMemory memory, VkDeviceSize size, uint8_t byte);
/// As a kernel gives it to a GPU. A software driver's may hold what the same case drew a moment ago.
inline void fillWithZeros(Gpu& gpu, VkDeviceMemory memory, VkDeviceSize size) { fillMemory(gpu, memory, size, 0); }

/// Outside a pass: fills whole subresources with junk.
void spoilImage(Gpu& gpu, VkImage image, const VkImageSubresourceRange& range);
/// Outside a pass: fills an area with junk, in the layers or views of `gpu.pass`.
void spoilArea(Gpu& gpu, const View& view, VkRect2D area);
/// Outside a pass: resolves `source` into the resolve target of `target`.
void resolveAgain(Gpu& gpu, const View& source, const Attachment& target);

/// Inside a pass: fills an attachment's render area with its clear value, or with junk.
void clearAgain(Gpu& gpu, const Attachment& attachment);
void spoilInPass(Gpu& gpu, const Attachment& attachment);

}  // namespace faults
