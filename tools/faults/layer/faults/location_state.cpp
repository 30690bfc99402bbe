// LOC: state and operations that belong to an attachment follow its location.
#include "mistakes.h"

namespace faults {

const bool hasLocationStateFaults = addFaults({
    {"undeclared_output_written",
     "LOC-6",
     "An attachment at a location that the shader lacks is overwritten.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            const auto& locations = gpu.pipeline.fragment->locations;
            spoilEach(gpu, [&](const Attachment& at) {
              if (at.place == kUnused || hasNoLocation(gpu, at) || !draw.colors[at.place].mask) return false;
              return !locations.contains(draw.locations[at.place]);
            });
          }}},
    {"blend_enable_by_location",
     "LOC-11",
     "Blend enables are indexed by location.",
     {.draw = [](Gpu&, Draw& draw) { indexByLocation(draw, &ColorState::blends); }}},
    {"blend_equation_by_location",
     "LOC-11",
     "Dynamic blend equations are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.hasDynamicColors) indexByLocation(draw, &ColorState::equation);
          }}},
    {"blend_lost_past_fourth",
     "LOC-11 LOC-2 IDX-2 BAR-1",
     "A remapped attachment after the fourth does not blend.",
     {.draw =
          [](Gpu&, Draw& draw) {
            for (uint32_t place = 4; place < draw.count; ++place)
              draw.colors[place].blends &= draw.locations[place] == place;
          }}},
    {"static_mask_by_location",
     "LOC-12",
     "The write masks of a pipeline are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (!gpu.pipeline.hasDynamicColors) indexByLocation(draw, &ColorState::mask);
          }}},
    {"dynamic_mask_by_location",
     "LOC-12 LOC-11",
     "Dynamic write masks are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.hasDynamicColors) indexByLocation(draw, &ColorState::mask);
          }}},
    {"dynamic_mask_stale_after_remap",
     "LOC-12 LOC-8",
     "Dynamic masks that are not set again stay at the locations of the previous draw.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            const Pass& pass = gpu.pass;
            if (!gpu.pipeline.hasDynamicColors || !pass.hasSince(Event::Locations, Event::Draw) ||
                pass.hasSince(Event::ColorState, Event::Draw))
              return;
            for (uint32_t& at : draw.locations)
              at = at == kUnused ? at : holderOf(gpu.mapsOfLastDraw->locations, draw.count, at);
            indexByLocation(draw, &ColorState::mask);
            draw.locations = gpu.held.locations;
          }},
     kLavapipeNext},
    {"static_enable_by_location",
     "LOC-13",
     "The write enables of a pipeline are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (!gpu.pipeline.hasDynamicColors) indexByLocation(draw, &ColorState::isEnabled);
          }}},
    {"dynamic_enable_by_location",
     "LOC-13 LOC-11",
     "Dynamic write enables are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.hasDynamicColors) indexByLocation(draw, &ColorState::isEnabled);
          }}},
    {"components_by_location",
     "LOC-14",
     "An output has only the components of the format whose index is its location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            for (size_t place = 0; place < draw.count; ++place) {
              if (draw.locations[place] >= draw.count) continue;
              const View& view = gpu.pass.colors[draw.locations[place]].view;
              if (view.image) draw.colors[place].mask &= describe(view.format).components();
            }
          }}},
    {"wide_format_not_remapped",
     "LOC-14",
     "An attachment of 128 bits gets nothing from another location than its own.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            for (const Attachment& color : gpu.pass.colors) {
              if (describe(color.view.format).bytes == 16 && draw.locations[color.place] != color.place)
                draw.locations[color.place] = kUnused;
            }
          }}},
    {"clear_by_location",
     "LOC-15",
     "vkCmdClearAttachments takes its attachment index for a location.",
     {.clear =
          [](Gpu& gpu, VkClearAttachment& clear) {
            const uint32_t place = holderOf(gpu.held.locations, gpu.pass.colors.size(), clear.colorAttachment);
            if (place != kUnused) clear.colorAttachment = place;
          }}},
    {"clear_resets_locations",
     "LOC-15",
     "vkCmdClearAttachments leaves the locations at identity.",
     {.clear = [](Gpu& gpu, VkClearAttachment&) { gpu.held.locations = kIdentity; }}},
    {"depth_clear_resets_locations",
     "LOC-15 BAR-8 DS-1",
     "Clearing depth or stencil in the pass leaves the locations at identity.",
     {.clear =
          [](Gpu& gpu, VkClearAttachment& clear) {
            if (clear.aspectMask != kColor) gpu.held.locations = kIdentity;
          }}},
    {"unmapped_not_stored",
     "LOC-16",
     "An attachment that is unmapped at the end of the pass is not stored.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu, [&](const Attachment& at) { return hasEnded(gpu) && hasNoLocation(gpu, at); });
          }}},
    {"store_op_by_location",
     "LOC-16 LS-2",
     "Store operations are indexed by the last location.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu, [&](const Attachment& at) {
              const uint32_t other = hasEnded(gpu) && at.place != kUnused ? gpu.held.locations[at.place] : kUnused;
              return other < gpu.pass.colors.size() &&
                     gpu.pass.colors[other].info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE;
            });
          }}},
    {"unmapped_not_resolved",
     "LOC-16 MS-4",
     "An attachment that is unmapped at the end of the pass is not resolved.",
     {.end =
          [](Gpu& gpu) {
            for (const Attachment& color : gpu.pass.colors) {
              if (hasEnded(gpu) && color.info.resolveMode && hasNoLocation(gpu, color))
                spoilArea(gpu, gpu.objects.views[color.info.resolveImageView], gpu.pass.area);
            }
          }}},
    {"resolve_by_location",
     "LOC-16 MS-4",
     "A resolve reads the attachment whose index is its location, if their formats agree.",
     {.end =
          [](Gpu& gpu) {
            for (const Attachment& color : gpu.pass.colors) {
              if (!hasEnded(gpu) || !color.info.resolveMode ||
                  gpu.held.locations[color.place] >= gpu.pass.colors.size())
                continue;
              const View& source = gpu.pass.colors[gpu.held.locations[color.place]].view;
              if (source.format == color.view.format) resolveAgain(gpu, source, color);
            }
          }}},
    {"coverage_needs_attachment_0",
     "LOC-17",
     "Alpha-to-coverage is off when location 0 feeds another attachment than the first.",
     {.draw =
          [](Gpu&, Draw& draw) {
            const uint32_t place = holderOf(draw.locations, draw.count, 0);
            if (place != 0 && place != kUnused) draw.alphaToCoverage = false;
          }}},
    {"coverage_needs_claimed_location",
     "LOC-18",
     "Alpha-to-coverage is off when no attachment has location 0.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (holderOf(draw.locations, draw.count, 0) == kUnused) draw.alphaToCoverage = false;
          }},
     kLavapipeNext},
    {"second_source_lost",
     "LOC-19",
     "Once a map is set, the second blend source is the first.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pass.count(Event::Locations) == 0) return;
            for (VkBlendFactor* factor :
                 {&draw.colors[0].equation.srcColorBlendFactor, &draw.colors[0].equation.dstColorBlendFactor}) {
              if (*factor >= VK_BLEND_FACTOR_SRC1_COLOR) *factor = VK_BLEND_FACTOR_SRC_COLOR;
            }
          }}},
});

}  // namespace faults
