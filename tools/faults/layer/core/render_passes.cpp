// Render pass objects.
#include "fault.h"
#include "intercept.h"

namespace faults {
namespace {

/// Render pass objects number all their attachments in one list, which `place` here refers to.
void attach(Gpu& gpu, VkImageView view, uint32_t place) {
  const VkAttachmentDescription2& description = gpu.pass.object->attachments[place];
  for (const VkImageAspectFlags aspect : {kColor, kDepth, kStencil}) {
    if (!(describe(description.format).aspects & aspect)) continue;
    Attachment attachment;
    attachment.view = gpu.objects.views[view];
    attachment.view.aspects = aspect;
    attachment.place = place;
    attachment.info.imageLayout = description.initialLayout;
    attachment.info.loadOp = aspect == kStencil ? description.stencilLoadOp : description.loadOp;
    attachment.info.storeOp = aspect == kStencil ? description.stencilStoreOp : description.storeOp;
    gpu.pass.attached.push_back(attachment);
  }
}

void enterSubpass(Pass& pass, uint32_t number) {
  const auto attachmentAt = [&](uint32_t place, VkImageAspectFlags aspect) {
    for (const Attachment& attachment : pass.attached) {
      if (attachment.place == place && attachment.view.aspects == aspect) return attachment;
    }
    return Attachment();
  };
  const Subpass& subpass = pass.object->subpasses.at(number);
  pass.subpass = number;
  pass.viewMask = subpass.viewMask;
  pass.colors.clear();
  for (const uint32_t place : subpass.colors) pass.colors.push_back(attachmentAt(place, kColor));
  pass.depth = attachmentAt(subpass.depthStencil, kDepth);
  pass.stencil = attachmentAt(subpass.depthStencil, kStencil);
}

}  // namespace

INTERCEPT(VkResult, vkCreateRenderPass2, const VkRenderPassCreateInfo2* info, Allocator allocator,
          VkRenderPass* handle) {
  const VkResult result = CALL(gpu, vkCreateRenderPass2, info, allocator, handle);
  if (result != VK_SUCCESS) return result;
  RenderPass& object = gpu.objects.renderPasses[*handle] = {};
  object.attachments.assign(info->pAttachments, info->pAttachments + info->attachmentCount);
  for (const VkSubpassDescription2& given : items(info->pSubpasses, info->subpassCount)) {
    Subpass& subpass = object.subpasses.emplace_back();
    for (const auto& color : items(given.pColorAttachments, given.colorAttachmentCount))
      subpass.colors.push_back(color.attachment);
    if (given.pDepthStencilAttachment) subpass.depthStencil = given.pDepthStencilAttachment->attachment;
    subpass.preserved.assign(given.pPreserveAttachments, given.pPreserveAttachments + given.preserveAttachmentCount);
    subpass.viewMask = given.viewMask;
  }
  return result;
}

INTERCEPT(VkResult, vkCreateFramebuffer, const VkFramebufferCreateInfo* info, Allocator allocator,
          VkFramebuffer* handle) {
  const VkResult result = CALL(gpu, vkCreateFramebuffer, info, allocator, handle);
  const auto views = items(info->pAttachments, info->attachmentCount);
  if (result == VK_SUCCESS) gpu.objects.framebuffers[*handle].assign(views.begin(), views.end());
  return result;
}

INTERCEPT(void, vkCmdBeginRenderPass2, const VkRenderPassBeginInfo* given, const VkSubpassBeginInfo* contents) {
  Pass& pass = gpu.pass = {};
  pass.object = &gpu.objects.renderPasses.at(given->renderPass);
  pass.area = given->renderArea;
  const std::vector<VkImageView>& views = gpu.objects.framebuffers[given->framebuffer];
  for (uint32_t place = 0; place < views.size(); ++place) attach(gpu, views[place], place);
  enterSubpass(pass, 0);
  if (!pass.viewMask && !views.empty()) pass.layers = pass.attached.front().view.layers;
  gpu.before = gpu.held;
  gpu.commanded = gpu.held = {};
  if (hooks().begin) hooks().begin(gpu);

  std::vector values(given->pClearValues, given->pClearValues + given->clearValueCount);
  for (size_t place = 0; hooks().clearValue && place < std::min(values.size(), views.size()); ++place) {
    hooks().clearValue(pass.object->attachments[place].format, values[place]);
  }
  VkRenderPassBeginInfo info = *given;
  info.pClearValues = values.data();
  RECORD(gpu, vkCmdBeginRenderPass2, &info, contents);
  gpu.isInPass = true;
}

INTERCEPT(void, vkCmdNextSubpass2, const VkSubpassBeginInfo* begin, const VkSubpassEndInfo* end) {
  RECORD(gpu, vkCmdNextSubpass2, begin, end);
  enterSubpass(gpu.pass, gpu.pass.subpass + 1);
  if (hooks().nextSubpass) hooks().nextSubpass(gpu);
}

INTERCEPT(void, vkCmdEndRenderPass2, const VkSubpassEndInfo* info) {
  RECORD(gpu, vkCmdEndRenderPass2, info);
  gpu.isInPass = false;
  if (hooks().end) hooks().end(gpu);
}

}  // namespace faults
