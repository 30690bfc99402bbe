// Remembers shaders and pipelines, and lets a fault patch their fragment shader.
#include <algorithm>

#include "fault.h"
#include "intercept.h"

namespace faults {
namespace {

using PipelineInfo = VkGraphicsPipelineCreateInfo;

void readColorState(Pipeline& pipeline, const PipelineInfo& info) {
  const auto& blend = *info.pColorBlendState;
  const auto* enables = findInChain<VkPipelineColorWriteCreateInfoEXT>(
      blend.pNext, VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT);
  for (uint32_t place = 0; blend.pAttachments && place < std::min(blend.attachmentCount, kMostColors); ++place) {
    const auto& [blends, srcColor, dstColor, colorOp, srcAlpha, dstAlpha, alphaOp, mask] = blend.pAttachments[place];
    pipeline.colors[place] = {blends,
                              {srcColor, dstColor, colorOp, srcAlpha, dstAlpha, alphaOp},
                              mask,
                              enables ? enables->pColorWriteEnables[place] : VK_TRUE};
  }
  if (blend.flags & VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT) {
    pipeline.ordered |= kColor;
  }
  if (!info.pDynamicState) return;
  const auto dynamic = items(info.pDynamicState->pDynamicStates, info.pDynamicState->dynamicStateCount);
  pipeline.hasDynamicColors = std::ranges::count(dynamic, VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT) > 0;
}

void readDepthStencilState(Pipeline& pipeline, const VkPipelineDepthStencilStateCreateInfo& state) {
  pipeline.testsDepth = state.depthTestEnable;
  pipeline.writesDepth = state.depthWriteEnable;
  pipeline.testsStencil = state.stencilTestEnable;
  pipeline.writesStencil = state.front.failOp || state.front.passOp || state.front.depthFailOp;
  if (state.flags & VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT) {
    pipeline.ordered |= kDepth;
  }
  if (state.flags & VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT) {
    pipeline.ordered |= kStencil;
  }
}

void readFormats(Pipeline& pipeline, Objects& objects, const PipelineInfo& info) {
  if (info.renderPass) {
    const auto& [attachments, subpasses] = objects.renderPasses[info.renderPass];
    if (info.subpass >= subpasses.size()) return;
    const auto formatAt = [&](uint32_t at) { return at == kUnused ? VK_FORMAT_UNDEFINED : attachments[at].format; };
    std::ranges::transform(subpasses[info.subpass].colors, std::back_inserter(pipeline.formats), formatAt);
    pipeline.depthFormat = formatAt(subpasses[info.subpass].depthStencil);
  } else if (const auto* rendering = findInChain<VkPipelineRenderingCreateInfo>(
                 info.pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO)) {
    const auto formats = items(rendering->pColorAttachmentFormats, rendering->colorAttachmentCount);
    pipeline.formats.assign(formats.begin(), formats.end());
    pipeline.depthFormat = rendering->depthAttachmentFormat;
  }
}

Pipeline linked(Objects& objects, const PipelineInfo& info, std::span<const VkPipeline> libraries) {
  // Only the fragment output library keeps colour state, and only the fragment shader library has a shader.
  Pipeline shading, output;
  for (const VkPipeline handle : libraries) {
    const Pipeline& library = objects.pipelines[handle];
    if (library.fragment)
      shading = library;
    else if (!library.formats.empty())
      output = library;
  }
  Pipeline pipeline = shading;
  const bool isOptimized = info.flags & VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
  pipeline.build = isOptimized ? Build::OptimizedLibraries : Build::Libraries;
  pipeline.maps.locations = output.maps.locations;
  pipeline.formats = output.formats;
  pipeline.colors = output.colors;
  pipeline.hasDynamicColors = output.hasDynamicColors;
  pipeline.ordered |= output.ordered;
  return pipeline;
}

Pipeline pipelineOf(Objects& objects, const PipelineInfo& info) {
  if (const auto* link =
          findInChain<VkPipelineLibraryCreateInfoKHR>(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR)) {
    return linked(objects, info, items(link->pLibraries, link->libraryCount));
  }
  Pipeline pipeline;
  if (info.flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR) pipeline.build = Build::Libraries;
  pipeline.maps = mapsInChain(info.pNext);
  for (const auto& stage : items(info.pStages, info.stageCount)) {
    if (stage.stage == VK_SHADER_STAGE_FRAGMENT_BIT) pipeline.fragment = objects.modules[stage.module];
  }
  if (info.pMultisampleState) pipeline.alphaToCoverage = info.pMultisampleState->alphaToCoverageEnable;
  if (info.pDepthStencilState) readDepthStencilState(pipeline, *info.pDepthStencilState);
  if (info.pColorBlendState) {
    readColorState(pipeline, info);
    readFormats(pipeline, objects, info);
  } else if (findInChain<void>(info.pNext, VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO)) {
    pipeline.locationsOfShaderLibrary = pipeline.maps.locations;
  }
  return pipeline;
}

VkShaderModule patchedModule(Gpu& gpu, const Pipeline& pipeline) {
  Shader shader = *pipeline.fragment;
  hooks().shader(shader, pipeline);
  const Words code = shader.assemble();
  const VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, 4 * code.size(),
                                      code.data()};
  VkShaderModule module;
  check(CALL(gpu, vkCreateShaderModule, &info, nullptr, &module));
  return module;
}

}  // namespace

INTERCEPT(VkResult, vkCreateShaderModule, const VkShaderModuleCreateInfo* info, Allocator allocator,
          VkShaderModule* module) {
  const VkResult result = CALL(gpu, vkCreateShaderModule, info, allocator, module);
  if (result == VK_SUCCESS) gpu.objects.modules[*module] = std::make_shared<Shader>(info->pCode, info->codeSize);
  return result;
}

INTERCEPT(VkResult, vkCreateShadersEXT, uint32_t count, const VkShaderCreateInfoEXT* infos, Allocator allocator,
          VkShaderEXT* shaders) {
  const VkResult result = CALL(gpu, vkCreateShadersEXT, count, infos, allocator, shaders);
  for (uint32_t place = 0; result == VK_SUCCESS && place < count; ++place) {
    const auto* code = static_cast<const uint32_t*>(infos[place].pCode);
    gpu.objects.shaders[shaders[place]] = std::make_shared<Shader>(code, infos[place].codeSize);
  }
  return result;
}

INTERCEPT(void, vkDestroyPipelineCache, VkPipelineCache cache, Allocator allocator) {
  gpu.objects.caches.erase(cache);
  CALL(gpu, vkDestroyPipelineCache, cache, allocator);
}

INTERCEPT(VkResult, vkCreateGraphicsPipelines, VkPipelineCache cache, uint32_t count, const PipelineInfo* infos,
          Allocator allocator, VkPipeline* handle) {
  if (count != 1) giveUp("it handles one pipeline at a time");
  PipelineInfo info = *infos;
  Pipeline pipeline = pipelineOf(gpu.objects, info);
  pipeline.firstInCache = pipeline.maps;
  if (cache && !(info.flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR)) {
    pipeline.firstInCache = gpu.objects.caches[cache].emplace(pipeline.fragment.get(), pipeline.maps).first->second;
  }

  std::vector stages(info.pStages, info.pStages + info.stageCount);
  VkShaderModule patched = VK_NULL_HANDLE;
  for (auto& stage : stages) {
    if (hooks().shader && stage.stage == VK_SHADER_STAGE_FRAGMENT_BIT)
      stage.module = patched = patchedModule(gpu, pipeline);
  }
  info.pStages = stages.data();
  const VkResult result = CALL(gpu, vkCreateGraphicsPipelines, cache, 1, &info, allocator, handle);
  CALL(gpu, vkDestroyShaderModule, patched, nullptr);
  if (result == VK_SUCCESS) gpu.objects.pipelines[*handle] = pipeline;
  return result;
}

}  // namespace faults
