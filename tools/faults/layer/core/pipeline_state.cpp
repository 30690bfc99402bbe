#include "pipeline_state.h"

#include <algorithm>

namespace faults {
namespace {

using PipelineInfo = VkGraphicsPipelineCreateInfo;

constexpr VkFlags kVertexInput = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT;
constexpr VkFlags kRasterization = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT;
constexpr VkFlags kShading = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT;
constexpr VkFlags kOutput = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;

void readVertexInput(Pipeline& pipeline, const PipelineInfo& info) {
  if (info.pVertexInputState)
    pipeline.hasVertexAttributes = info.pVertexInputState->vertexAttributeDescriptionCount > 0;
  if (!info.pInputAssemblyState) return;
  pipeline.topology = info.pInputAssemblyState->topology;
  pipeline.restartsPrimitives = info.pInputAssemblyState->primitiveRestartEnable;
}

void readRasterization(Pipeline& pipeline, const PipelineInfo& info) {
  if (const auto* state = info.pRasterizationState) {
    pipeline.discardsPrimitives = state->rasterizerDiscardEnable;
    pipeline.cullMode = state->cullMode;
    pipeline.polygonMode = state->polygonMode;
    pipeline.biasesDepth = state->depthBiasEnable;
    pipeline.clampsDepth = state->depthClampEnable;
  }
  if (const auto* state = info.pViewportState) {
    pipeline.viewportCount = state->viewportCount;
    if (state->pViewports) pipeline.viewport = *state->pViewports;
    if (state->pScissors) pipeline.scissor = *state->pScissors;
  }
}

void readShading(Pipeline& pipeline, const PipelineInfo& info) {
  pipeline.maps.inputs = mapsInChain(info.pNext).inputs;
  if (info.pMultisampleState) pipeline.shadesSamples = info.pMultisampleState->sampleShadingEnable;
  if (!info.pDepthStencilState) return;
  const auto& state = *info.pDepthStencilState;
  pipeline.testsDepth = state.depthTestEnable;
  pipeline.writesDepth = state.depthWriteEnable;
  pipeline.depthCompare = state.depthCompareOp;
  pipeline.testsStencil = state.stencilTestEnable;
  pipeline.writesStencil = state.front.failOp || state.front.passOp || state.front.depthFailOp;
  if (state.flags & VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT) {
    pipeline.ordered |= kDepth;
  }
  if (state.flags & VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT) {
    pipeline.ordered |= kStencil;
  }
}

void readBlending(Pipeline& pipeline, const VkPipelineColorBlendStateCreateInfo& blend) {
  const auto* enables = findInChain<VkPipelineColorWriteCreateInfoEXT>(
      blend.pNext, VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT);
  for (uint32_t place = 0; blend.pAttachments && place < std::min(blend.attachmentCount, kMostColors); ++place) {
    const auto& [blends, srcColor, dstColor, colorOp, srcAlpha, dstAlpha, alphaOp, mask] = blend.pAttachments[place];
    pipeline.colors[place] = {blends, {srcColor, dstColor, colorOp, srcAlpha, dstAlpha, alphaOp}, mask};
  }
  for (uint32_t place = 0; enables && place < std::min(enables->attachmentCount, kMostColors); ++place) {
    pipeline.colors[place].isEnabled = enables->pColorWriteEnables[place];
  }
  pipeline.hasLogicOp = blend.logicOpEnable;
  if (blend.flags & VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT) {
    pipeline.ordered |= kColor;
  }
}

const VkPipelineRenderingCreateInfo* renderingOf(const PipelineInfo& info) {
  return findInChain<VkPipelineRenderingCreateInfo>(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
}

void readFormats(Pipeline& pipeline, Objects& objects, const PipelineInfo& info) {
  if (info.renderPass) {
    const auto& [attachments, subpasses] = objects.renderPasses[info.renderPass];
    if (info.subpass >= subpasses.size()) return;
    const auto formatAt = [&](uint32_t at) { return at == kUnused ? VK_FORMAT_UNDEFINED : attachments[at].format; };
    std::ranges::transform(subpasses[info.subpass].colors, std::back_inserter(pipeline.formats), formatAt);
    pipeline.depthFormat = formatAt(subpasses[info.subpass].depthStencil);
  } else if (const auto* rendering = renderingOf(info)) {
    const auto formats = items(rendering->pColorAttachmentFormats, rendering->colorAttachmentCount);
    pipeline.formats.assign(formats.begin(), formats.end());
    pipeline.depthFormat = rendering->depthAttachmentFormat;
  }
}

void readOutput(Pipeline& pipeline, Objects& objects, const PipelineInfo& info) {
  pipeline.maps.locations = mapsInChain(info.pNext).locations;
  readFormats(pipeline, objects, info);
  if (info.pColorBlendState) readBlending(pipeline, *info.pColorBlendState);
  if (const auto* state = info.pMultisampleState) {
    pipeline.samples = state->rasterizationSamples;
    pipeline.sampleMask = state->pSampleMask ? *state->pSampleMask : ~0u;
    pipeline.alphaToCoverage = state->alphaToCoverageEnable;
    pipeline.alphaToOne = state->alphaToOneEnable;
  }
}

template <class... Members>
void take(Pipeline& pipeline, const Pipeline& library, VkFlags part, Members... members) {
  if (library.parts & part) ((pipeline.*members = library.*members), ...);
}

void link(Pipeline& pipeline, const Pipeline& library) {
  using P = Pipeline;
  take(pipeline, library, kVertexInput, &P::hasVertexAttributes, &P::topology, &P::restartsPrimitives);
  take(pipeline, library, kRasterization, &P::discardsPrimitives, &P::cullMode, &P::polygonMode, &P::biasesDepth,
       &P::clampsDepth, &P::viewportCount, &P::viewport, &P::scissor);
  take(pipeline, library, kShading, &P::fragment, &P::shadesSamples, &P::isSpecialized, &P::isCompiledWithoutFormats,
       &P::locationsOfShaderLibrary, &P::testsDepth, &P::writesDepth, &P::depthCompare, &P::testsStencil,
       &P::writesStencil);
  take(pipeline, library, kOutput, &P::formats, &P::depthFormat, &P::colors, &P::hasLogicOp, &P::samples,
       &P::sampleMask, &P::alphaToCoverage, &P::alphaToOne);
  if (library.parts & kShading) pipeline.maps.inputs = library.maps.inputs;
  if (library.parts & kOutput) pipeline.maps.locations = library.maps.locations;
  pipeline.parts |= library.parts;
  pipeline.stages |= library.stages;
  pipeline.ordered |= library.ordered;
  pipeline.dynamicStates.insert(library.dynamicStates.begin(), library.dynamicStates.end());
}

}  // namespace

Pipeline pipelineStateOf(Objects& objects, const PipelineInfo& info) {
  const auto* flags =
      findInChain<VkPipelineCreateFlags2CreateInfo>(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
  const auto* own = findInChain<VkGraphicsPipelineLibraryCreateInfoEXT>(
      info.pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
  const auto* linked =
      findInChain<VkPipelineLibraryCreateInfoKHR>(info.pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
  const auto libraries = linked ? items(linked->pLibraries, linked->libraryCount) : std::span<const VkPipeline>();

  Pipeline pipeline;
  pipeline.flags = flags ? flags->flags : info.flags;
  if (pipeline.flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR || !libraries.empty()) {
    const bool isOptimized = pipeline.flags & VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    pipeline.build = isOptimized ? Build::OptimizedLibraries : Build::Libraries;
  }
  pipeline.parts = own ? own->flags : pipeline.isLinked() ? 0 : kVertexInput | kRasterization | kShading | kOutput;
  if (pipeline.parts & kVertexInput) readVertexInput(pipeline, info);
  if (pipeline.parts & kRasterization) readRasterization(pipeline, info);
  if (pipeline.parts & kShading) readShading(pipeline, info);
  if (pipeline.parts & kOutput) readOutput(pipeline, objects, info);
  if ((pipeline.parts & (kShading | kOutput)) == kShading) {
    pipeline.isCompiledWithoutFormats =
        !info.renderPass && !(renderingOf(info) && renderingOf(info)->pColorAttachmentFormats);
    if (findInChain<void>(info.pNext, VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO))
      pipeline.locationsOfShaderLibrary = mapsInChain(info.pNext).locations;
  }
  if (const auto* state = info.pDynamicState)
    pipeline.dynamicStates.insert(state->pDynamicStates, state->pDynamicStates + state->dynamicStateCount);
  for (const VkPipeline library : libraries) link(pipeline, objects.pipelines[library]);
  pipeline.hasDynamicColors = pipeline.isDynamic(VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT);
  return pipeline;
}

}  // namespace faults
