// The conditions and mistakes of which the faults of hardware are made.
#pragma once

#include "faults/mistakes.h"

namespace faults {

/// A fault's hooks: where the condition holds, the statement runs. Both see `gpu`, and `read`, `draw` or `store`.
#define ON_READ(condition, ...)                        \
  {.read = []([[maybe_unused]] Gpu& gpu, Read& read) { \
    if (condition) __VA_ARGS__;                        \
  }}
#define ON_DRAW(condition, ...)                        \
  {.draw = []([[maybe_unused]] Gpu& gpu, Draw& draw) { \
    if (condition) __VA_ARGS__;                        \
  }}
#define ON_STORE(condition, ...)         \
  {.store = [](Gpu& gpu, Store& store) { \
    if (condition) __VA_ARGS__;          \
  }}
/// For a choice that a driver makes at the end of a pass, or later. The second condition sees `submission`.
#define JUNK_AT_SUBMISSION(condition, later) \
  ON_READ(condition, read.isJunkIf = [](const Submission& submission) -> bool { return later; })

// Mistakes

inline void readJunk(Read& read) { read.isJunk = true; }
/// The read goes to memory, which the pass has not written yet.
inline void readMemory(Gpu& gpu, Read& read) { read.staleArea = gpu.pass.area; }
inline void forgetLocations(Draw& draw) { draw.locations = kIdentity; }
inline void forgetIndices(Draw& draw) { draw.inputs.colors = kIdentity; }
inline void loseStore(Gpu& gpu, Store& store) { store.lostArea = gpu.pass.area; }

/// Every block of this size reads the texels of the first.
inline void wrapRead(Read& read, int32_t width, int32_t height) {
  read.displace = [=](Texel at) { return Texel{at.x % width, at.y % height, at.layer}; };
}

// The pass

inline const History& historyOf(const Gpu& gpu) { return *gpu.pass.history; }
inline const ShaderFacts& shaderOf(const Gpu& gpu) { return *gpu.pipeline.fragment; }
inline const Image& imageOf(Gpu& gpu, const View& view) { return gpu.objects.images[view.image]; }

/// Whether the render area is wider or higher than `side`.
inline bool areaExceeds(const Gpu& gpu, uint32_t side) {
  return gpu.pass.area.extent.width > side || gpu.pass.area.extent.height > side;
}

inline bool isAtLeast(VkExtent2D size, uint32_t side) { return size.width >= side && size.height >= side; }

inline uint32_t bytesOf(const View& view) {
  if (view.aspects == kColor) return describe(view.format).bytes;
  return view.aspects == kStencil ? 1 : describe(view.format).bits[0] > 16 ? 4 : 2;
}

/// Of one sample of the first `count` colour attachments.
inline uint32_t colorBytes(const Gpu& gpu, size_t count = kMostColors) {
  uint32_t bytes = 0;
  for (const Attachment& color : gpu.pass.colors)
    bytes += color.view.image && color.place < count ? bytesOf(color.view) : 0;
  return bytes;
}

inline uint32_t bytesPerPixel(Gpu& gpu) {
  uint32_t bytes = 0;
  for (const Attachment& attachment : gpu.pass.attached) bytes += bytesOf(attachment.view);
  return bytes * samplesOf(gpu);
}

/// A binning GPU renders as much of the area at a time as fits in 512 KiB, in multiples of 32 by 16 pixels.
inline VkExtent2D binOf(Gpu& gpu) {
  const uint64_t bytes = bytesPerPixel(gpu) * std::max<uint32_t>(gpu.pass.layers, std::bit_width(gpu.pass.viewMask));
  auto [width, height] = gpu.pass.area.extent;
  while (bytes * width * height > 512 * 1024 && (width > 32 || height > 16)) {
    if (width > 32 && (width >= height || height <= 16))
      width = (width / 2 + 31) / 32 * 32;
    else
      height = (height / 2 + 15) / 16 * 16;
  }
  return {width, height};
}

inline bool hasSeveralBins(Gpu& gpu) {
  const auto [width, height] = binOf(gpu);
  return width < gpu.pass.area.extent.width || height < gpu.pass.area.extent.height;
}

inline bool coversImage(Gpu& gpu, const View& view) {
  const auto [width, height] = imageOf(gpu, view).extentAt(view.level);
  return gpu.pass.area.extent.width == width && gpu.pass.area.extent.height == height;
}

inline bool hasDrawn(const Gpu& gpu, const View& view) { return historyOf(gpu).lastWriter.contains(resourceOf(view)); }
inline bool uses(const Gpu& gpu, DrawCall::Kind kind) { return gpu.call.kinds & kind; }

/// Whether an earlier draw of the pass read it.
inline bool wasRead(const Gpu& gpu, const View& view) {
  return std::ranges::any_of(historyOf(gpu).draws,
                             [&](const auto& past) { return past.reads.contains(resourceOf(view)); });
}

/// Whether an attachment that the pass has read is resolved.
inline bool resolvesRead(const Gpu& gpu, const Store& store) {
  return store.attachment.resolveTarget.image && wasRead(gpu, store.attachment.view);
}

// A read

/// Whether the format has both depth and stencil.
inline bool isCombined(const View& view) { return describe(view.format).aspects == (kDepth | kStencil); }
/// An earlier draw of the pass has written the attachment.
inline bool isAfterDraw(const Gpu& gpu, const Read& read) { return read.attachment && hasDrawn(gpu, read.view); }

/// Nothing in the pass has written the attachment since its load operation.
inline bool isAfterLoadOp(const Gpu& gpu, const Read& read, VkAttachmentLoadOp load) {
  return read.attachment && read.attachment->info.loadOp == load && !gpu.pass.written.contains(resourceOf(read.view));
}

inline bool isAfterLoad(const Gpu& gpu, const Read& read) {
  return isAfterLoadOp(gpu, read, VK_ATTACHMENT_LOAD_OP_LOAD);
}

/// The latest draw that wrote what is read. There must be one.
inline const PastDraw& writerOf(const Gpu& gpu, const Read& read) {
  return historyOf(gpu).draws[historyOf(gpu).lastWriter.at(resourceOf(read.view))];
}

// An image

inline bool hasFormat(const View& view, std::string_view numeric, uint32_t bits) {
  return describe(view.format).numeric == numeric && describe(view.format).bits[0] == bits;
}

inline bool isCompressible(Gpu& gpu, const View& view) {
  constexpr VkImageUsageFlags kRulesOut =
      VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_HOST_TRANSFER_BIT | VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT;
  const Image& image = imageOf(gpu, view);
  const bool hasAnyFormat = image.flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT && !image.hasFormatList;
  const FormatInfo format = describe(view.format);
  const bool isOrdinary =
      view.aspects != kColor || (!format.isInteger() && format.numeric != "SNORM" && format.bytes <= 8);
  return isOrdinary && image.tiling == VK_IMAGE_TILING_OPTIMAL && image.imageType == VK_IMAGE_TYPE_2D &&
         !(image.usage & kRulesOut) && !(image.flags & VK_IMAGE_CREATE_ALIAS_BIT) && !hasAnyFormat &&
         isAtLeast(image.extentAt(view.level), 16);
}

/// Some GPUs keep metadata only for images of more than 512 by 512 pixels.
inline bool isLarge(Gpu& gpu, const View& view) {
  const auto [width, height] = imageOf(gpu, view).extentAt(view.level);
  return width * height > 512 * 512;
}

inline bool isZeroOrOne(const View& view, const VkClearValue& value) {
  if (view.aspects == kStencil) return value.depthStencil.stencil == 0;
  const FormatInfo format = describe(view.format);
  for (uint32_t place = 0; place < 4; ++place) {
    const float component = format.isInteger() ? value.color.uint32[place] : value.color.float32[place];
    if (format.bits[place] && component != 0 && component != 1) return false;
  }
  return true;
}

inline bool isFastCleared(Gpu& gpu, const Attachment& at) {
  return at.info.loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR && isZeroOrOne(at.view, at.info.clearValue) &&
         isCompressible(gpu, at.view) && coversImage(gpu, at.view);
}

}  // namespace faults
