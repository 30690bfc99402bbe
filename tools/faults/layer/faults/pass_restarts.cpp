// BAR: a barrier restarts the pass, and something is lost on the way.
#include "mistakes.h"

namespace faults {

const bool hasRestartFaults = addFaults({
    {"barrier_resets_locations",
     "BAR-10",
     "A barrier leaves the locations at identity.",
     {.barrier = [](Gpu& gpu, const Barrier&) { gpu.held.locations = kIdentity; }}},
    {"barrier_resets_inputs",
     "BAR-10",
     "A barrier leaves the input indices at their defaults.",
     {.barrier = [](Gpu& gpu, const Barrier&) { gpu.held.inputs = {}; }}},
    {"legacy_image_barrier_resets_maps",
     "BAR-10 BAR-4",
     "An image barrier through vkCmdPipelineBarrier resets both maps.",
     {.barrier =
          [](Gpu& gpu, const Barrier& barrier) {
            if (barrier.isLegacyCommand && !barrier.images.empty()) gpu.held = {};
          }}},
    {"barrier_clears_again",
     "BAR-10",
     "A barrier repeats the clears of the load operations.",
     {.barrier =
          [](Gpu& gpu, const Barrier&) {
            for (const Attachment& at : gpu.pass.attached)
              if (at.info.loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR) clearAgain(gpu, at);
          }}},
    {"barrier_clears_stencil_again",
     "BAR-10 DS-2",
     "A barrier repeats the stencil clear.",
     {.barrier =
          [](Gpu& gpu, const Barrier&) {
            if (gpu.pass.stencil.info.loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR) clearAgain(gpu, gpu.pass.stencil);
          }}},
    {"barrier_loses_unread_depth",
     "BAR-7 BAR-10",
     "A barrier that names no depth access loses the depth attachment.",
     {.barrier =
          [](Gpu& gpu, const Barrier& barrier) {
            if (!(barrier.srcAccess & (VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT)))
              spoilInPass(gpu, gpu.pass.depth);
          }}},
    {"execution_barrier_resets_maps",
     "BAR-6 BAR-10",
     "A barrier with no access masks resets both maps.",
     {.barrier =
          [](Gpu& gpu, const Barrier& barrier) {
            if (!barrier.srcAccess && !barrier.dstAccess) gpu.held = {};
          }}},
    {"second_pass_reads_first",
     "BAR-11 LS-1",
     "In a later pass, reads before the first barrier miss that pass's clears.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = !flush.barrier && gpu.passCount > 1; }}},
});

}  // namespace faults
