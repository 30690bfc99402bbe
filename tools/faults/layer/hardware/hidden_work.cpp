// Clears, resolves and reloads are draws of the driver's own, and command streams are patched when they are submitted.
#include "conditions.h"

namespace faults {

static bool hasLoadOp(const Attachment& at, VkAttachmentLoadOp load) { return at.view.image && at.info.loadOp == load; }

static bool followsClear(const Gpu& gpu, VkImageAspectFlags aspects, bool coversArea) {
  return std::ranges::any_of(historyOf(gpu).clears, [&](const auto& entry) {
    const auto& [resource, clear] = entry;
    return resource.aspect & aspects && clear.coversArea == coversArea && clear.draws == historyOf(gpu).draws.size();
  });
}

static size_t resolveCount(const Gpu& gpu) {
  return std::ranges::count_if(gpu.pass.colors, [](const Attachment& at) { return at.resolveTarget.image != nullptr; });
}

static void loseResolve(const Gpu& gpu, Store& store) { store.lostResolve = gpu.pass.area; }

// clang-format off
const bool hasHiddenWorkFaults = addHardwareFaults("hidden_work", {
    {"partial_clear_loses_locations",
     "LOC-15 LOC-8",
     "A clear of part of the area is a draw, which leaves the locations at identity.",
     ON_DRAW(followsClear(gpu, kColor, false) && !gpu.pass.hasSince(Event::Locations, Event::Clear),
             forgetLocations(draw))},
    {"depth_clear_loses_indices",
     "IDX-7 BAR-8",
     "A clear of depth or stencil leaves the indices at identity.",
     ON_DRAW((followsClear(gpu, kDepth | kStencil, true) || followsClear(gpu, kDepth | kStencil, false)) &&
             !gpu.pass.hasSince(Event::Inputs, Event::Clear), forgetIndices(draw))},
    {"reload_loses_first_locations",
     "LOC-8 LS-1",
     "A partial area is loaded by a draw, which undoes the locations of the first real one.",
     ON_DRAW(historyOf(gpu).draws.empty() && areaExceeds(gpu, 16) && draw.count > 0 &&
             hasLoadOp(gpu.pass.colors[0], VK_ATTACHMENT_LOAD_OP_LOAD) && !coversImage(gpu, gpu.pass.colors[0].view),
             forgetLocations(draw))},
    {"load_op_none_hides_writes",
     "BAR-1 LS-3",
     "An attachment with LOAD_OP_NONE gets no place in the tile.",
     ON_READ(isAfterDraw(gpu, read) && hasLoadOp(*read.attachment, VK_ATTACHMENT_LOAD_OP_NONE), readMemory(gpu, read))},
    {"load_op_none_on_one_aspect",
     "DS-1 LS-1",
     "LOAD_OP_NONE on depth or stencil keeps the other from being loaded.",
     ON_READ(isCombined(read.view) && isAfterLoad(gpu, read) &&
             hasLoadOp(isDepth(read) ? gpu.pass.stencil : gpu.pass.depth, VK_ATTACHMENT_LOAD_OP_NONE), readJunk(read))},
    {"clear_of_one_aspect_hides_other",
     "DS-1 LS-1",
     "A clear of depth or stencil keeps the other from being loaded.",
     ON_READ(isCombined(read.view) && isAfterLoad(gpu, read) &&
             hasLoadOp(isDepth(read) ? gpu.pass.stencil : gpu.pass.depth, VK_ATTACHMENT_LOAD_OP_CLEAR),
             readJunk(read))},
    {"second_resolve_lost",
     "MS-4",
     "Only the first of several attachments that were read is resolved.",
     ON_STORE(resolvesRead(gpu, store) && resolveCount(gpu) > 1 && store.attachment.place != 0,
              loseResolve(gpu, store))},
    {"resolve_to_upper_subresource",
     "MS-4 IDX-13",
     "A resolve of what was read misses a level or layer above 0.",
     ON_STORE(resolvesRead(gpu, store) &&
              store.attachment.resolveTarget.level + store.attachment.resolveTarget.baseLayer > 0,
              loseResolve(gpu, store))},
    {"resolve_of_unstored_lost",
     "MS-4 LS-2",
     "Samples that were read and are not stored are discarded before their resolve.",
     ON_STORE(resolvesRead(gpu, store) && store.attachment.info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE,
              loseResolve(gpu, store))},
    {"resolve_of_read_depth_lost",
     "MS-4 DS-1",
     "Depth that was read is not resolved.",
     ON_STORE(resolvesRead(gpu, store) && store.attachment.view.aspects == kDepth, loseResolve(gpu, store))},
    {"implicit_samples_lose_locations",
     "LOC-2 MS-1",
     "Multisampled rendering to single-sample images ignores the locations.",
     ON_DRAW(gpu.pass.rendersToSingleSample, forgetLocations(draw))},
    {"patched_only_once",
     "BAR-1",
     "Inputs are patched at submission, which breaks the second one.",
     JUNK_AT_SUBMISSION(read.attachment, submission.earlier > 0)},
    {"simultaneous_use_not_patched",
     "BAR-1",
     "A command buffer for simultaneous use is copied without its patches.",
     JUNK_AT_SUBMISSION(read.attachment, submission.usage & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT)},
    {"submit_2_not_patched",
     "SUS-2",
     "vkQueueSubmit2 does not join a pass across command buffers.",
     JUNK_AT_SUBMISSION(read.attachment && gpu.hasChangedPrimary && gpu.pass.isResumed(), submission.isSubmit2)},
    {"nested_secondary_not_patched",
     "SEC-1",
     "The inputs of a nested secondary are not patched.",
     JUNK_AT_SUBMISSION(read.attachment, submission.nesting > 1)},
    {"timestamp_splits_pass",
     "BAR-10",
     "A timestamp splits the pass, and the tile is lost.",
     ON_READ(historyOf(gpu).hasTimestamp && isAfterDraw(gpu, read), readMemory(gpu, read))},
});
// clang-format on

}  // namespace faults
