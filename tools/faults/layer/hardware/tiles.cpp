// A tiler renders a small tile, or a bin of many, at a time. An input is addressed within it.
#include "conditions.h"

namespace faults {

/// The strip at the right of the area that fills no whole tile of 16 pixels.
static VkRect2D partialTiles(const Gpu& gpu) {
  const auto& [offset, extent] = gpu.pass.area;
  const uint32_t width = (offset.x + extent.width) % 16;
  return {{int32_t(offset.x + extent.width - width), offset.y}, {width, extent.height}};
}

static bool isTileAligned(const Gpu& gpu) {
  const auto& [offset, extent] = gpu.pass.area;
  return (offset.x | offset.y | extent.width | extent.height) % 32 == 0;
}

static VkRect2D lastBin(Gpu& gpu) {
  const auto& [offset, extent] = gpu.pass.area;
  const auto [width, height] = binOf(gpu);
  const uint32_t x = (extent.width - 1) / width * width;
  const uint32_t y = (extent.height - 1) / height * height;
  return {{int32_t(offset.x + x), int32_t(offset.y + y)}, {extent.width - x, extent.height - y}};
}

static void readFirstBin(Gpu& gpu, Read& read) { wrapRead(read, binOf(gpu).width, binOf(gpu).height); }

// clang-format off
const bool hasTileFaults = addHardwareFaults("tiles", {
    {"tile_origin_lost",
     "IDX-13 BAR-1",
     "What a draw wrote is read from the first tile of 32 pixels.",
     ON_READ(areaExceeds(gpu, 32) && isColor(read) && isAfterDraw(gpu, read), wrapRead(read, 32, 32))},
    {"tile_origin_lost_for_depth",
     "DS-1 IDX-13",
     "Depth is read from the first tile of 32 pixels.",
     ON_READ(areaExceeds(gpu, 32) && isDepth(read), wrapRead(read, 32, 32))},
    {"tile_pitch_of_stencil",
     "DS-2 IDX-13",
     "The stencil of a combined format has the tile pitch of its depth.",
     ON_READ(areaExceeds(gpu, 32) && isStencil(read) && isCombined(read.view), wrapRead(read, 32, 32))},
    {"tile_of_ordered_reads",
     "ROA-1 IDX-13",
     "Reads in rasterization order come from the first tile.",
     ON_READ(areaExceeds(gpu, 32) && read.isOrdered, wrapRead(read, 32, 32))},
    {"tile_of_unattached_input",
     "IDX-10",
     "An input that is not attached is addressed within the tile too.",
     ON_READ(areaExceeds(gpu, 32) && !read.attachment, wrapRead(read, 32, 32))},
    {"tile_of_upper_level",
     "IDX-13",
     "In a level above 0, inputs beyond the first tile are misplaced.",
     ON_READ(areaExceeds(gpu, 32) && read.attachment && read.view.level > 0, wrapRead(read, 32, 32))},
    {"partial_tile_reads_memory",
     "BAR-1",
     "A partial tile beside whole ones reads memory.",
     ON_READ(gpu.pass.area.extent.width > 32 && partialTiles(gpu).extent.width > 0 && isAfterDraw(gpu, read),
             read.staleArea = partialTiles(gpu))},
    {"partial_tile_not_stored",
     "LS-4 BAR-1",
     "In an area inside a larger image, a partial tile that was read is not stored.",
     ON_STORE(areaExceeds(gpu, 32) && partialTiles(gpu).extent.width > 0 && !coversImage(gpu, store.attachment.view) &&
              wasRead(gpu, store.attachment.view), store.lostArea = partialTiles(gpu))},
    {"unaligned_area_shifts_tiles",
     "IDX-13",
     "An area of several tiles that starts inside one shifts its inputs.",
     ON_READ(areaExceeds(gpu, 32) && read.attachment,
             shiftRead(read, {gpu.pass.area.offset.x % 16, gpu.pass.area.offset.y % 16}))},
    {"area_skips_first_tiles",
     "IDX-13",
     "Tiles are numbered from the area, if that starts beyond the first.",
     ON_READ(read.attachment, shiftRead(read, {gpu.pass.area.offset.x / 32 * 32, gpu.pass.area.offset.y / 32 * 32}))},
    {"aligned_area_not_preloaded",
     "LS-1",
     "An area of whole tiles loads nothing that is only read.",
     ON_READ(isTileAligned(gpu) && isAfterLoad(gpu, read) && !read.isFeedback, readJunk(read))},
    {"scissor_skips_first_tiles",
     "IDX-13",
     "Tiles are numbered from a scissor that starts beyond the first.",
     ON_READ(read.attachment, shiftRead(read, {(gpu.pipeline.scissor.offset.x - gpu.pass.area.offset.x) / 32 * 32,
             (gpu.pipeline.scissor.offset.y - gpu.pass.area.offset.y) / 32 * 32}))},
    {"flipped_viewport_flips_tiles",
     "IDX-13",
     "Under a flipped viewport, every row of tiles reads the first.",
     ON_READ(gpu.pipeline.viewport.height < -32 && read.attachment, wrapRead(read, INT32_MAX, 32))},
    {"shrunken_tile_keeps_pitch",
     "IDX-13 IDX-11",
     "From 32 bytes a pixel tiles shrink, but inputs keep the size of a full one.",
     ON_READ(bytesPerPixel(gpu) >= 32 && areaExceeds(gpu, 16) && samplesOf(gpu) == 1 && isColor(read),
             wrapRead(read, 16, 16))},
    {"multisample_tile_keeps_pitch",
     "MS-1 IDX-13",
     "Multisample tiles are half as high, which inputs overlook.",
     ON_READ(isMultisampled(gpu) && gpu.pass.area.extent.height > 16 && read.attachment,
             wrapRead(read, INT32_MAX, 16))},
    {"position_has_11_bits",
     "IDX-13",
     "An input's position wraps at 2048.",
     ON_READ(areaExceeds(gpu, 2048), wrapRead(read, 2048, 2048))},
    {"last_bin_reads_memory",
     "BAR-1",
     "The last of several bins reads memory.",
     ON_READ(hasSeveralBins(gpu) && isColor(read) && isAfterDraw(gpu, read), read.staleArea = lastBin(gpu))},
    {"later_bins_not_loaded",
     "LS-1",
     "Only the first bin loads an attachment that is read before it is written.",
     ON_READ(hasSeveralBins(gpu) && isAfterLoad(gpu, read), readFirstBin(gpu, read))},
    {"later_bins_not_cleared",
     "LS-1",
     "The last bin's clear waits for the first write.",
     ON_READ(hasSeveralBins(gpu) && isAfterLoadOp(gpu, read, VK_ATTACHMENT_LOAD_OP_CLEAR),
             read.staleArea = lastBin(gpu))},
    {"bins_lose_locations",
     "LOC-8",
     "With several bins, the location map is not replayed.",
     ON_DRAW(hasSeveralBins(gpu), forgetLocations(draw))},
    {"bins_lose_indices",
     "IDX-7",
     "With several bins, the index map is not replayed.",
     ON_DRAW(hasSeveralBins(gpu), forgetIndices(draw))},
    {"bins_misplace_depth",
     "DS-1",
     "Depth is read from the first bin.",
     ON_READ(hasSeveralBins(gpu) && isDepth(read), readFirstBin(gpu, read))},
    {"bins_misplace_stencil",
     "DS-2",
     "Stencil is read from the first bin.",
     ON_READ(hasSeveralBins(gpu) && isStencil(read), readFirstBin(gpu, read))},
    {"bins_misplace_samples",
     "MS-1",
     "Multisample inputs are read from the first bin.",
     ON_READ(hasSeveralBins(gpu) && isMultisampled(gpu) && read.attachment, readFirstBin(gpu, read))},
    {"bins_misplace_views",
     "MV-1",
     "With multiview and several bins, every view reads the first layer.",
     ON_READ(hasSeveralBins(gpu) && gpu.pass.viewMask, read.displace = inFirstLayer)},
    {"bins_break_feedback",
     "FB-1",
     "In the last bin, a draw that reads what it writes reads memory.",
     ON_READ(hasSeveralBins(gpu) && read.isFeedback && isAfterDraw(gpu, read), read.staleArea = lastBin(gpu))},
    {"bins_unknown_to_secondary",
     "SEC-3",
     "A secondary addresses its inputs as if there were one bin.",
     ON_READ(hasSeveralBins(gpu) && continuesInSecondary(gpu) && read.attachment, readFirstBin(gpu, read))},
    {"bins_restart_at_resume",
     "SUS-2",
     "After a resume, the last bin reads memory.",
     ON_READ(hasSeveralBins(gpu) && gpu.pass.isResumed() && isAfterDraw(gpu, read), read.staleArea = lastBin(gpu))},
    {"bins_ignore_area_offset",
     "IDX-13",
     "With several bins, inputs leave out the area's offset.",
     ON_READ(hasSeveralBins(gpu) && read.attachment, shiftRead(read, gpu.pass.area.offset))},
    {"bins_skip_resolve",
     "MS-4",
     "The last bin is not resolved in a pass that reads its samples.",
     ON_STORE(hasSeveralBins(gpu) && resolvesRead(gpu, store), store.lostResolve = lastBin(gpu))},
});
// clang-format on

}  // namespace faults
