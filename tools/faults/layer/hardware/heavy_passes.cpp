// A pass that outgrows a buffer is flushed part-way: its attachments are stored and loaded, and its state set again.
#include "conditions.h"

namespace faults {

static bool hasFlushed(const Gpu& gpu) { return historyOf(gpu).draws.size() >= 256; }

static bool hasOutgrownVertices(const Gpu& gpu) { return historyOf(gpu).vertices >= 30000; }

static bool isUnstored(const Read& read) { return read.attachment->info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE; }

// clang-format off
const bool hasHeavyPassFaults = addHardwareFaults("heavy_passes", {
    {"flush_loses_locations",
     "LOC-8",
     "After 256 draws, locations are back at identity.",
     ON_DRAW(hasFlushed(gpu), forgetLocations(draw))},
    {"flush_loses_indices",
     "IDX-7",
     "After 256 draws, input indices are back at identity.",
     ON_DRAW(hasFlushed(gpu), forgetIndices(draw))},
    {"flush_loses_unstored",
     "LS-2",
     "After 256 draws, attachments with STORE_OP_DONT_CARE are gone.",
     ON_READ(hasFlushed(gpu) && isAfterDraw(gpu, read) && isUnstored(read), readJunk(read))},
    {"flush_loses_depth",
     "DS-1",
     "After 256 draws, depth is not loaded again.",
     ON_READ(hasFlushed(gpu) && isAfterDraw(gpu, read) && isDepth(read), readMemory(gpu, read))},
    {"flush_loses_samples",
     "MS-1",
     "After 256 draws, multisample attachments are not loaded again.",
     ON_READ(hasFlushed(gpu) && isAfterDraw(gpu, read) && isMultisampled(gpu), readMemory(gpu, read))},
    {"draw_counter_has_10_bits",
     "BAR-5",
     "After 1024 draws, barriers stop working.",
     ON_READ(historyOf(gpu).draws.size() >= 1024 && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"barrier_counter_has_8_bits",
     "BAR-5 FB-2",
     "Only the first 256 barriers of a pass work.",
     ON_READ(historyOf(gpu).barriers > 256 && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"maps_outgrow_their_buffer",
     "LOC-8",
     "A pass has room for 64 changes of its maps.",
     ON_DRAW(historyOf(gpu).remaps > 64, forgetLocations(draw))},
    {"vertex_flush_loses_inputs",
     "BAR-1",
     "After 30,000 vertices, inputs miss what was drawn.",
     ON_READ(hasOutgrownVertices(gpu) && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"vertex_flush_loses_unstored",
     "LS-2",
     "After 30,000 vertices, attachments with STORE_OP_DONT_CARE are gone.",
     ON_READ(hasOutgrownVertices(gpu) && isAfterDraw(gpu, read) && isUnstored(read), readJunk(read))},
    {"vertex_flush_loses_locations",
     "LOC-8",
     "After 30,000 vertices, locations are back at identity.",
     ON_DRAW(hasOutgrownVertices(gpu), forgetLocations(draw))},
    {"third_part_loses_contents",
     "SUS-2",
     "A pass can be resumed only once.",
     ON_READ(historyOf(gpu).resumptions >= 2 && isAfterDraw(gpu, read), readMemory(gpu, read))},
});
// clang-format on

}  // namespace faults
