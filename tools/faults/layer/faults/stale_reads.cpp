// BAR: a barrier fails to order some writes and reads.
#include "mistakes.h"

namespace faults {

const bool hasStaleReadFaults = addFaults({
    {"barrier_ignored",
     "BAR-1",
     "No barrier makes attachment writes visible.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = flushesAttachment(flush); }}},
    {"barrier_skips_partial_tiles",
     "BAR-1",
     "A barrier covers only whole tiles of 8 by 8 pixels.",
     {.flush =
          [](Gpu&, Flush& flush) {
            if (flushesAttachment(flush))
              flush.area.extent = {flush.area.extent.width & ~7u, flush.area.extent.height & ~7u};
          }}},
    {"barrier_covers_128_pixels",
     "BAR-1",
     "A barrier covers only the first 128 columns.",
     {.flush =
          [](Gpu&, Flush& flush) {
            if (flushesAttachment(flush)) flush.area.extent.width = std::min(flush.area.extent.width, 128u);
          }}},
    {"barrier_ignores_area_offset",
     "BAR-1 IDX-13",
     "A barrier covers the render area's size, but from the origin.",
     {.flush =
          [](Gpu&, Flush& flush) {
            if (flushesAttachment(flush)) flush.area.offset = {};
          }}},
    {"barrier_skips_eighth",
     "BAR-1",
     "A barrier misses the eighth attachment.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = flushesAttachment(flush) && flush.attachment->place == 7; }}},
    {"barrier_skips_unmapped",
     "BAR-1 LOC-9",
     "A barrier misses attachments that have no location by then.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush) && hasNoLocation(gpu, *flush.attachment);
          }}},
    {"barrier_skips_withdrawn",
     "BAR-1 IDX-4",
     "A barrier misses attachments that have no input index yet.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped =
                flushesAttachment(flush, kColor) && gpu.held.inputs.colors[flush.attachment->place] == kUnused;
          }}},
    {"remap_forgets_writes",
     "BAR-5 BAR-10",
     "A barrier is skipped if locations were set after the last draw.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped = flush.barrier && gpu.pass.hasSince(Event::Locations, Event::Draw);
          }}},
    {"wide_stages_ignored",
     "BAR-2",
     "A barrier with all four stages in its destination is skipped.",
     {.flush = [](Gpu&,
                  Flush& flush) { flush.isSkipped = flush.barrier && std::popcount(flush.barrier->dstStages) == 4; }}},
    {"memory_read_ignored",
     "BAR-3",
     "MEMORY_READ does not cover input reads.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped =
                flushesAttachment(flush) && !(flush.barrier->dstAccess & VK_ACCESS_2_INPUT_ATTACHMENT_READ_BIT);
          }}},
    {"memory_write_ignored",
     "BAR-3",
     "MEMORY_WRITE does not cover colour writes.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush, kColor) &&
                              !(flush.barrier->srcAccess & VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT);
          }}},
    {"image_barriers_ignored",
     "BAR-4",
     "Only global barriers work inside a pass.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = flushesAttachment(flush) && !flush.barrier->isGlobal; }}},
    {"first_image_barrier_only",
     "BAR-4",
     "vkCmdPipelineBarrier handles only the first of its image barriers.",
     {.flush =
          [](Gpu&, Flush& flush) {
            if (!flushesAttachment(flush) || flush.barrier->isGlobal) return;
            flush.isSkipped = flush.barrier->isLegacyCommand && flush.barrier->images.front() != flush.resource.image;
          }}},
    {"image_barrier_hides_global",
     "BAR-4",
     "A global barrier is dropped if the command has image barriers too.",
     {.flush =
          [](Gpu&, Flush& flush) {
            if (!flushesAttachment(flush) || flush.barrier->images.empty()) return;
            flush.isSkipped = std::ranges::count(flush.barrier->images, flush.resource.image) == 0;
          }}},
    {"image_barrier_by_location",
     "BAR-4 LOC-2",
     "An image barrier misses an attachment that is away from its default location.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            if (flushesAttachment(flush, kColor) && !flush.barrier->isGlobal)
              flush.isSkipped = gpu.held.locations[flush.attachment->place] != flush.attachment->place;
          }}},
    {"barrier_covers_last_draw",
     "BAR-5",
     "A barrier covers only the attachments that the last draw wrote.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush) && !gpu.pass.lastWritten.contains(flush.resource);
          }}},
    {"barrier_covers_last_scissor",
     "BAR-5",
     "A barrier after a draw covers only that draw's scissor.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            if (flushesAttachment(flush) && gpu.pass.events.back() == Event::Draw) flush.area = gpu.pipeline.scissor;
          }}},
    {"barriers_stop_after_64",
     "BAR-5",
     "Only the first 64 barriers of a pass work.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = gpu.pass.count(Event::Barrier) >= 64; }}},
    {"barrier_after_barrier_dropped",
     "BAR-5 BAR-4",
     "A barrier straight after another is dropped as redundant.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = gpu.pass.events.back() == Event::Barrier; }}},
    {"clear_overtakes_read",
     "BAR-6",
     "After a barrier with no access masks, a clear lands before the previous draw.",
     {.clear =
          [](Gpu& gpu, VkClearAttachment& clear) {
            if (gpu.pass.lastBarrierHasAccess || gpu.pass.events.back() != Event::Barrier || !gpu.mapsOfLastDraw)
              return;
            const VkClearRect rect{gpu.pass.area, 0, gpu.pass.layers};
            RECORD(gpu, vkCmdClearAttachments, 1, &clear, 1, &rect);
            RECORD(gpu, vkCmdDraw, 3, 1, 0, 0);
          }}},
    {"clear_is_not_a_write",
     "BAR-8",
     "A barrier is skipped unless there was a draw since the previous one.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            const Event previous = gpu.pass.count(Event::Barrier) > 0 ? Event::Barrier : Event::Begin;
            flush.isSkipped =
                flush.barrier && gpu.pass.hasSince(Event::Clear, previous) && !gpu.pass.hasSince(Event::Draw, previous);
          }}},
    {"blended_writes_stay_hidden",
     "BAR-9",
     "A barrier misses an attachment that the last pipeline blends to.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush, kColor) && gpu.pipeline.colors[flush.attachment->place].blends;
          }}},
});

}  // namespace faults
