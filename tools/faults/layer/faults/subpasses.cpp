// SUB: render pass objects beside dynamic rendering.
#include "mistakes.h"

namespace faults {

const bool hasSubpassFaults = addFaults({
    {"subpass_outputs_packed",
     "SUB-1 LOC-7",
     "The unused entries of a subpass's colour list are closed up.",
     {.subpassDraw =
          [](Gpu& gpu, Draw& draw) {
            for (size_t place = 0; place < draw.count; ++place)
              if (!gpu.pass.colors[place].view.image) draw.locations[place] = kUnused;
            draw.locations = packed(draw.locations, draw.count);
          }}},
    {"preserved_attachment_lost",
     "SUB-1",
     "A subpass loses the attachments that it should preserve.",
     {.nextSubpass =
          [](Gpu& gpu) {
            const auto& preserved = gpu.pass.object->subpasses[gpu.pass.subpass].preserved;
            for (const Attachment& at : gpu.pass.attached) {
              if (std::ranges::count(preserved, at.place) > 0 && gpu.pass.written.contains(resourceOf(at.view)))
                spoilImage(gpu, at.view.image, at.view.range());
            }
          }}},
    {"locations_leak_into_subpass",
     "SUB-2",
     "A render pass object starts with the locations of the dynamic pass before it.",
     {.begin =
          [](Gpu& gpu) {
            if (gpu.pass.object) gpu.held.locations = gpu.before.locations;
          }}},
});

}  // namespace faults
