// Ends the pass where a custom resolve begins, and draws the resolve in a pass over its targets.
//
// Inputs need no change, as lavapipe finds them through their descriptors. Nor do render pass objects, whose last
// subpass lavapipe draws like any other.
#include <algorithm>

#include "emulation.h"

namespace emulation {
namespace {

struct Attachments {
  std::vector<VkRenderingAttachmentInfo> color;
  VkRenderingAttachmentInfo depth, stencil;
};

/// Of the current pass.
VkRenderingInfo rendering;
Attachments resolveTargets;

void begin(VkCommandBuffer commands, VkRenderingInfo info, const Attachments& attachments) {
  info.flags &= ~(VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT | VK_RENDERING_FRAGMENT_REGION_BIT_EXT);
  info.pColorAttachments = attachments.color.data();
  info.pDepthAttachment = attachments.depth.imageView ? &attachments.depth : nullptr;
  info.pStencilAttachment = attachments.stencil.imageView ? &attachments.stencil : nullptr;
  BELOW(deviceOf(commands), vkCmdBeginRendering)(commands, &info);
}

/// Takes the custom resolve off an attachment, and returns its target as an attachment.
VkRenderingAttachmentInfo takeTarget(VkRenderingAttachmentInfo& source) {
  auto target = blank<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
  if (VkFlags(source.resolveMode) != VK_RESOLVE_MODE_CUSTOM_BIT_EXT) return target;
  target.imageView = source.resolveImageView;
  target.imageLayout = source.resolveImageLayout;
  // Its contents are undefined, so they must not survive.
  target.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
  source.resolveMode = VK_RESOLVE_MODE_NONE;
  source.resolveImageView = VK_NULL_HANDLE;
  return target;
}

}  // namespace

void beginWithoutCustomResolve(VkCommandBuffer commands, const VkRenderingInfo& info) {
  Attachments sources{{info.pColorAttachments, info.pColorAttachments + info.colorAttachmentCount}, {}, {}};
  if (info.pDepthAttachment) sources.depth = *info.pDepthAttachment;
  if (info.pStencilAttachment) sources.stencil = *info.pStencilAttachment;
  resolveTargets = {{}, takeTarget(sources.depth), takeTarget(sources.stencil)};
  for (auto& color : sources.color) resolveTargets.color.push_back(takeTarget(color));
  rendering = info;
  rendering.pNext = nullptr;
  begin(commands, info, sources);
}

INTERCEPT(void, vkCmdBeginCustomResolveEXT, VkCommandBuffer commands, const VkBeginCustomResolveInfoEXT*) {
  Device& device = deviceOf(commands);
  if (isMode("resolve_targets_reversed")) std::ranges::reverse(resolveTargets.color);
  if (isMode("resolve_skips_depth_stencil")) resolveTargets.depth = resolveTargets.stencil = {};
  BELOW(device, vkCmdEndRendering)(commands);
  begin(commands, rendering, resolveTargets);
  auto map = blank<VkRenderingAttachmentLocationInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO);
  map.colorAttachmentCount = currentLocations().size();
  map.pColorAttachmentLocations = currentLocations().data();
  BELOW(device, vkCmdSetRenderingAttachmentLocationsKHR)(commands, &map);
}

INTERCEPT(VkResult, vkCreateGraphicsPipelines, VkDevice handle, VkPipelineCache cache, uint32_t count,
          const VkGraphicsPipelineCreateInfo* infos, Allocator allocator, VkPipeline* pipelines) {
  // The formats of a pipeline that resolves are changed in place, and put back afterwards.
  std::map<VkPipelineRenderingCreateInfo*, VkPipelineRenderingCreateInfo> originals;
  for (const VkGraphicsPipelineCreateInfo& info : items(infos, count)) {
    const auto* resolve =
        findInChain<VkCustomResolveCreateInfoEXT>(info.pNext, VK_STRUCTURE_TYPE_CUSTOM_RESOLVE_CREATE_INFO_EXT);
    auto* formats = const_cast<VkPipelineRenderingCreateInfo*>(
        findInChain<VkPipelineRenderingCreateInfo>(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO));
    if (!resolve || !resolve->customResolve || !formats) continue;
    originals.emplace(formats, *formats);
    formats->colorAttachmentCount = resolve->colorAttachmentCount;
    formats->pColorAttachmentFormats = resolve->pColorAttachmentFormats;
    formats->depthAttachmentFormat = resolve->depthAttachmentFormat;
    formats->stencilAttachmentFormat = resolve->stencilAttachmentFormat;
  }
  const VkResult result =
      ON_DEVICE(deviceOf(handle), vkCreateGraphicsPipelines, cache, count, infos, allocator, pipelines);
  for (const auto& [formats, original] : originals) *formats = original;
  return result;
}

}  // namespace emulation
