// IDX: the input index map is misread, lost or kept too long.
#include "mistakes.h"

namespace faults {

const bool hasInputMapFaults = addFaults({
    {"inputs_ignored",
     "IDX-2",
     "Input index i always reads attachment i.",
     {.draw = [](Gpu&, Draw& draw) { draw.inputs.colors = kIdentity; }}},
    {"inputs_backwards",
     "IDX-2",
     "The array is read as indexed by input index.",
     {.draw = [](Gpu&, Draw& draw) { draw.inputs.colors = backwards(draw.inputs.colors, draw.count); }}},
    {"eighth_input_lost",
     "IDX-2",
     "The eighth attachment reads as junk unless its index is 7.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk = read.attachment && read.attachment->place == 7 && gpu.held.inputs.colors[7] != 7;
          }}},
    {"null_inputs_keep_map",
     "IDX-3",
     "A NULL index array leaves the previous colour indices in force.",
     {.setInputs =
          [](Gpu& gpu, const Remap& remap) {
            if (remap.isNullArray) gpu.held.inputs.colors = gpu.before.inputs.colors;
          }}},
    {"identity_inputs_keep_map",
     "IDX-3 IDX-7",
     "Spelling out identity is skipped as redundant, even after a remap.",
     {.setInputs =
          [](Gpu& gpu, const Remap& remap) {
            if (!remap.isNullArray && gpu.held.inputs == InputMap()) gpu.held.inputs = gpu.before.inputs;
          }}},
    {"unused_input_is_identity",
     "IDX-4",
     "A withdrawn attachment keeps its default index, ahead of later attachments.",
     {.draw =
          [](Gpu&, Draw& draw) {
            for (uint32_t place = 0; place < draw.count; ++place)
              if (draw.inputs.colors[place] == kUnused) draw.inputs.colors[place] = place;
          }}},
    {"unused_input_not_written",
     "IDX-4",
     "An attachment that is withdrawn as an input is not written either.",
     {.draw =
          [](Gpu&, Draw& draw) {
            for (size_t place = 0; place < draw.count; ++place)
              if (draw.inputs.colors[place] == kUnused) draw.colors[place].mask = 0;
          }}},
    {"inputs_follow_locations",
     "IDX-5",
     "Until indices are set, they follow the locations.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pass.count(Event::Inputs) == 0) draw.inputs.colors = draw.locations;
          }}},
    {"inputs_through_locations",
     "IDX-5",
     "When both maps reorder, the index map is looked up by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (draw.inputs.colors == kIdentity || hasUnused(draw.locations)) return;
            for (size_t place = 0; place < draw.count; ++place)
              draw.inputs.colors[place] = gpu.held.inputs.colors.at(draw.locations[place]);
          }}},
    {"locations_reset_inputs",
     "IDX-5",
     "Setting locations resets the input indices.",
     {.setLocations = [](Gpu& gpu, const Remap&) { gpu.held.inputs = {}; }}},
    {"inputs_reset_locations",
     "IDX-5",
     "Setting input indices resets the locations.",
     {.setInputs = [](Gpu& gpu, const Remap&) { gpu.held.locations = kIdentity; }}},
    {"unmapped_unreadable",
     "IDX-5",
     "An attachment with no location reads as junk.",
     {.read = [](Gpu& gpu, Read& read) { read.isJunk = read.attachment && hasNoLocation(gpu, *read.attachment); }}},
    {"sparse_inputs_packed",
     "IDX-6 IDX-4",
     "Gaps between input indices are closed.",
     {.draw = [](Gpu&, Draw& draw) { draw.inputs.colors = packed(draw.inputs.colors, draw.count); }}},
    {"high_input_dropped",
     "IDX-6",
     "A colour index at or above the attachment count reads as junk.",
     {.read = [](Gpu& gpu,
                 Read& read) { read.isJunk = isColor(read) && read.variable.index >= gpu.pass.colors.size(); }}},
    {"input_index_in_three_bits",
     "IDX-6",
     "An attachment at an index above 7 reads as junk.",
     {.read =
          [](Gpu&, Read& read) {
            read.isJunk = read.attachment && read.variable.index > 7 && read.variable.index != kNoIndex;
          }}},
    {"inputs_a_draw_late",
     "IDX-7",
     "A second index map takes effect one draw late.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pass.count(Event::Inputs) > 1 && gpu.pass.count(Event::Draw) > 0)
              draw.inputs = gpu.mapsOfLastDraw->inputs;
          }}},
    {"third_index_map_ignored",
     "IDX-7",
     "The third index map of a pass is dropped.",
     {.setInputs =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.count(Event::Inputs) == 2) gpu.held.inputs = gpu.before.inputs;
          }}},
    {"inputs_outlive_pass",
     "IDX-7",
     "A new pass starts with the previous pass's colour indices.",
     {.begin =
          [](Gpu& gpu) {
            if (!gpu.pass.isResumed()) gpu.held.inputs.colors = gpu.before.inputs.colors;
          }}},
    {"clear_resets_inputs",
     "IDX-7 BAR-8",
     "vkCmdClearAttachments leaves the input indices at their defaults.",
     {.clear = [](Gpu& gpu, VkClearAttachment&) { gpu.held.inputs = {}; }}},
    {"array_takes_next_attachments",
     "IDX-8",
     "Only the first element of an array is mapped; the rest read the attachments after it.",
     {.read =
          [](Gpu& gpu, Read& read) {
            const auto& colors = gpu.pass.colors;
            const uint32_t first = holderOf(gpu.held.inputs.colors, colors.size(), read.variable.index);
            if (read.element > 0 && first != kUnused) readColor(gpu, read, (first + read.element) % colors.size());
          }}},
    {"binding_taken_for_index",
     "IDX-9",
     "A binding that runs against the order of the indices is taken for the index.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (read.variable.binding > read.variable.index)
              readColor(gpu, read, holderOf(gpu.held.inputs.colors, gpu.pass.colors.size(), read.variable.binding));
          }}},
    {"second_set_unmapped",
     "IDX-9",
     "Inputs outside set 0 ignore the index map.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (read.variable.set > 0) readColor(gpu, read, read.variable.index);
          }}},
    {"read_only_input_from_tile",
     "IDX-10",
     "An index that no attachment has reads attachment 0, and not its descriptor.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (!read.attachment) readColor(gpu, read, 0);
          }}},
});

}  // namespace faults
