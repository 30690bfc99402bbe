// LAY: a layout, or a transition, loses contents.
#include "mistakes.h"

namespace faults {

constexpr VkImageLayout kLocalRead = VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ;

static void loseContentsIf(Gpu& gpu, const Transition& move, bool condition) {
  if (condition) spoilImage(gpu, move.image, move.range);
}

const bool hasLayoutFaults = addFaults({
    {"depth_stale_in_local_read",
     "LAY-1 DS-1",
     "Barriers miss depth that is in RENDERING_LOCAL_READ.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush, kDepth) && flush.attachment->info.imageLayout == kLocalRead;
          }}},
    {"general_is_not_local",
     "LAY-2",
     "Barriers miss attachments that are in GENERAL.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = flushesAttachment(flush) && flush.attachment->info.imageLayout == VK_IMAGE_LAYOUT_GENERAL;
          }}},
    {"first_layout_decides",
     "LAY-2 LAY-3",
     "Barriers miss colour attachments whose layout is not that of the first.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            if (flushesAttachment(flush, kColor))
              flush.isSkipped = flush.attachment->info.imageLayout != gpu.pass.attached[0].info.imageLayout;
          }}},
    {"entering_loses_contents",
     "LAY-3",
     "A transition from COLOR_ATTACHMENT_OPTIMAL to RENDERING_LOCAL_READ loses the contents.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            loseContentsIf(gpu, move, move.from == VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL && move.to == kLocalRead);
          }}},
    {"leaving_loses_contents",
     "LAY-3",
     "A transition from RENDERING_LOCAL_READ to SHADER_READ_ONLY_OPTIMAL loses the contents.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            loseContentsIf(gpu, move, move.from == kLocalRead && move.to == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
          }}},
    {"general_to_local_read_loses",
     "LAY-3 LAY-2",
     "A transition from GENERAL to RENDERING_LOCAL_READ loses the contents.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            loseContentsIf(gpu, move, move.from == VK_IMAGE_LAYOUT_GENERAL && move.to == kLocalRead);
          }}},
    {"legacy_transition_loses",
     "LAY-3",
     "vkCmdPipelineBarrier takes RENDERING_LOCAL_READ, as an old layout, for UNDEFINED.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            loseContentsIf(gpu, move, move.isLegacyCommand && move.from == kLocalRead);
          }}},
    {"transition_loses_stencil",
     "LAY-3 DS-2",
     "A transition from DEPTH_STENCIL_ATTACHMENT_OPTIMAL to RENDERING_LOCAL_READ loses stencil.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            Transition stencil = move;
            stencil.range.aspectMask &= kStencil;
            loseContentsIf(gpu, stencil,
                           stencil.range.aspectMask && move.from == VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL &&
                               move.to == kLocalRead);
          }}},
    {"transition_loses_samples",
     "LAY-3 MS-1",
     "A multisample image loses its contents on entering RENDERING_LOCAL_READ.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            loseContentsIf(gpu, move, move.to == kLocalRead && gpu.objects.images[move.image].samples > 1);
          }}},
    {"transition_loses_upper_levels",
     "LAY-3 IDX-13",
     "A mip level above 0 loses its contents on entering RENDERING_LOCAL_READ.",
     {.transition =
          [](Gpu& gpu, const Transition& move) {
            loseContentsIf(gpu, move, move.to == kLocalRead && move.range.baseMipLevel > 0);
          }}},
    {"read_only_depth_unreadable",
     "LAY-5",
     "Depth or stencil in a read-only layout reads as junk.",
     {.read =
          [](Gpu&, Read& read) {
            const VkImageLayout layout = read.attachment ? read.attachment->info.imageLayout : kLocalRead;
            read.isJunk = layout != kLocalRead && layout != VK_IMAGE_LAYOUT_GENERAL;
          }}},
    {"subpasses_reject_local_read",
     "LAY-6",
     "A render pass object does not store attachments in RENDERING_LOCAL_READ.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu,
                            [&](const Attachment& at) { return gpu.pass.object && at.info.imageLayout == kLocalRead; });
          }}},
});

}  // namespace faults
