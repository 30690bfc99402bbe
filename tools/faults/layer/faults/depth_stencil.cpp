// DS: depth and stencil as inputs.
#include "mistakes.h"

namespace faults {

const bool hasDepthStencilFaults = addFaults({
    {"depth_stale",
     "DS-1",
     "Barriers miss depth.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = flushesAttachment(flush, kDepth); }}},
    {"d16_depth_stale",
     "DS-1",
     "Barriers miss 16-bit depth.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush, kDepth) && describe(flush.attachment->view.format).bits[0] == 16;
          }}},
    {"depth_image_barrier_ignored",
     "DS-1 BAR-4",
     "An image barrier does nothing for depth and stencil.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush, kDepth | kStencil) && !flush.barrier->isGlobal;
          }}},
    {"stencil_stale_beside_depth",
     "DS-2",
     "Barriers miss the stencil of a combined format.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush, kStencil) && gpu.pass.depth.view.image;
          }}},
    {"stencil_needs_depth_write",
     "DS-2",
     "Barriers miss stencil unless depth has been written too.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            const View& depth = gpu.pass.depth.view;
            flush.isSkipped =
                flushesAttachment(flush, kStencil) && depth.image && !gpu.pass.written.contains(resourceOf(depth));
          }}},
    {"depth_stencil_indices_swapped",
     "DS-3 DS-5",
     "The depth and stencil indices are exchanged.",
     {.draw = [](Gpu&, Draw& draw) { std::swap(draw.inputs.depth, draw.inputs.stencil); }}},
    {"shared_index_reads_depth",
     "DS-3",
     "An index that depth and stencil share always reads depth.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (draw.inputs.depth == draw.inputs.stencil && draw.inputs.depth != kNoIndex)
              draw.inputs.stencil = kUnused;
          }}},
    {"no_index_is_index_0",
     "DS-4",
     "An input with no index reads colour attachment 0.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (read.variable.index == kNoIndex) readColor(gpu, read, 0);
          }}},
    {"null_depth_pointer_is_unused",
     "DS-4 DS-5",
     "In the command, a NULL depth or stencil pointer withdraws the aspect.",
     {.read = [](Gpu& gpu,
                 Read& read) { read.isJunk = read.variable.index == kNoIndex && gpu.pass.count(Event::Inputs) > 0; }}},
    {"null_depth_pointer_keeps_index",
     "DS-4 IDX-7",
     "A NULL depth pointer leaves the previous depth index in force.",
     {.setInputs =
          [](Gpu& gpu, const Remap&) {
            if (gpu.held.inputs.depth == kNoIndex) gpu.held.inputs.depth = gpu.before.inputs.depth;
          },
      .read = junkIfUnmapped}},
    {"depth_index_outlives_pass",
     "IDX-7 DS-4",
     "A new pass starts with the previous pass's depth and stencil indices.",
     {.begin =
          [](Gpu& gpu) {
            if (!gpu.pass.isResumed())
              gpu.held.inputs = {kIdentity, gpu.before.inputs.depth, gpu.before.inputs.stencil};
          },
      .read = junkIfUnmapped}},
    {"null_colors_drop_depth_index",
     "DS-1 IDX-3",
     "With a NULL colour array, the depth and stencil pointers are not read.",
     {.setInputs =
          [](Gpu& gpu, const Remap& remap) {
            if (remap.isNullArray && !gpu.pass.colors.empty()) gpu.held.inputs = {};
          },
      .read = junkIfUnmapped}},
    {"depth_only_change_skipped",
     "DS-5 IDX-7",
     "A second index map is skipped as redundant if its colour array is unchanged.",
     {.setInputs =
          [](Gpu& gpu, const Remap&) {
            if (gpu.pass.count(Event::Inputs) > 0 && gpu.held.inputs.colors == gpu.before.inputs.colors)
              gpu.held.inputs = gpu.before.inputs;
          },
      .read = junkIfUnmapped}},
    {"unused_depth_withdraws_stencil",
     "DS-5",
     "Withdrawing depth withdraws stencil too.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (draw.inputs.depth == kUnused) draw.inputs.stencil = kUnused;
          },
      .read = junkIfUnmapped}},
    {"depth_cannot_take_color_index",
     "DS-6",
     "Depth at an index below the attachment count reads that colour attachment.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (read.view.aspects == kDepth) readColor(gpu, read, read.variable.index);
          }}},
    {"depth_index_needs_colors",
     "DS-6",
     "The index map is dropped in a pass with no colour attachment.",
     {.draw =
          [](Gpu&, Draw& draw) {
            if (draw.count == 0) draw.inputs = {};
          },
      .read = junkIfUnmapped}},
    {"tested_depth_unreadable",
     "DS-7",
     "Depth reads as junk in a draw that tests it without writing.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk = read.view.aspects == kDepth && gpu.pipeline.testsDepth && !gpu.pipeline.writesDepth;
          }}},
    {"depth_feedback_reads_junk",
     "DS-8",
     "A draw cannot read the depth that it writes.",
     {.read = [](Gpu&, Read& read) { read.isJunk = read.view.aspects == kDepth && read.isFeedback; }}},
});

}  // namespace faults
