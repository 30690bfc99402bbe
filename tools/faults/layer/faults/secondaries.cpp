// SEC: secondary command buffers.
#include "mistakes.h"

namespace faults {

const bool hasSecondaryFaults = addFaults({
    {"locations_not_inherited",
     "SEC-1",
     "A secondary ignores the locations that it inherits.",
     {.inherit = [](Gpu& gpu, const Secondary&) { gpu.held.locations = kIdentity; }}},
    {"inputs_not_inherited",
     "SEC-1",
     "A secondary ignores the input indices that it inherits.",
     {.inherit = [](Gpu& gpu, const Secondary&) { gpu.held.inputs = {}; }}},
    {"depth_index_not_inherited",
     "SEC-1 DS-1",
     "A secondary inherits the colour indices, but not those of depth and stencil.",
     {.inherit = [](Gpu& gpu, const Secondary&) { gpu.held.inputs = {gpu.held.inputs.colors}; },
      .read = junkIfUnmapped}},
    {"unused_not_inherited",
     "SEC-1 LOC-4",
     "A secondary drops an inherited location map that has an unused entry.",
     {.inherit =
          [](Gpu& gpu, const Secondary&) {
            if (hasUnused(gpu.held.locations)) gpu.held.locations = kIdentity;
          }}},
    {"early_chained_maps_missed",
     "SEC-1",
     "Maps that are chained before the rendering structure are not found.",
     {.inherit =
          [](Gpu& gpu, const Secondary& secondary) {
            if (secondary.chainsMapsFirst) gpu.held = {};
          }}},
    {"secondary_clear_by_location",
     "SEC-1 LOC-15",
     "In a secondary, a clear goes to the attachment numbered like its location.",
     {.clear =
          [](Gpu& gpu, VkClearAttachment& clear) {
            const uint32_t location = gpu.held.locations[clear.colorAttachment];
            if (continuesInSecondary(gpu) && location < gpu.pass.colors.size()) clear.colorAttachment = location;
          }}},
    {"secondary_keeps_old_recording",
     "SEC-2",
     "A secondary that is recorded again keeps the locations of its first recording.",
     {.inherit =
          [](Gpu& gpu, const Secondary& secondary) {
            if (secondary.inheritedEarlier) gpu.held.locations = secondary.inheritedEarlier->locations;
          }}},
    {"secondary_barrier_ignored",
     "SEC-3",
     "Barriers in a secondary that continues a pass do nothing.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = continuesInSecondary(gpu); }}},
    {"leading_barrier_dropped",
     "SEC-3",
     "A barrier is dropped if its command buffer has drawn nothing since a secondary ran.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped = gpu.pass.count(Event::Secondary) > 0 && !gpu.pass.hasSince(Event::Draw, Event::Secondary);
          }}},
    {"later_secondary_keeps_maps",
     "SEC-4",
     "A later secondary of a pass runs with the maps of the previous draw.",
     {.inherit =
          [](Gpu& gpu, const Secondary& secondary) {
            if (secondary.continuesPass && gpu.pass.count(Event::Secondary) > 0 && gpu.mapsOfLastDraw)
              gpu.held = *gpu.mapsOfLastDraw;
          }}},
    {"remap_after_secondary_skipped",
     "SEC-4 SEC-1 SEC-3",
     "A secondary resets the primary's locations, and setting the same again is skipped.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.events.back() == Event::Secondary && gpu.held.locations == gpu.before.locations)
              gpu.held.locations = kIdentity;
          }}},
    {"own_pass_takes_inheritance",
     "SEC-5",
     "A pass that a secondary begins starts with the chained locations.",
     {.begin =
          [](Gpu& gpu) {
            if (gpu.secondary) gpu.held.locations = gpu.secondary->inherited.locations;
          }}},
    {"secondary_cannot_set_inputs",
     "SEC-5",
     "A secondary with its own pass ignores the command that sets input indices.",
     {.setInputs =
          [](Gpu& gpu, const Remap&) {
            if (gpu.secondary) gpu.held.inputs = {};
          }}},
});

}  // namespace faults
