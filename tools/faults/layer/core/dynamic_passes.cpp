// The begin and the end of dynamic rendering.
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
    copyContents(gpu, resource, gpu.pass.memory[resource] = makeLike(gpu, resource), areaOf(gpu, resource.image));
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

}  // namespace faults
