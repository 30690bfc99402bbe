// SUS: suspending and resuming.
#include "mistakes.h"

namespace faults {

const bool hasSuspensionFaults = addFaults({
    {"resume_keeps_locations",
     "SUS-1",
     "The locations survive a suspension.",
     {.begin =
          [](Gpu& gpu) {
            if (gpu.pass.isResumed()) gpu.held.locations = gpu.before.locations;
          }}},
    {"resume_keeps_inputs",
     "SUS-1",
     "The input indices survive a suspension.",
     {.begin =
          [](Gpu& gpu) {
            if (gpu.pass.isResumed()) gpu.held.inputs = gpu.before.inputs;
          }}},
    {"next_primary_keeps_maps",
     "SUS-1",
     "Both maps survive a suspension that crosses command buffers.",
     {.begin =
          [](Gpu& gpu) {
            if (gpu.pass.isResumed() && gpu.hasChangedPrimary) gpu.held = gpu.before;
          }}},
    {"locations_fixed_after_resume",
     "SUS-1",
     "A resumed pass ignores the command that sets locations.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.isResumed()) gpu.held.locations = kIdentity;
          }}},
    {"inputs_fixed_after_resume",
     "SUS-1",
     "A resumed pass ignores the command that sets input indices.",
     {.setInputs =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.isResumed()) gpu.held.inputs = {};
          }}},
    {"resume_loads_again",
     "SUS-2",
     "Resuming repeats the load operations.",
     {.begin = [](Gpu& gpu) { gpu.pass.flags &= ~VK_RENDERING_RESUMING_BIT; }}},
    {"suspend_applies_store_op",
     "SUS-2 LS-2",
     "Suspending discards attachments that have STORE_OP_DONT_CARE.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu, [&](const Attachment& at) {
              return gpu.pass.suspends() && at.info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE;
            });
          }}},
    {"suspend_loses_unmapped",
     "SUS-2 LOC-9",
     "Suspending loses the attachments that have no location.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu, [&](const Attachment& at) { return gpu.pass.suspends() && hasNoLocation(gpu, at); });
          }}},
    {"suspend_loses_stencil",
     "SUS-2 DS-2",
     "Suspending loses stencil.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu,
                            [&](const Attachment& at) { return gpu.pass.suspends() && at.view.aspects == kStencil; });
          }}},
    {"resumed_pass_not_resolved",
     "SUS-2 MS-4",
     "A resumed pass has forgotten its colour resolves.",
     {.begin =
          [](Gpu& gpu) {
            for (Attachment& color : gpu.pass.colors)
              if (gpu.pass.isResumed()) color.info.resolveMode = VK_RESOLVE_MODE_NONE;
          }}},
    {"resume_forgets_writes",
     "SUS-3",
     "A barrier after a resume is dropped if nothing has been drawn since.",
     {.flush = [](Gpu& gpu,
                  Flush& flush) { flush.isSkipped = gpu.pass.isResumed() && gpu.pass.count(Event::Draw) == 0; }}},
    {"suspend_drops_barrier",
     "SUS-3",
     "Barriers do nothing in the part of a pass that will be suspended.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = flush.barrier && gpu.pass.suspends(); }}},
});

}  // namespace faults
