#include "least.h"

#include <algorithm>

#include "core/formats.h"

namespace faults {
namespace {

constexpr VkSampleCountFlags kOneOrFour = VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT;

/// Turns off every member but these.
template <class Struct>
void keepOnly(void* chain, VkStructureType type, std::initializer_list<VkBool32 Struct::*> members) {
  Struct* features = answerIn<Struct>(chain, type);
  if (!features) return;
  auto kept = blank<Struct>(type);
  kept.pNext = features->pNext;
  for (const auto member : members) kept.*member = features->*member;
  *features = kept;
}

bool isAmong(VkFormat format, std::initializer_list<VkFormat> formats) {
  return std::ranges::count(formats, format) > 0;
}

/// "Required Format Support", for the formats that can be colour attachments or storage images.
VkFormatFeatureFlags2 optionalColorFeatures(VkFormat format) {
  const FormatInfo info = describe(format);
  const bool isRgba = info.bits[3] == info.bits[0];
  const bool isRegular = info.bits[0] && (!info.bits[2] || isRgba);
  const bool isPlainInteger = info.isInteger() && isRegular && info.bits[0] >= 8 && info.bits[0] <= 32 &&
                              !isAmong(format, {VK_FORMAT_B8G8R8A8_UINT, VK_FORMAT_B8G8R8A8_SINT});
  const bool isPlainFloat = info.numeric == "SFLOAT" && isRegular && info.bits[0] <= 32;
  const bool blends =
      (isPlainFloat && info.bits[0] == 16) ||
      isAmong(format,
              {VK_FORMAT_R5G6B5_UNORM_PACK16, VK_FORMAT_A1R5G5B5_UNORM_PACK16, VK_FORMAT_R8_UNORM, VK_FORMAT_R8G8_UNORM,
               VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_B8G8R8A8_SRGB,
               VK_FORMAT_A8B8G8R8_UNORM_PACK32, VK_FORMAT_A8B8G8R8_SRGB_PACK32, VK_FORMAT_A2B10G10R10_UNORM_PACK32});
  const bool renders = blends || isPlainInteger || isPlainFloat || format == VK_FORMAT_A2B10G10R10_UINT_PACK32;
  const bool stores = ((isPlainInteger || isPlainFloat) && (isRgba || info.bits[0] == 32) &&
                       !isAmong(format, {VK_FORMAT_A8B8G8R8_UINT_PACK32, VK_FORMAT_A8B8G8R8_SINT_PACK32})) ||
                      isAmong(format, {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SNORM});
  return (blends ? 0 : VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT) |
         (renders ? 0 : VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_2_BLIT_DST_BIT) |
         (stores ? 0 : VK_FORMAT_FEATURE_2_STORAGE_IMAGE_BIT);
}

}  // namespace

void keepRequiredFeatures(VkPhysicalDeviceFeatures2& features) {
  features.features = {};
  features.features.robustBufferAccess = VK_TRUE;
  using V11 = VkPhysicalDeviceVulkan11Features;
  using V12 = VkPhysicalDeviceVulkan12Features;
  keepOnly<V11>(features.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, {&V11::multiview});
  keepOnly<V12>(features.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                {&V12::subgroupBroadcastDynamicId, &V12::imagelessFramebuffer, &V12::uniformBufferStandardLayout,
                 &V12::shaderSubgroupExtendedTypes, &V12::separateDepthStencilLayouts, &V12::hostQueryReset,
                 &V12::timelineSemaphore, &V12::vulkanMemoryModel, &V12::vulkanMemoryModelDeviceScope,
                 &V12::bufferDeviceAddress});
  if (auto* v13 = answerIn<VkPhysicalDeviceVulkan13Features>(features.pNext,
                                                             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES)) {
    v13->descriptorBindingInlineUniformBlockUpdateAfterBind = v13->textureCompressionASTC_HDR = VK_FALSE;
  }
}

void lowerSampleLimits(VkPhysicalDeviceProperties2& properties) {
  VkPhysicalDeviceLimits& limits = properties.properties.limits;
  for (auto* counts : {&limits.framebufferColorSampleCounts, &limits.framebufferDepthSampleCounts,
                       &limits.framebufferStencilSampleCounts, &limits.framebufferNoAttachmentsSampleCounts,
                       &limits.sampledImageColorSampleCounts, &limits.sampledImageDepthSampleCounts,
                       &limits.sampledImageStencilSampleCounts, &limits.storageImageSampleCounts}) {
    *counts &= kOneOrFour;
  }
  limits.sampledImageIntegerSampleCounts = VK_SAMPLE_COUNT_1_BIT;
  if (auto* v12 = answerIn<VkPhysicalDeviceVulkan12Properties>(
          properties.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES)) {
    v12->framebufferIntegerColorSampleCounts = VK_SAMPLE_COUNT_1_BIT;
    v12->supportedDepthResolveModes = v12->supportedStencilResolveModes = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    v12->independentResolveNone = v12->independentResolve = VK_FALSE;
  }
  if (auto* resolve = answerIn<VkPhysicalDeviceDepthStencilResolveProperties>(
          properties.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES)) {
    resolve->supportedDepthResolveModes = resolve->supportedStencilResolveModes = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    resolve->independentResolveNone = resolve->independentResolve = VK_FALSE;
  }
}

/// "Required Limits", for those that a graphics pipeline, an image or a descriptor can meet.
void lowerLimits(VkPhysicalDeviceProperties2& properties) {
  lowerSampleLimits(properties);
  VkPhysicalDeviceLimits& l = properties.properties.limits;
  const auto lower = [](uint32_t least, std::initializer_list<uint32_t*> limits) {
    for (uint32_t* limit : limits) *limit = std::min(*limit, least);
  };
  lower(1, {&l.maxFragmentDualSrcAttachments});
  lower(4, {&l.maxBoundDescriptorSets, &l.maxPerStageDescriptorStorageBuffers, &l.maxPerStageDescriptorStorageImages,
            &l.maxPerStageDescriptorInputAttachments, &l.maxDescriptorSetInputAttachments,
            &l.maxDescriptorSetStorageBuffersDynamic, &l.maxFragmentOutputAttachments,
            &l.maxFragmentCombinedOutputResources, &l.maxColorAttachments, &l.subPixelPrecisionBits});
  lower(8, {&l.maxDescriptorSetUniformBuffersDynamic});
  lower(12, {&l.maxPerStageDescriptorUniformBuffers});
  lower(16, {&l.maxPerStageDescriptorSamplers, &l.maxPerStageDescriptorSampledImages, &l.maxVertexInputAttributes,
             &l.maxVertexInputBindings, &l.maxViewports});
  lower(24, {&l.maxDescriptorSetStorageBuffers, &l.maxDescriptorSetStorageImages});
  lower(64, {&l.maxVertexOutputComponents, &l.maxFragmentInputComponents, &l.maxGeometryInputComponents,
             &l.maxGeometryOutputComponents});
  lower(72, {&l.maxDescriptorSetUniformBuffers});
  lower(96, {&l.maxDescriptorSetSamplers, &l.maxDescriptorSetSampledImages});
  lower(128, {&l.maxPushConstantsSize, &l.maxPerStageResources, &l.maxComputeWorkGroupInvocations});
  lower(256, {&l.maxImageDimension3D, &l.maxImageArrayLayers, &l.maxFramebufferLayers});
  lower(4096, {&l.maxImageDimension1D, &l.maxImageDimension2D, &l.maxImageDimensionCube, &l.maxFramebufferWidth,
               &l.maxFramebufferHeight, &l.maxViewportDimensions[0], &l.maxViewportDimensions[1],
               &l.maxMemoryAllocationCount});
  lower(16384, {&l.maxUniformBufferRange});
  lower(65536, {&l.maxTexelBufferElements});
  lower(1 << 27, {&l.maxStorageBufferRange});
  l.viewportBoundsRange[0] = -8192;
  l.viewportBoundsRange[1] = 8191;
  l.minTexelBufferOffsetAlignment = l.minUniformBufferOffsetAlignment = l.minStorageBufferOffsetAlignment = 256;
  l.timestampComputeAndGraphics = l.standardSampleLocations = VK_FALSE;

  if (auto* v11 = answerIn<VkPhysicalDeviceVulkan11Properties>(
          properties.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES)) {
    lower(6, {&v11->maxMultiviewViewCount});
    v11->subgroupSupportedStages = VK_SHADER_STAGE_COMPUTE_BIT;
    v11->subgroupSupportedOperations = VK_SUBGROUP_FEATURE_BASIC_BIT;
  }
  if (auto* v12 = answerIn<VkPhysicalDeviceVulkan12Properties>(
          properties.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES)) {
    lower(4, {&v12->maxPerStageDescriptorUpdateAfterBindInputAttachments,
              &v12->maxDescriptorSetUpdateAfterBindInputAttachments});
  }
}

VkFormatFeatureFlags2 requiredFormatFeatures(VkFormat format, VkImageTiling tiling) {
  if (tiling != VK_IMAGE_TILING_OPTIMAL) return 0;
  if (describe(format).aspects == kColor) return ~optionalColorFeatures(format);
  return isAmong(format, {VK_FORMAT_D16_UNORM, VK_FORMAT_D32_SFLOAT, VK_FORMAT_D32_SFLOAT_S8_UINT}) ? ~0ull : 0;
}

void lowerImageSizes(const ImageKind& kind, VkImageFormatProperties& properties) {
  const uint32_t side = kind.type == VK_IMAGE_TYPE_3D ? 256 : 4096;
  auto& [width, height, depth] = properties.maxExtent;
  for (uint32_t* extent : {&width, &height, &depth}) *extent = std::min(*extent, side);
  properties.maxMipLevels = std::min(properties.maxMipLevels, kind.type == VK_IMAGE_TYPE_3D ? 9u : 13u);
  properties.maxArrayLayers = std::min(properties.maxArrayLayers, 256u);
  if (kind.tiling == VK_IMAGE_TILING_LINEAR) properties.maxMipLevels = properties.maxArrayLayers = 1;
}

void lowerImageSamples(const ImageKind& kind, VkImageFormatProperties& properties) {
  const FormatInfo format = describe(kind.format);
  const bool isSingle = (format.aspects == kColor && format.isInteger()) || kind.usage & VK_IMAGE_USAGE_STORAGE_BIT;
  properties.sampleCounts &= isSingle ? VkSampleCountFlags(VK_SAMPLE_COUNT_1_BIT) : kOneOrFour;
  if (format.aspects != kColor && kind.type != VK_IMAGE_TYPE_2D) properties.sampleCounts = 0;
}

}  // namespace faults
