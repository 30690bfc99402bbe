// Tile memory holds 64 bytes of colour a sample, and 128 a pixel. Attachments beyond that live in memory.
#include "conditions.h"

namespace faults {

static bool isSpilled(Gpu& gpu, uint32_t place) {
  const uint32_t bytes = colorBytes(gpu, place + 1);
  return bytes > 64 || bytes * samplesOf(gpu) > 128;
}

static bool readsSpilled(Gpu& gpu, const Read& read) { return isColor(read) && isSpilled(gpu, read.attachment->place); }

static bool spills(Gpu& gpu) { return isSpilled(gpu, kMostColors); }

static bool hasMixedSizes(const Gpu& gpu) {
  std::set<uint32_t> sizes;
  for (const Attachment& color : gpu.pass.colors) sizes.insert(bytesOf(color.view));
  return sizes.size() > 1;
}

static void unmapSpilled(Gpu& gpu, Draw& draw) {
  for (uint32_t place = 0; place < draw.count; ++place) {
    if (isSpilled(gpu, place) && draw.locations[place] != place) draw.locations[place] = kUnused;
  }
}

// clang-format off
const bool hasSpillFaults = addHardwareFaults("spills", {
    {"spilled_writes_unseen",
     "BAR-1",
     "A barrier does not cover an attachment that has spilled.",
     ON_READ(readsSpilled(gpu, read) && samplesOf(gpu) == 1 && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"spilled_samples_unseen",
     "MS-2 BAR-1",
     "A barrier does not cover an attachment that has spilled for its samples.",
     ON_READ(readsSpilled(gpu, read) && isMultisampled(gpu) && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"spilled_clear_unseen",
     "LS-1",
     "The clear of a spilled attachment is not seen by the first read.",
     ON_READ(readsSpilled(gpu, read) && isAfterLoadOp(gpu, read, VK_ATTACHMENT_LOAD_OP_CLEAR), readMemory(gpu, read))},
    {"spilled_load_reads_tile",
     "LS-1",
     "A loaded attachment that has spilled is read from the tile.",
     ON_READ(readsSpilled(gpu, read) && isAfterLoad(gpu, read), readJunk(read))},
    {"spilled_feedback_races",
     "FB-1",
     "A draw cannot read a spilled attachment that it writes.",
     ON_READ(readsSpilled(gpu, read) && read.isFeedback, readJunk(read))},
    {"spilled_order_ignored",
     "ROA-1",
     "Rasterization order does not hold for a spilled attachment.",
     ON_READ(readsSpilled(gpu, read) && read.isOrdered && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"spilled_unstored_has_no_memory",
     "LS-2",
     "A spilled attachment that is not stored gets no memory.",
     ON_READ(readsSpilled(gpu, read) && read.attachment->info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE,
             readJunk(read))},
    {"spilled_ignores_locations",
     "LOC-2",
     "A spilled attachment is written only at its default location.",
     ON_DRAW(spills(gpu), unmapSpilled(gpu, draw))},
    {"spilled_ignores_indices",
     "IDX-2",
     "A spilled attachment is found by its place, not by its index.",
     ON_READ(readsSpilled(gpu, read), readColor(gpu, read, read.index()))},
    {"spilled_masks_by_location",
     "LOC-12",
     "Once attachments spill, write masks are indexed by location.",
     ON_DRAW(spills(gpu), indexByLocation(draw, &ColorState::mask))},
    {"spilled_unknown_to_secondary",
     "SEC-1",
     "A secondary takes every attachment to be in the tile.",
     ON_READ(readsSpilled(gpu, read) && continuesInSecondary(gpu), readJunk(read))},
    {"spilled_unknown_to_library",
     "PIPE-3",
     "A linked pipeline takes every attachment to be in the tile.",
     ON_READ(readsSpilled(gpu, read) && gpu.pipeline.isLinked(), readJunk(read))},
    {"fat_pixel_evicts_depth",
     "DS-1",
     "Beside 64 bytes of colour, depth is read from memory.",
     ON_READ(colorBytes(gpu) >= 64 && isDepth(read) && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"fattest_pixel_overflows",
     "IDX-11",
     "With 128 bytes of colour, the offset of the last attachment overflows.",
     ON_READ(colorBytes(gpu) >= 128 && isColor(read) && read.attachment->place == 7, readColor(gpu, read, 0))},
    {"tile_offsets_by_index",
     "IDX-2 IDX-11",
     "Among attachments of different sizes, offsets are summed in the order of their indices.",
     ON_READ(isColor(read) && hasMixedSizes(gpu) && colorBytes(gpu) > 16 &&
             read.index() != read.attachment->place, readJunk(read))},
    {"ten_inputs_overflow",
     "DS-2 IDX-6",
     "A shader with ten inputs gets no stencil.",
     ON_READ(isStencil(read) && shaderOf(gpu).inputs.size() >= 10, readJunk(read))},
});
// clang-format on

}  // namespace faults
