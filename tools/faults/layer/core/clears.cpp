// Clears inside a pass.
#include "fault.h"
#include "intercept.h"

namespace faults {
namespace {

bool covers(const VkRect2D& outer, const VkRect2D& inner) {
  return outer.offset.x <= inner.offset.x && outer.offset.y <= inner.offset.y &&
         outer.offset.x + outer.extent.width >= inner.offset.x + inner.extent.width &&
         outer.offset.y + outer.extent.height >= inner.offset.y + inner.extent.height;
}

}  // namespace

INTERCEPT(void, vkCmdClearAttachments, uint32_t count, const VkClearAttachment* clears, uint32_t rectCount,
          const VkClearRect* rects) {
  Pass& pass = gpu.pass;
  if (!gpu.isInPass) return RECORD(gpu, vkCmdClearAttachments, count, clears, rectCount, rects);
  pass.lastWritten.clear();
  for (VkClearAttachment clear : items(clears, count)) {
    if (hooks().clear && !pass.object) hooks().clear(gpu, clear);
    const bool isColor = clear.aspectMask == kColor && clear.colorAttachment < pass.colors.size();
    VkFormat format = VK_FORMAT_UNDEFINED;
    for (const Attachment* target : {isColor ? &pass.colors[clear.colorAttachment] : &pass.depth, &pass.stencil}) {
      if (!(target->view.aspects & clear.aspectMask)) continue;
      pass.lastWritten.insert(resourceOf(target->view));
      pass.history->clears[resourceOf(target->view)] = {clear.clearValue, covers(rects[0].rect, pass.area),
                                                        pass.history->draws.size()};
      format = target->view.format;
    }
    if (hooks().clearValue) hooks().clearValue(format, clear.clearValue);
    RECORD(gpu, vkCmdClearAttachments, 1, &clear, rectCount, rects);
  }
  pass.written.insert(pass.lastWritten.begin(), pass.lastWritten.end());
  if (!gpu.isConditional) pass.surelyWritten.insert(pass.lastWritten.begin(), pass.lastWritten.end());
  pass.events.push_back(Event::Clear);
}

}  // namespace faults
