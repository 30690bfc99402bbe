#include "widening.h"

#include <bit>
#include <numeric>

#include "core/scratch.h"

namespace faults {
namespace {

/// layer-build.ts compiles step_down.comp into this list of numbers.
const uint32_t kStepDown[] = {
#include "step_down.inc"
};

/// Precedes the texels in the shader's buffer.
struct Header {
  uint32_t largestCode;
  uint32_t bitsPerTexel;
  uint32_t wordCount;
};

/// The bits of the least significant component, or 0 if the format must come back exactly or has padding below it.
uint32_t widenedBits(const View& view) {
  const FormatInfo format = describe(view.format);
  if (view.aspects == kStencil || format.numeric != "UNORM" || format.bytes < 2) return 0;
  if (view.aspects == kDepth) return format.bits[0];
  const bool isPadded = std::accumulate(format.bits.begin(), format.bits.end(), 0u) < 8 * format.bytes;
  return isPadded || format.lastBits % 8 == 0 ? 0 : format.lastBits;
}

void dispatchStepDown(Gpu& gpu, VkBuffer buffer) {
  constexpr VkDescriptorType kType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
  const VkDescriptorSetLayoutBinding binding{0, kType, 1, VK_SHADER_STAGE_COMPUTE_BIT, nullptr};
  const VkDescriptorSetLayoutCreateInfo setInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1,
                                                &binding};
  SetLayout setLayout{VK_NULL_HANDLE, {{0, {kType, 1, 0}}}};
  check(CALL(gpu, vkCreateDescriptorSetLayout, &setInfo, nullptr, &setLayout.handle));
  destroyLater(gpu, setLayout.handle, NEXT(gpu, vkDestroyDescriptorSetLayout));

  auto info = blank<VkComputePipelineCreateInfo>(VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
  const VkPipelineLayoutCreateInfo layoutInfo{
      VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &setLayout.handle, 0, nullptr};
  check(CALL(gpu, vkCreatePipelineLayout, &layoutInfo, nullptr, &info.layout));
  destroyLater(gpu, info.layout, NEXT(gpu, vkDestroyPipelineLayout));

  const VkShaderModuleCreateInfo code{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, sizeof(kStepDown),
                                      kStepDown};
  info.stage.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
  info.stage.stage = VK_SHADER_STAGE_COMPUTE_BIT;
  info.stage.pName = "main";
  check(CALL(gpu, vkCreateShaderModule, &code, nullptr, &info.stage.module));
  destroyLater(gpu, info.stage.module, NEXT(gpu, vkDestroyShaderModule));
  VkPipeline pipeline;
  check(CALL(gpu, vkCreateComputePipelines, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
  destroyLater(gpu, pipeline, NEXT(gpu, vkDestroyPipeline));

  const VkDescriptorSet set = makeSet(gpu, {setLayout, {}, {}});
  const VkDescriptorBufferInfo whole{buffer, 0, VK_WHOLE_SIZE};
  const VkWriteDescriptorSet write{
      VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, 0, 0, 1, kType, nullptr, &whole, nullptr};
  CALL(gpu, vkUpdateDescriptorSets, 1, &write, 0, nullptr);
  RECORD(gpu, vkCmdBindPipeline, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
  RECORD(gpu, vkCmdBindDescriptorSets, VK_PIPELINE_BIND_POINT_COMPUTE, info.layout, 0, 1, &set, 0, nullptr);
  addFullBarrier(gpu);
  RECORD(gpu, vkCmdDispatch, 4, 1, 1);
  addFullBarrier(gpu);
}

/// Of the first layer that the pass renders.
void stepDown(Gpu& gpu, const View& view, uint32_t bits) {
  const auto& [offset, extent] = gpu.pass.area;
  const uint32_t bytes = view.aspects == kColor ? describe(view.format).bytes : bits > 16 ? 4 : 2;
  const Header header{(1u << bits) - 1, 8 * bytes, (extent.width * extent.height * bytes + 3) / 4};
  auto info = blank<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
  info.size = sizeof(header) + 4 * header.wordCount;
  info.usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
  const VkBuffer buffer = makeBuffer(gpu, info);

  const uint32_t layer = view.baseLayer + (gpu.pass.viewMask ? std::countr_zero(gpu.pass.viewMask) : 0);
  const VkBufferImageCopy region{sizeof(header),
                                 0,
                                 0,
                                 {view.aspects, view.level, layer, 1},
                                 {offset.x, offset.y, 0},
                                 {extent.width, extent.height, 1}};
  addFullBarrier(gpu);
  RECORD(gpu, vkCmdUpdateBuffer, buffer, 0, sizeof(header), &header);
  RECORD(gpu, vkCmdCopyImageToBuffer, view.image, kAnyLayout, buffer, 1, &region);
  dispatchStepDown(gpu, buffer);
  RECORD(gpu, vkCmdCopyBufferToImage, buffer, view.image, kAnyLayout, 1, &region);
  addFullBarrier(gpu);
}

}  // namespace

void roundWidenedTexelsDown(Gpu& gpu) {
  if (gpu.pass.suspends() || gpu.pass.object || !gpu.pass.canCache) return;
  for (const Attachment& at : gpu.pass.attached) {
    const Image& image = gpu.objects.images.at(at.view.image);
    const bool isCarried =
        at.info.loadOp == VK_ATTACHMENT_LOAD_OP_LOAD && at.info.storeOp == VK_ATTACHMENT_STORE_OP_STORE;
    if (!isCarried || gpu.pass.written.contains(resourceOf(at.view)) || !widenedBits(at.view)) continue;
    if (image.samples == 1 && image.imageType != VK_IMAGE_TYPE_3D) stepDown(gpu, at.view, widenedBits(at.view));
  }
}

}  // namespace faults
