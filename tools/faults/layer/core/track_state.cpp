// Follows what a command buffer binds and sets.
#include "intercept.h"

namespace faults {
namespace {

template <class Value>
void setColors(Gpu& gpu, Value ColorState::* member, uint32_t first, uint32_t count, const Value* values) {
  for (uint32_t place = 0; place < count; ++place) gpu.dynamicColors.at(first + place).*member = values[place];
  gpu.pass.events.push_back(Event::ColorState);
}

}  // namespace

INTERCEPT(void, vkCmdBindPipeline, VkPipelineBindPoint point, VkPipeline pipeline) {
  RECORD(gpu, vkCmdBindPipeline, point, pipeline);
  if (point != VK_PIPELINE_BIND_POINT_GRAPHICS) return;
  gpu.pipeline = gpu.objects.pipelines[pipeline];
  gpu.pass.events.push_back(Event::Bind);
}

INTERCEPT(void, vkCmdBindShadersEXT, uint32_t count, const VkShaderStageFlagBits* stages, const VkShaderEXT* shaders) {
  RECORD(gpu, vkCmdBindShadersEXT, count, stages, shaders);
  if (gpu.pipeline.build != Build::ShaderObjects) gpu.pipeline = {};
  gpu.pipeline.build = Build::ShaderObjects;
  gpu.pipeline.hasDynamicColors = true;
  for (uint32_t place = 0; shaders && place < count; ++place) {
    if (stages[place] == VK_SHADER_STAGE_FRAGMENT_BIT) gpu.pipeline.fragment = gpu.objects.shaders[shaders[place]];
  }
  gpu.pass.events.push_back(Event::Bind);
}

INTERCEPT(void, vkCmdBindDescriptorSets, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t first,
          uint32_t count, const VkDescriptorSet* sets, uint32_t offsetCount, const uint32_t* offsets) {
  RECORD(gpu, vkCmdBindDescriptorSets, point, layout, first, count, sets, offsetCount, offsets);
  if (point != VK_PIPELINE_BIND_POINT_GRAPHICS) return;
  std::erase_if(gpu.sets, [&](const auto& bound) { return bound.second.layout != layout; });
  for (uint32_t place = 0; place < count; ++place) gpu.sets[first + place] = {layout, sets[place]};
}

INTERCEPT(void, vkCmdSetViewport, uint32_t first, uint32_t count, const VkViewport* viewports) {
  RECORD(gpu, vkCmdSetViewport, first, count, viewports);
  gpu.viewport = *viewports;
}

INTERCEPT(void, vkCmdSetScissor, uint32_t first, uint32_t count, const VkRect2D* scissors) {
  RECORD(gpu, vkCmdSetScissor, first, count, scissors);
  gpu.scissor = *scissors;
}

INTERCEPT(void, vkCmdSetScissorWithCount, uint32_t count, const VkRect2D* scissors) {
  RECORD(gpu, vkCmdSetScissorWithCount, count, scissors);
  gpu.scissor = *scissors;
}

INTERCEPT(void, vkCmdSetColorBlendEnableEXT, uint32_t first, uint32_t count, const VkBool32* values) {
  RECORD(gpu, vkCmdSetColorBlendEnableEXT, first, count, values);
  setColors(gpu, &ColorState::blends, first, count, values);
}

INTERCEPT(void, vkCmdSetColorBlendEquationEXT, uint32_t first, uint32_t count, const VkColorBlendEquationEXT* values) {
  RECORD(gpu, vkCmdSetColorBlendEquationEXT, first, count, values);
  setColors(gpu, &ColorState::equation, first, count, values);
}

INTERCEPT(void, vkCmdSetColorWriteMaskEXT, uint32_t first, uint32_t count, const VkColorComponentFlags* values) {
  RECORD(gpu, vkCmdSetColorWriteMaskEXT, first, count, values);
  setColors(gpu, &ColorState::mask, first, count, values);
}

INTERCEPT(void, vkCmdSetColorWriteEnableEXT, uint32_t count, const VkBool32* values) {
  RECORD(gpu, vkCmdSetColorWriteEnableEXT, count, values);
  setColors(gpu, &ColorState::isEnabled, 0, count, values);
}

/// A command that sets one flag, which only shader objects take from the command buffer.
#define TRACK_FLAG(name, member)         \
  INTERCEPT(void, name, VkBool32 isOn) { \
    RECORD(gpu, name, isOn);             \
    gpu.pipeline.member = isOn;          \
  }

TRACK_FLAG(vkCmdSetAlphaToCoverageEnableEXT, alphaToCoverage)
TRACK_FLAG(vkCmdSetDepthTestEnable, testsDepth)
TRACK_FLAG(vkCmdSetDepthWriteEnable, writesDepth)
TRACK_FLAG(vkCmdSetStencilTestEnable, testsStencil)

INTERCEPT(void, vkCmdSetStencilOp, VkStencilFaceFlags faces, VkStencilOp fail, VkStencilOp pass, VkStencilOp depthFail,
          VkCompareOp compare) {
  RECORD(gpu, vkCmdSetStencilOp, faces, fail, pass, depthFail, compare);
  gpu.pipeline.writesStencil = fail || pass || depthFail;
}

}  // namespace faults
