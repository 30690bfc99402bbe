// STO: a barrier leaves storage writes invisible.
#include "mistakes.h"

namespace faults {

const bool hasStorageFaults = addFaults({
    {"storage_buffer_stale",
     "STO-1",
     "A global barrier misses storage buffers.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = flush.resource.buffer && flush.barrier->buffers.empty(); }}},
    {"buffer_barriers_ignored",
     "STO-1 BAR-4",
     "Buffer barriers do nothing inside a pass.",
     {.flush = [](Gpu&, Flush& flush) { flush.isSkipped = flush.resource.buffer && !flush.barrier->isGlobal; }}},
    {"storage_image_stale",
     "STO-2",
     "An image barrier works only on attachments.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = flush.resource.image && !flush.attachment && !flush.barrier->isGlobal;
          }}},
    {"storage_flushed_by_address",
     "STO-3",
     "A barrier covers a storage image only at the addresses of the render area.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            if (!flush.attachment) flush.area = gpu.pass.area;
          }}},
    {"attachment_barrier_hides_storage",
     "STO-4",
     "A barrier that covers input reads forgets its storage accesses.",
     {.flush =
          [](Gpu&, Flush& flush) {
            flush.isSkipped = !flush.attachment && flush.barrier->dstAccess & VK_ACCESS_2_INPUT_ATTACHMENT_READ_BIT;
          }}},
    {"barrier_needs_attachments",
     "STO-4",
     "A barrier does nothing in a pass with no attachments.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = gpu.pass.attached.empty(); }}},
});

}  // namespace faults
