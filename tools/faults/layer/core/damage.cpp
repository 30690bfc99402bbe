#include "damage.h"

#include <cstring>

#include "scratch.h"

namespace faults {
namespace {

VkClearValue junkFor(Gpu& gpu, VkFormat format) {
  const FormatInfo info = describe(format);
  VkClearValue junk{};
  for (uint32_t place = 0; place < 4; ++place) {
    gpu.junkSeed = gpu.junkSeed * 1664525 + 1013904223;
    // Seven bits fit every integer format but the two-bit alphas, where any result will do.
    const uint32_t number = gpu.junkSeed >> 25;
    if (info.aspects != kColor)
      junk.depthStencil = {number / 131.0f, number};
    else if (info.isInteger())
      junk.color.uint32[place] = number;
    else
      junk.color.float32[place] = number / 131.0f;
  }
  return junk;
}

/// A pass with one attachment and no draws, for the sake of its load or resolve operation.
void emptyPass(Gpu& gpu, const View& view, VkRect2D area, VkRenderingAttachmentInfo attachment) {
  View whole = view;
  whole.aspects = describe(view.format).aspects;
  attachment.pNext = nullptr;
  attachment.imageView = makeView(gpu, whole);
  attachment.imageLayout = kAnyLayout;
  attachment.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
  const VkRenderingInfo info{VK_STRUCTURE_TYPE_RENDERING_INFO,
                             nullptr,
                             0,
                             area,
                             gpu.pass.layers,
                             gpu.pass.viewMask,
                             view.aspects == kColor,
                             &attachment,
                             view.aspects & kDepth ? &attachment : nullptr,
                             view.aspects & kStencil ? &attachment : nullptr};
  addFullBarrier(gpu);
  RECORD(gpu, vkCmdBeginRendering, &info);
  RECORD(gpu, vkCmdEndRendering);
  addFullBarrier(gpu);
}

void clearTo(Gpu& gpu, const Attachment& attachment, VkClearValue value) {
  if (!attachment.view.image) return;
  const VkClearAttachment clear{attachment.view.aspects, attachment.place, value};
  const VkClearRect rect{gpu.pass.area, 0, gpu.pass.layers};
  RECORD(gpu, vkCmdClearAttachments, 1, &clear, 1, &rect);
  addFullBarrier(gpu);
}

}  // namespace

void fillMemory(Gpu& gpu, VkDeviceMemory memory, VkDeviceSize size, uint8_t byte) {
  void* bytes;
  check(CALL(gpu, vkMapMemory, memory, 0, size, 0, &bytes));
  std::memset(bytes, byte, size);
  CALL(gpu, vkUnmapMemory, memory);
}

bool hasBlocksOrPlanes(const Image& image) {
  return image.flags & VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT || describe(image.format).planes > 1;
}

void spoilImage(Gpu& gpu, VkImage image, const VkImageSubresourceRange& range) {
  if (hasBlocksOrPlanes(gpu.objects.images.at(image))) return;
  const VkClearValue junk = junkFor(gpu, gpu.objects.images.at(image).format);
  addFullBarrier(gpu);
  if (range.aspectMask == kColor)
    RECORD(gpu, vkCmdClearColorImage, image, kAnyLayout, &junk.color, 1, &range);
  else
    RECORD(gpu, vkCmdClearDepthStencilImage, image, kAnyLayout, &junk.depthStencil, 1, &range);
  addFullBarrier(gpu);
}

void spoilArea(Gpu& gpu, const View& view, VkRect2D area) {
  VkRenderingAttachmentInfo info = Attachment().info;
  info.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
  info.clearValue = junkFor(gpu, view.format);
  emptyPass(gpu, view, area, info);
}

void resolveAgain(Gpu& gpu, const View& source, const Attachment& target) {
  VkRenderingAttachmentInfo info = target.info;
  info.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
  emptyPass(gpu, source, gpu.pass.area, info);
}

void clearAgain(Gpu& gpu, const Attachment& attachment) { clearTo(gpu, attachment, attachment.info.clearValue); }

void spoilInPass(Gpu& gpu, const Attachment& attachment) {
  clearTo(gpu, attachment, junkFor(gpu, attachment.view.format));
}

}  // namespace faults
