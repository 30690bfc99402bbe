// FB, ROA and M10: a draw reads the attachment that it writes.
#include "mistakes.h"

namespace faults {

const bool hasFeedbackFaults = addFaults({
    {"feedback_reads_junk",
     "FB-1",
     "A draw cannot read an attachment that it writes.",
     {.read = [](Gpu&, Read& read) { read.isJunk = read.isFeedback; }}},
    {"feedback_detected_by_number",
     "FB-1 IDX-5",
     "Feedback works only where the location equals the input index.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk =
                read.isFeedback && isColor(read) && gpu.held.locations[read.attachment->place] != read.index();
          }}},
    {"repeated_draw_barrier_dropped",
     "FB-2",
     "A barrier is dropped when the draw before it reuses the pipeline of the one before that.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped =
                gpu.pass.hasSince(Event::Draw, Event::Barrier) && !gpu.pass.hasSince(Event::Bind, Event::Barrier);
          }}},
    {"feedback_breaks_blending",
     "FB-3",
     "An attachment that is read, written and blended reads as junk.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk = read.isFeedback && isColor(read) && gpu.pipeline.colors[read.attachment->place].blends;
          }}},
    {"color_order_ignored",
     "ROA-1",
     "The colour rasterization-order flag has no effect.",
     {.read = [](Gpu&, Read& read) { read.isOrdered &= read.view.aspects != kColor; }, .flush = flushCorrectly}},
    {"order_lost_in_libraries",
     "ROA-1 PIPE-3",
     "Rasterization-order flags are lost when libraries are linked.",
     {.read = [](Gpu& gpu, Read& read) { read.isOrdered &= !gpu.pipeline.isLinked(); }, .flush = flushCorrectly}},
    {"order_within_draw_only",
     "ROA-1",
     "A draw that reads in order, but does not write what it reads, misses earlier draws.",
     {.read = [](Gpu&, Read& read) { read.isOrdered &= read.isFeedback; }, .flush = flushCorrectly}},
    {"ordered_reads_ignore_indices",
     "ROA-1 IDX-2",
     "Reads in rasterization order ignore the index map.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.ordered & kColor) draw.inputs.colors = kIdentity;
          }}},
    {"depth_order_ignored",
     "ROA-2",
     "The depth rasterization-order flag has no effect.",
     {.read = [](Gpu&, Read& read) { read.isOrdered &= read.view.aspects != kDepth; }, .flush = flushCorrectly}},
    {"stencil_order_needs_depth_flag",
     "ROA-2",
     "Stencil is ordered only if the depth flag is set too.",
     {.read = [](Gpu& gpu,
                 Read& read) { read.isOrdered &= read.view.aspects != kStencil || gpu.pipeline.ordered & kDepth; },
      .flush = flushCorrectly}},
    {"multisample_order_ignored",
     "ROA-3",
     "Rasterization order is not kept with several samples.",
     {.read = [](Gpu& gpu, Read& read) { read.isOrdered &= !isMultisampled(gpu); }, .flush = flushCorrectly}},
    {"feedback_always_needs_flag",
     "M10-1",
     "Feedback needs the attachment's flag, even without the control bit.",
     {.read =
          [](Gpu&, Read& read) {
            read.isJunk = read.isFeedback && read.attachment && !read.attachment->hasFeedbackFlag;
          }},
     kLavapipeNext},
    {"feedback_flag_by_location",
     "M10-2",
     "The feedback flags are indexed by location.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (!gpu.pass.controlsFeedback() || !read.isFeedback || !isColor(read)) return;
            const uint32_t location = gpu.held.locations[read.attachment->place];
            read.isJunk = location >= gpu.pass.colors.size() || !gpu.pass.colors[location].hasFeedbackFlag;
          }},
     kLavapipeNext},
    {"depth_feedback_flag_ignored",
     "M10-2",
     "The feedback flag of depth and stencil is not looked at.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk = gpu.pass.controlsFeedback() && read.isFeedback && read.view.aspects != kColor;
          }},
     kLavapipeNext},
    {"barrier_needs_feedback_flag",
     "M10-3",
     "With the control bit, a barrier covers only the flagged attachments.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            flush.isSkipped =
                gpu.pass.controlsFeedback() && flushesAttachment(flush) && !flush.attachment->hasFeedbackFlag;
          }},
     kLavapipeNext},
});

}  // namespace faults
