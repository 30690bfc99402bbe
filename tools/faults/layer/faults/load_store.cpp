// LS: load and store operations happen at the wrong time or place.
#include "mistakes.h"

namespace faults {

const bool hasLoadStoreFaults = addFaults({
    {"load_clear_invisible",
     "LS-1",
     "Reads before the first barrier miss the clear of the load operation.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = !flush.barrier; }}},
    {"depth_clear_invisible",
     "LS-1 DS-1",
     "Reads before the first barrier miss the depth clear.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = !flush.barrier && flush.resource.aspect == kDepth; }}},
    {"load_skipped_until_written",
     "LS-1 LS-4",
     "A loaded attachment reaches the tile only when something writes it.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk = read.attachment && read.attachment->info.loadOp == VK_ATTACHMENT_LOAD_OP_LOAD &&
                          !read.isFeedback && !gpu.pass.written.contains(resourceOf(read.view));
          }}},
    {"barrier_applies_store_op",
     "LS-2 BAR-10",
     "A barrier discards attachments that have STORE_OP_DONT_CARE.",
     {.barrier =
          [](Gpu& gpu, const Barrier&) {
            spoilEach(gpu, [](const Attachment& at) { return at.info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE; });
          }}},
    {"transient_depth_unreadable",
     "LS-2 DS-1",
     "A transient depth or stencil image has no memory to read from.",
     {.read =
          [](Gpu& gpu, Read& read) {
            read.isJunk = read.view.aspects != kColor &&
                          gpu.objects.images[read.view.image].usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
          }}},
    {"barrier_applies_load_op",
     "LS-3 BAR-10",
     "A barrier discards attachments that have LOAD_OP_DONT_CARE.",
     {.barrier =
          [](Gpu& gpu, const Barrier&) {
            spoilEach(gpu, [](const Attachment& at) { return at.info.loadOp == VK_ATTACHMENT_LOAD_OP_DONT_CARE; });
          }}},
    {"store_none_discards",
     "LS-4",
     "STORE_OP_NONE is taken for DONT_CARE.",
     {.end =
          [](Gpu& gpu) {
            spoilAreaOfEach(gpu, [&](const Attachment& at) {
              return hasEnded(gpu) && at.info.storeOp == VK_ATTACHMENT_STORE_OP_NONE;
            });
          }}},
    {"area_rounded_to_tiles",
     "LS-4 IDX-13",
     "Load operations start at a multiple of four pixels, outside the render area.",
     {.begin =
          [](Gpu& gpu) {
            auto& [offset, extent] = gpu.pass.area;
            extent = {extent.width + offset.x % 4, extent.height + offset.y % 4};
            offset = {offset.x & ~3, offset.y & ~3};
          }}},
    {"discard_exceeds_area",
     "LS-4 LS-1 LS-2",
     "STORE_OP_DONT_CARE discards the pixels outside the render area too.",
     {.end =
          [](Gpu& gpu) {
            for (const Attachment& at : gpu.pass.attached) {
              if (hasEnded(gpu) && at.info.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE)
                spoilImage(gpu, at.view.image, at.view.range());
            }
          }}},
});

}  // namespace faults
