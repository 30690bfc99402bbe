// Remembers shaders and pipelines, and lets a fault patch their fragment shader.
#include "fault.h"
#include "intercept.h"
#include "pipeline_state.h"

namespace faults {
namespace {

std::shared_ptr<const FragmentShader> shaderOf(Objects& objects, const VkPipelineShaderStageCreateInfo& stage) {
  if (!stage.module) {
    const auto* code = findInChain<VkShaderModuleCreateInfo>(stage.pNext, VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
    return std::make_shared<FragmentShader>(wordsOf(code->pCode, code->codeSize), stage.pName);
  }
  ShaderModule& module = objects.modules.at(stage.module);
  auto& shader = module.fragments[stage.pName];
  if (!shader) shader = std::make_shared<FragmentShader>(module.code, stage.pName);
  return shader;
}

VkShaderModule patchedModule(Gpu& gpu, const Pipeline& pipeline) {
  Shader shader = *pipeline.fragment->code;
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
  if (result == VK_SUCCESS) gpu.objects.modules[*module] = {wordsOf(info->pCode, info->codeSize)};
  return result;
}

INTERCEPT(VkResult, vkCreateShadersEXT, uint32_t count, const VkShaderCreateInfoEXT* infos, Allocator allocator,
          VkShaderEXT* shaders) {
  const VkResult result = CALL(gpu, vkCreateShadersEXT, count, infos, allocator, shaders);
  for (uint32_t place = 0; result == VK_SUCCESS && place < count; ++place) {
    const VkShaderCreateInfoEXT& info = infos[place];
    const bool isReadable =
        info.stage == VK_SHADER_STAGE_FRAGMENT_BIT && info.codeType == VK_SHADER_CODE_TYPE_SPIRV_EXT;
    gpu.objects.shaders[shaders[place]] =
        isReadable ? std::make_shared<FragmentShader>(wordsOf(info.pCode, info.codeSize), info.pName)
                   : Pipeline::noShader();
  }
  return result;
}

INTERCEPT(void, vkDestroyPipelineCache, VkPipelineCache cache, Allocator allocator) {
  gpu.objects.caches.erase(cache);
  CALL(gpu, vkDestroyPipelineCache, cache, allocator);
}

INTERCEPT(VkResult, vkCreateGraphicsPipelines, VkPipelineCache cache, uint32_t count,
          const VkGraphicsPipelineCreateInfo* infos, Allocator allocator, VkPipeline* handle) {
  if (count != 1) giveUp("it handles one pipeline at a time");
  VkGraphicsPipelineCreateInfo info = *infos;
  Pipeline pipeline = pipelineStateOf(gpu.objects, info);
  std::vector stages(info.pStages, info.pStages + info.stageCount);
  VkShaderModule patched = VK_NULL_HANDLE;
  for (auto& stage : stages) {
    pipeline.stages |= stage.stage;
    if (stage.stage != VK_SHADER_STAGE_FRAGMENT_BIT) continue;
    pipeline.fragment = shaderOf(gpu.objects, stage);
    pipeline.isSpecialized = stage.pSpecializationInfo;
    if (hooks().shader) stage.module = patched = patchedModule(gpu, pipeline);
  }
  pipeline.firstInCache = pipeline.maps;
  if (cache && !(pipeline.flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR)) {
    pipeline.firstInCache = gpu.objects.caches[cache].emplace(pipeline.fragment.get(), pipeline.maps).first->second;
  }
  info.pStages = stages.data();
  const VkResult result = CALL(gpu, vkCreateGraphicsPipelines, cache, 1, &info, allocator, handle);
  CALL(gpu, vkDestroyShaderModule, patched, nullptr);
  if (result == VK_SUCCESS) gpu.objects.pipelines[*handle] = pipeline;
  return result;
}

}  // namespace faults
