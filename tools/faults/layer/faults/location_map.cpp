// LOC: the location map is misread, lost or kept too long.
#include "mistakes.h"

namespace faults {

const bool hasLocationMapFaults = addFaults({
    {"draws_nothing",
     "LOC-1",
     "No draw writes a colour attachment.",
     {.draw = [](Gpu&, Draw& draw) { draw.locations = kAllUnused; }}},
    {"locations_ignored",
     "LOC-2",
     "Location i always feeds attachment i.",
     {.draw = [](Gpu&, Draw& draw) { draw.locations = kIdentity; }}},
    {"locations_backwards",
     "LOC-2",
     "The array is read as indexed by location.",
     {.draw = [](Gpu&, Draw& draw) { draw.locations = backwards(draw.locations, draw.count); }}},
    {"locations_backwards_past_four",
     "LOC-2",
     "The array is read backwards when there are more than four attachments.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (draw.count > 4) draw.locations = backwards(draw.locations, draw.count);
          }}},
    {"eighth_location_lost",
     "LOC-2",
     "The eighth attachment gets nothing unless its location is 7.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (draw.locations[7] != 7) draw.locations[7] = kUnused;
          }}},
    {"location_7_is_unused",
     "LOC-2 LOC-7",
     "Locations are kept in three bits, with 7 for unused, once a map is set.",
     {.setLocations = [](Gpu& gpu, const Remap&) { std::ranges::replace(gpu.held.locations, 7u, kUnused); }}},
    {"identity_judged_by_first_entry",
     "LOC-2",
     "A map that starts with 0 is taken for identity.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (draw.locations[0] == 0) draw.locations = kIdentity;
          }}},
    {"null_locations_unused",
     "LOC-3",
     "A NULL location array unmaps every attachment.",
     {.setLocations =
          [](Gpu& gpu, const Remap& remap) {
            if (remap.isNullArray) gpu.held.locations = kAllUnused;
          }},
     kLavapipeNext},
    {"null_locations_keep_map",
     "LOC-3",
     "A NULL location array leaves the previous map in force.",
     {.setLocations =
          [](Gpu& gpu, const Remap& remap) {
            if (remap.isNullArray) gpu.held.locations = gpu.before.locations;
          }},
     kLavapipeNext},
    {"identity_locations_keep_map",
     "LOC-8",
     "Setting identity is skipped as redundant, even after a remap.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            if (!isRemapped(gpu)) gpu.held.locations = gpu.before.locations;
          }}},
    {"unused_location_is_identity",
     "LOC-4",
     "An unmapped attachment takes its default location, if that is free.",
     {.draw =
          [](Gpu&, Draw& draw) {
            for (uint32_t place = 0; place < draw.count; ++place) {
              if (draw.locations[place] == kUnused && holderOf(draw.locations, draw.count, place) == kUnused)
                draw.locations[place] = place;
            }
          }}},
    {"unused_location_keeps_old",
     "LOC-4 LOC-8",
     "An entry that becomes unused keeps the location that an earlier remap gave it.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            for (size_t place = 0; gpu.pass.count(Event::Locations) > 0 && place < kMostColors; ++place) {
              const uint32_t old = gpu.before.locations[place];
              if (gpu.held.locations[place] == kUnused && holderOf(gpu.held.locations, kMostColors, old) == kUnused)
                gpu.held.locations[place] = old;
            }
          }}},
    {"locations_stop_at_unused",
     "LOC-4",
     "The array is read only as far as its first unused entry.",
     {.draw =
          [](Gpu&, Draw& draw) {
            std::fill(std::ranges::find(draw.locations, kUnused), draw.locations.end(), kUnused);
          }}},
    {"all_unused_is_null",
     "LOC-4",
     "A map with no location in use is taken for identity.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (std::equal(kAllUnused.begin(), kAllUnused.begin() + draw.count, draw.locations.begin()))
              draw.locations = kIdentity;
          }}},
    {"null_view_shifts_locations",
     "LOC-5",
     "Attachments after a null view take the entries before their own.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            const ColorMap given = draw.locations;
            size_t next = 0;
            for (const Attachment& color : gpu.pass.colors)
              draw.locations[color.place] = color.view.image ? given[next++] : kUnused;
          }}},
    {"sparse_locations_packed",
     "LOC-7 LOC-4",
     "Gaps between locations are closed.",
     {.draw = [](Gpu&, Draw& draw) { draw.locations = packed(draw.locations, draw.count); }}},
    {"high_location_dropped",
     "LOC-7",
     "A location at or above the attachment count is not written.",
     {.draw =
          [](Gpu&, Draw& draw) {
            std::ranges::replace_if(draw.locations, [&](uint32_t at) { return at >= draw.count; }, kUnused);
          }},
     kLavapipeNext},
    {"locations_a_draw_late",
     "LOC-8",
     "A remap between two draws takes effect one draw late.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pass.count(Event::Draw) > 0) draw.locations = gpu.mapsOfLastDraw->locations;
          }}},
    {"second_remap_ignored",
     "LOC-8",
     "The second location map of a pass is dropped.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.count(Event::Locations) == 1) gpu.held.locations = gpu.before.locations;
          }}},
    {"fifth_remap_ignored",
     "LOC-8",
     "A pass has room for four location maps, and drops the rest.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.count(Event::Locations) >= 4) gpu.held.locations = gpu.before.locations;
          }}},
    {"remaps_compose",
     "LOC-8",
     "A new map permutes the previous one and does not replace it.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            for (uint32_t& at : gpu.held.locations)
              if (at < kMostColors) at = gpu.before.locations[at];
          }}},
    {"first_of_two_remaps_wins",
     "LOC-8",
     "Of two location maps with no draw between, the first stays.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            const bool isPending =
                gpu.pass.count(Event::Locations) > 0 && !gpu.pass.hasSince(Event::Draw, Event::Locations);
            if (isPending && !gpu.pass.hasSince(Event::Secondary, Event::Locations))
              gpu.held.locations = gpu.before.locations;
          }}},
    {"locations_last_one_draw",
     "LOC-8 BAR-10",
     "The map returns to identity after a draw.",
     {.draw = [](Gpu& gpu, Draw&) { gpu.held.locations = kIdentity; }}},
    {"unmapping_loses_contents",
     "LOC-9",
     "An attachment that is unmapped and mapped again has lost its contents.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            spoilEach(gpu, [&](const Attachment& at) {
              return at.place != kUnused && gpu.before.locations[at.place] == kUnused && !hasNoLocation(gpu, at);
            });
          }}},
    {"locations_outlive_pass",
     "LOC-10",
     "A new pass starts with the previous pass's locations.",
     {.begin =
          [](Gpu& gpu) {
            if (!gpu.pass.object && !gpu.pass.isResumed()) gpu.held.locations = gpu.before.locations;
          }}},
    {"repeated_locations_skipped",
     "LOC-10",
     "A new pass resets the map, but not the copy that filters repeated commands.",
     {.setLocations =
          [](Gpu& gpu, const Remap&) {
            const bool isFirstCommand = gpu.pass.count(Event::Locations) == 0;
            if (isFirstCommand && gpu.mapsOfLastDraw && gpu.mapsOfLastDraw->locations == gpu.held.locations)
              gpu.held.locations = kIdentity;
          }}},
});

}  // namespace faults
