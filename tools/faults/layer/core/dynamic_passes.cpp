// Dynamic rendering: its begin and end, its two maps, and clears.
#include "damage.h"
#include "intercept.h"
#include "read_cache.h"
#include "scratch.h"

namespace faults {
namespace {

/// VkRenderingAttachmentFlagsInfoKHR, which the oldest supported headers lack.
struct AttachmentFlags {
  static constexpr auto kType = VkStructureType(1000630002);
  static constexpr VkFlags kFeedback = 0x1;
  VkBaseInStructure base;
  VkFlags flags;
};

Attachment attachmentOf(Gpu& gpu, const VkRenderingAttachmentInfo* info, VkImageAspectFlags aspect, uint32_t place) {
  Attachment attachment;
  attachment.place = place;
  if (!info || !info->imageView) return attachment;
  attachment.info = *info;
  attachment.view = gpu.objects.views[info->imageView];
  attachment.view.aspects = aspect;
  if (info->resolveMode) attachment.resolveTarget = gpu.objects.views[info->resolveImageView];
  attachment.resolveTarget.aspects = aspect;
  const auto* flags = findInChain<AttachmentFlags>(info->pNext, AttachmentFlags::kType);
  attachment.hasFeedbackFlag = flags && flags->flags & AttachmentFlags::kFeedback;
  if (hooks().clearValue) hooks().clearValue(attachment.view.format, attachment.info.clearValue);
  if (hasBlocksOrPlanes(gpu.objects.images[attachment.view.image])) stopCaching(gpu);
  gpu.pass.attached.push_back(attachment);
  return attachment;
}

void readPass(Gpu& gpu, const VkRenderingInfo& info) {
  Pass& pass = gpu.pass;
  if (!(info.flags & VK_RENDERING_RESUMING_BIT)) {
    pass = {};
    gpu.passCount++;
  }
  pass.history->resumptions += bool(info.flags & VK_RENDERING_RESUMING_BIT);
  const auto* implicit = findInChain<VkMultisampledRenderToSingleSampledInfoEXT>(
      info.pNext, VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT);
  pass.rendersToSingleSample = implicit && implicit->multisampledRenderToSingleSampledEnable;
  if (pass.rendersToSingleSample) stopCaching(gpu);
  pass.flags = info.flags;
  pass.area = info.renderArea;
  pass.layers = info.viewMask ? 1 : info.layerCount;
  pass.viewMask = info.viewMask;
  pass.events = {Event::Begin};
  pass.attached.clear();
  pass.colors.clear();
  for (const auto& color : items(info.pColorAttachments, info.colorAttachmentCount)) {
    pass.colors.push_back(attachmentOf(gpu, &color, kColor, pass.colors.size()));
  }
  pass.depth = attachmentOf(gpu, info.pDepthAttachment, kDepth, kUnused);
  pass.stencil = attachmentOf(gpu, info.pStencilAttachment, kStencil, kUnused);
}

void rememberMemory(Gpu& gpu) {
  for (const Attachment& attachment : gpu.pass.attached) {
    const Resource resource = resourceOf(attachment.view);
    copyToTwin(gpu, resource, gpu.pass.memory[resource] = makeTwin(gpu, resource), areaOf(gpu, resource.image));
  }
}

void store(Gpu& gpu, const Attachment& attachment) {
  Store store{attachment};
  if (hooks().store) hooks().store(gpu, store);
  if (store.lostArea) spoilArea(gpu, attachment.view, *store.lostArea);
  if (store.lostResolve) spoilArea(gpu, attachment.resolveTarget, *store.lostResolve);
  gpu.objects.images[attachment.view.image].filled = Filled::ByPass;
  if (attachment.resolveTarget.image) gpu.objects.images[attachment.resolveTarget.image].filled = Filled::ByResolve;
}

bool covers(const VkRect2D& outer, const VkRect2D& inner) {
  return outer.offset.x <= inner.offset.x && outer.offset.y <= inner.offset.y &&
         outer.offset.x + outer.extent.width >= inner.offset.x + inner.extent.width &&
         outer.offset.y + outer.extent.height >= inner.offset.y + inner.extent.height;
}

void noteLocations(Gpu& gpu, const VkRenderingAttachmentLocationInfo* info, bool isCoreName) {
  gpu.before.locations = gpu.held.locations;
  gpu.commanded.locations = gpu.held.locations = locationsOf(info);
  if (hooks().setLocations) hooks().setLocations(gpu, {!info->pColorAttachmentLocations, isCoreName});
  gpu.pass.events.push_back(Event::Locations);
  gpu.pass.history->remaps++;
}

void noteInputs(Gpu& gpu, const VkRenderingInputAttachmentIndexInfo* info, bool isCoreName) {
  gpu.before.inputs = gpu.held.inputs;
  gpu.commanded.inputs = gpu.held.inputs = inputsOf(info);
  if (hooks().setInputs) hooks().setInputs(gpu, {!info->pColorAttachmentInputIndices, isCoreName});
  gpu.pass.events.push_back(Event::Inputs);
  gpu.pass.history->remaps++;
}

}  // namespace

INTERCEPT(void, vkCmdBeginRendering, const VkRenderingInfo* given) {
  const Pass& pass = gpu.pass;
  readPass(gpu, *given);
  gpu.before = gpu.held;
  gpu.commanded = gpu.held = {};
  if (hooks().begin) hooks().begin(gpu);
  for (const Attachment& attachment : pass.attached) startCaching(gpu, resourceOf(attachment.view));
  if (hooks().remembersMemory && !pass.isResumed() && pass.canCache) rememberMemory(gpu);

  std::vector<VkRenderingAttachmentInfo> colors;
  for (const Attachment& color : pass.colors) colors.push_back(color.info);
  VkRenderingInfo info = *given;
  info.flags = pass.flags;
  info.renderArea = pass.area;
  info.pColorAttachments = colors.data();
  if (info.pDepthAttachment) info.pDepthAttachment = &pass.depth.info;
  if (info.pStencilAttachment) info.pStencilAttachment = &pass.stencil.info;
  RECORD(gpu, vkCmdBeginRendering, &info);
  gpu.isInPass = true;
  if (!pass.isResumed()) flushCache(gpu, nullptr);
}

INTERCEPT(void, vkCmdEndRendering) {
  RECORD(gpu, vkCmdEndRendering);
  gpu.isInPass = false;
  for (const Attachment& attachment : gpu.pass.attached) {
    if (!gpu.pass.suspends()) store(gpu, attachment);
  }
  if (hooks().end) hooks().end(gpu);
}

INTERCEPT(void, vkCmdSetRenderingAttachmentLocations, const VkRenderingAttachmentLocationInfo* info) {
  RECORD(gpu, vkCmdSetRenderingAttachmentLocations, info);
  noteLocations(gpu, info, true);
}

INTERCEPT(void, vkCmdSetRenderingAttachmentLocationsKHR, const VkRenderingAttachmentLocationInfo* info) {
  RECORD(gpu, vkCmdSetRenderingAttachmentLocationsKHR, info);
  noteLocations(gpu, info, false);
}

INTERCEPT(void, vkCmdSetRenderingInputAttachmentIndices, const VkRenderingInputAttachmentIndexInfo* info) {
  RECORD(gpu, vkCmdSetRenderingInputAttachmentIndices, info);
  noteInputs(gpu, info, true);
}

INTERCEPT(void, vkCmdSetRenderingInputAttachmentIndicesKHR, const VkRenderingInputAttachmentIndexInfo* info) {
  RECORD(gpu, vkCmdSetRenderingInputAttachmentIndicesKHR, info);
  noteInputs(gpu, info, false);
}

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
