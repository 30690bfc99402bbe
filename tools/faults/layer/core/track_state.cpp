// Follows the pipelines, shaders and dynamic state of a command buffer.
#include "intercept.h"

namespace faults {
namespace {

template <class Value>
void setColors(Gpu& gpu, Value ColorState::* member, uint32_t first, uint32_t count, const Value* values) {
  for (uint32_t place = 0; place < count; ++place) gpu.dynamic.colors.at(first + place).*member = values[place];
  gpu.pass.events.push_back(Event::ColorState);
}

template <class Value>
void takeColors(Gpu& gpu, VkDynamicState state, Value ColorState::* member) {
  for (uint32_t place = 0; gpu.pipeline.isDynamic(state) && place < kMostColors; ++place) {
    gpu.pipeline.colors[place].*member = gpu.dynamic.colors[place].*member;
  }
}

}  // namespace

void applyDynamicState(Gpu& gpu) {
  Pipeline& pipeline = gpu.pipeline;
#define TAKE(command, state, member) \
  if (pipeline.isDynamic(VK_DYNAMIC_STATE_##state)) pipeline.member = gpu.dynamic.member;
  SIMPLE_DYNAMIC_STATES(TAKE)
  TAKE(, VERTEX_INPUT_EXT, hasVertexAttributes)
  TAKE(, STENCIL_OP, writesStencil)
  TAKE(, SAMPLE_MASK_EXT, sampleMask)
  TAKE(, VIEWPORT, viewport)
  TAKE(, VIEWPORT_WITH_COUNT, viewport)
  TAKE(, VIEWPORT_WITH_COUNT, viewportCount)
  TAKE(, SCISSOR, scissor)
  TAKE(, SCISSOR_WITH_COUNT, scissor)
#undef TAKE
  takeColors(gpu, VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, &ColorState::blends);
  takeColors(gpu, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT, &ColorState::equation);
  takeColors(gpu, VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, &ColorState::mask);
  takeColors(gpu, VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT, &ColorState::isEnabled);
}

#define TRACK(command, state, member)                           \
  INTERCEPT(void, command, decltype(DrawState::member) value) { \
    RECORD(gpu, command, value);                                \
    gpu.dynamic.member = value;                                 \
  }
SIMPLE_DYNAMIC_STATES(TRACK)
#undef TRACK

INTERCEPT(void, vkCmdBindPipeline, VkPipelineBindPoint point, VkPipeline pipeline) {
  RECORD(gpu, vkCmdBindPipeline, point, pipeline);
  if (point != VK_PIPELINE_BIND_POINT_GRAPHICS) return;
  gpu.pipeline = gpu.objects.pipelines[pipeline];
  gpu.pass.events.push_back(Event::Bind);
}

INTERCEPT(void, vkCmdBindShadersEXT, uint32_t count, const VkShaderStageFlagBits* stages, const VkShaderEXT* shaders) {
  RECORD(gpu, vkCmdBindShadersEXT, count, stages, shaders);
  Pipeline& pipeline = gpu.pipeline;
  for (uint32_t place = 0; place < count; ++place) {
    if (stages[place] == VK_SHADER_STAGE_COMPUTE_BIT) continue;
    if (pipeline.build != Build::ShaderObjects) pipeline = {};
    pipeline.build = Build::ShaderObjects;
    pipeline.hasDynamicColors = true;
    const VkShaderEXT shader = shaders ? shaders[place] : VK_NULL_HANDLE;
    pipeline.stages = shader ? pipeline.stages | stages[place] : pipeline.stages & ~stages[place];
    if (stages[place] == VK_SHADER_STAGE_FRAGMENT_BIT)
      pipeline.fragment = shader ? gpu.objects.shaders.at(shader) : Pipeline::noShader();
  }
  gpu.pass.events.push_back(Event::Bind);
}

INTERCEPT(void, vkCmdSetViewport, uint32_t first, uint32_t count, const VkViewport* viewports) {
  RECORD(gpu, vkCmdSetViewport, first, count, viewports);
  if (first == 0) gpu.dynamic.viewport = *viewports;
}

INTERCEPT(void, vkCmdSetViewportWithCount, uint32_t count, const VkViewport* viewports) {
  RECORD(gpu, vkCmdSetViewportWithCount, count, viewports);
  gpu.dynamic.viewport = *viewports;
  gpu.dynamic.viewportCount = count;
}

INTERCEPT(void, vkCmdSetScissor, uint32_t first, uint32_t count, const VkRect2D* scissors) {
  RECORD(gpu, vkCmdSetScissor, first, count, scissors);
  if (first == 0) gpu.dynamic.scissor = *scissors;
}

INTERCEPT(void, vkCmdSetScissorWithCount, uint32_t count, const VkRect2D* scissors) {
  RECORD(gpu, vkCmdSetScissorWithCount, count, scissors);
  gpu.dynamic.scissor = *scissors;
}

INTERCEPT(void, vkCmdSetVertexInputEXT, uint32_t bindingCount, const VkVertexInputBindingDescription2EXT* bindings,
          uint32_t count, const VkVertexInputAttributeDescription2EXT* attributes) {
  RECORD(gpu, vkCmdSetVertexInputEXT, bindingCount, bindings, count, attributes);
  gpu.dynamic.hasVertexAttributes = count > 0;
}

INTERCEPT(void, vkCmdSetSampleMaskEXT, VkSampleCountFlagBits samples, const VkSampleMask* mask) {
  RECORD(gpu, vkCmdSetSampleMaskEXT, samples, mask);
  gpu.dynamic.sampleMask = mask ? *mask : ~0u;
}

INTERCEPT(void, vkCmdSetStencilOp, VkStencilFaceFlags faces, VkStencilOp fail, VkStencilOp pass, VkStencilOp depthFail,
          VkCompareOp compare) {
  RECORD(gpu, vkCmdSetStencilOp, faces, fail, pass, depthFail, compare);
  gpu.dynamic.writesStencil = fail || pass || depthFail;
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

}  // namespace faults
