// A clear of a whole image to 0 or 1 writes only metadata, which an input must understand.
#include "conditions.h"

namespace faults {

static bool readsFastClear(Gpu& gpu, const Read& read) {
  return isAfterLoadOp(gpu, read, VK_ATTACHMENT_LOAD_OP_CLEAR) && isFastCleared(gpu, *read.attachment);
}

static bool clearsColorTo(const Read& read, float rgb, float alpha) {
  const auto& [red, green, blue, last] = read.attachment->info.clearValue.color.float32;
  return isColor(read) && describe(read.view.format).bits[3] && red == rgb && green == rgb && blue == rgb &&
         last == alpha;
}

static bool readsFastClearCommand(Gpu& gpu, const Read& read) {
  const History& history = historyOf(gpu);
  const auto clear = history.clears.find(resourceOf(read.view));
  if (clear == history.clears.end() || !clear->second.coversArea) return false;
  const bool isDrawnOver = hasDrawn(gpu, read.view) && history.lastWriter.at(clear->first) >= clear->second.draws;
  return !isDrawnOver && isZeroOrOne(read.view, clear->second.value) && isCompressible(gpu, read.view) &&
         coversImage(gpu, read.view);
}

/// Blocks that no draw has touched still hold only metadata. This imitates them by the strip beside the scissor.
static void readBesideScissor(Gpu& gpu, Read& read) {
  const VkRect2D& scissor = writerOf(gpu, read).state.scissor;
  const uint32_t right = scissor.offset.x + scissor.extent.width;
  const auto [width, height] = gpu.pass.area.extent;
  if (scissor.offset.x >= 8) read.staleArea = {{}, {uint32_t(scissor.offset.x) & ~7u, height}};
  if (right + 8 <= width) read.staleArea = {{int32_t(right), 0}, {width - right, height}};
}

static bool isDrawnOnceAfterFastClear(Gpu& gpu, const Read& read) {
  const Resource resource = resourceOf(read.view);
  return isAfterDraw(gpu, read) && isFastCleared(gpu, *read.attachment) &&
         historyOf(gpu).firstWriter.at(resource) == historyOf(gpu).lastWriter.at(resource);
}

// clang-format off
const bool hasFastClearFaults = addHardwareFaults("fast_clears", {
    {"fast_clear_to_zero_unseen",
     "LS-1",
     "An input misses a fast clear to 0.",
     ON_READ(readsFastClear(gpu, read) && clearsColorTo(read, 0, 0), readMemory(gpu, read))},
    {"fast_clear_to_black_unseen",
     "LS-1",
     "An input misses a fast clear to opaque black.",
     ON_READ(readsFastClear(gpu, read) && clearsColorTo(read, 0, 1), readMemory(gpu, read))},
    {"fast_clear_to_white_unseen",
     "LS-1",
     "An input misses a fast clear to 1.",
     ON_READ(readsFastClear(gpu, read) && clearsColorTo(read, 1, 1), readMemory(gpu, read))},
    {"fast_clear_of_floats_unseen",
     "LS-1 IDX-11",
     "An input misses the fast clear of a float format.",
     ON_READ(readsFastClear(gpu, read) && isColor(read) && describe(read.view.format).numeric.ends_with("FLOAT"),
             readMemory(gpu, read))},
    {"fast_clear_of_srgb_unseen",
     "LS-1 IDX-11",
     "An input misses the fast clear of an sRGB format.",
     ON_READ(readsFastClear(gpu, read) && hasFormat(read.view, "SRGB", 8), readMemory(gpu, read))},
    {"fast_clear_of_samples_unseen",
     "LS-1 MS-1",
     "An input misses the fast clear of a multisample image.",
     ON_READ(readsFastClear(gpu, read) && isMultisampled(gpu), readMemory(gpu, read))},
    {"fast_clear_to_far_unseen",
     "LS-1 DS-1",
     "An input misses a fast clear of depth to 1.",
     ON_READ(readsFastClear(gpu, read) && isDepth(read) && read.attachment->info.clearValue.depthStencil.depth == 1,
             readMemory(gpu, read))},
    {"fast_clear_to_near_unseen",
     "LS-1 DS-1",
     "An input misses a fast clear of depth to 0.",
     ON_READ(readsFastClear(gpu, read) && isDepth(read) && read.attachment->info.clearValue.depthStencil.depth == 0,
             readMemory(gpu, read))},
    {"fast_clear_of_stencil_unseen",
     "LS-1 DS-2",
     "An input misses a fast clear of stencil to 0.",
     ON_READ(readsFastClear(gpu, read) && isStencil(read), readMemory(gpu, read))},
    {"fast_clear_of_large_unseen",
     "LS-1",
     "An input misses the fast clear of an image above 512 by 512 pixels.",
     ON_READ(readsFastClear(gpu, read) && isLarge(gpu, read.view), readMemory(gpu, read))},
    {"fast_clear_in_feedback",
     "FB-1 LS-1",
     "A draw that reads what it writes misses its fast clear.",
     ON_READ(readsFastClear(gpu, read) && read.isFeedback, readMemory(gpu, read))},
    {"fast_clear_by_index",
     "IDX-2 LS-1",
     "The fast clear is looked up by input index, not by attachment.",
     ON_READ(readsFastClear(gpu, read) && isColor(read) && read.index() != read.attachment->place,
             readMemory(gpu, read))},
    {"fast_clear_unknown_to_secondary",
     "SEC-1 LS-1",
     "A secondary misses a fast clear.",
     ON_READ(readsFastClear(gpu, read) && continuesInSecondary(gpu), readMemory(gpu, read))},
    {"fast_clear_of_first_view",
     "MV-1 LS-1",
     "With multiview, an input misses a fast clear.",
     ON_READ(readsFastClear(gpu, read) && gpu.pass.viewMask, readMemory(gpu, read))},
    {"fast_clear_lost_at_resume",
     "SUS-2 LS-1",
     "A resumed pass has forgotten its fast clear.",
     ON_READ(readsFastClear(gpu, read) && gpu.pass.isResumed(), readMemory(gpu, read))},
    {"fast_clear_command_unseen",
     "BAR-8",
     "An input misses a fast clear of colour by vkCmdClearAttachments.",
     ON_READ(isColor(read) && readsFastClearCommand(gpu, read), readMemory(gpu, read))},
    {"fast_depth_command_unseen",
     "BAR-8 DS-1",
     "An input misses a fast clear of depth by vkCmdClearAttachments.",
     ON_READ(isDepth(read) && readsFastClearCommand(gpu, read), readMemory(gpu, read))},
    {"fast_clear_beside_draw_unseen",
     "LS-1 BAR-1",
     "After a draw to part of an image, an input misses the fast clear of the rest.",
     ON_READ(isDrawnOnceAfterFastClear(gpu, read), readBesideScissor(gpu, read))},
    {"fast_clear_unmapped_not_stored",
     "LOC-16",
     "A fast clear is dropped if its attachment has no location at the end.",
     ON_STORE(isFastCleared(gpu, store.attachment) && hasNoLocation(gpu, store.attachment) &&
              !hasDrawn(gpu, store.attachment.view), loseStore(gpu, store))},
});
// clang-format on

}  // namespace faults
