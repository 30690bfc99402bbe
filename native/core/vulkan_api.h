// The Vulkan header, plus what the oldest supported one lacks. cmake/reflect.cmake reads this file too.
#pragma once

#define VK_NO_PROTOTYPES
#include <vulkan/vulkan_core.h>

// clang-format off
#ifndef VK_KHR_maintenance10
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR = VkStructureType(1000630000);
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR = VkStructureType(1000630001);
static const VkStructureType VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_FLAGS_INFO_KHR = VkStructureType(1000630002);
static const VkFlags VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR = 0x100;
static const VkFlags VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR = 0x1;
static const VkFlags VK_RENDERING_ATTACHMENT_RESOLVE_SKIP_TRANSFER_FUNCTION_BIT_KHR = 0x2;
static const VkFlags VK_RENDERING_ATTACHMENT_RESOLVE_ENABLE_TRANSFER_FUNCTION_BIT_KHR = 0x4;
static const VkFlags VK_ATTACHMENT_DESCRIPTION_RESOLVE_SKIP_TRANSFER_FUNCTION_BIT_KHR = 0x2;
static const VkFlags VK_ATTACHMENT_DESCRIPTION_RESOLVE_ENABLE_TRANSFER_FUNCTION_BIT_KHR = 0x4;

struct VkPhysicalDeviceMaintenance10FeaturesKHR {
  VkStructureType sType;
  void* pNext;
  VkBool32 maintenance10;
};

struct VkPhysicalDeviceMaintenance10PropertiesKHR {
  VkStructureType sType;
  void* pNext;
  VkBool32 rgba4OpaqueBlackSwizzled;
  VkBool32 resolveSrgbFormatAppliesTransferFunction;
  VkBool32 resolveSrgbFormatSupportsTransferFunctionControl;
};

struct VkRenderingAttachmentFlagsInfoKHR {
  VkStructureType sType;
  const void* pNext;
  VkFlags flags;
};
#endif

#ifndef VK_KHR_unified_image_layouts
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_UNIFIED_IMAGE_LAYOUTS_FEATURES_KHR = VkStructureType(1000527000);

struct VkPhysicalDeviceUnifiedImageLayoutsFeaturesKHR {
  VkStructureType sType;
  void* pNext;
  VkBool32 unifiedImageLayouts;
  VkBool32 unifiedImageLayoutsVideo;
};
#endif

#ifndef VK_EXT_custom_resolve
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_RESOLVE_FEATURES_EXT = VkStructureType(1000628000);
static const VkStructureType VK_STRUCTURE_TYPE_BEGIN_CUSTOM_RESOLVE_INFO_EXT = VkStructureType(1000628001);
static const VkStructureType VK_STRUCTURE_TYPE_CUSTOM_RESOLVE_CREATE_INFO_EXT = VkStructureType(1000628002);
static const VkFlags VK_SUBPASS_DESCRIPTION_FRAGMENT_REGION_BIT_EXT = 0x4;
static const VkFlags VK_SUBPASS_DESCRIPTION_CUSTOM_RESOLVE_BIT_EXT = 0x8;
static const VkFlags VK_RENDERING_FRAGMENT_REGION_BIT_EXT = 0x40;
static const VkFlags VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT = 0x80;
static const VkFlags VK_RESOLVE_MODE_CUSTOM_BIT_EXT = 0x20;

struct VkPhysicalDeviceCustomResolveFeaturesEXT {
  VkStructureType sType;
  void* pNext;
  VkBool32 customResolve;
};

struct VkBeginCustomResolveInfoEXT {
  VkStructureType sType;
  void* pNext;
};

struct VkCustomResolveCreateInfoEXT {
  VkStructureType sType;
  const void* pNext;
  VkBool32 customResolve;
  uint32_t colorAttachmentCount;
  const VkFormat* pColorAttachmentFormats;
  VkFormat depthAttachmentFormat;
  VkFormat stencilAttachmentFormat;
};

VKAPI_ATTR void VKAPI_CALL vkCmdBeginCustomResolveEXT(
  VkCommandBuffer commandBuffer,
  const VkBeginCustomResolveInfoEXT* pBeginCustomResolveInfo);
using PFN_vkCmdBeginCustomResolveEXT = decltype(&vkCmdBeginCustomResolveEXT);
#endif

#ifndef VK_EXT_fragment_density_map_offset
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_OFFSET_FEATURES_EXT = VkStructureType(1000425000);
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_OFFSET_PROPERTIES_EXT = VkStructureType(1000425001);
static const VkStructureType VK_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_OFFSET_END_INFO_EXT = VkStructureType(1000425002);
static const VkStructureType VK_STRUCTURE_TYPE_RENDERING_END_INFO_EXT = VkStructureType(1000619003);
static const VkFlags VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_EXT = 0x8000;

struct VkPhysicalDeviceFragmentDensityMapOffsetFeaturesEXT {
  VkStructureType sType;
  void* pNext;
  VkBool32 fragmentDensityMapOffset;
};

struct VkPhysicalDeviceFragmentDensityMapOffsetPropertiesEXT {
  VkStructureType sType;
  void* pNext;
  VkExtent2D fragmentDensityOffsetGranularity;
};

struct VkRenderPassFragmentDensityMapOffsetEndInfoEXT {
  VkStructureType sType;
  const void* pNext;
  uint32_t fragmentDensityOffsetCount;
  const VkOffset2D* pFragmentDensityOffsets;
};

struct VkRenderingEndInfoEXT {
  VkStructureType sType;
  const void* pNext;
};

VKAPI_ATTR void VKAPI_CALL vkCmdEndRendering2EXT(
  VkCommandBuffer commandBuffer,
  const VkRenderingEndInfoEXT* pRenderingEndInfo);
using PFN_vkCmdEndRendering2EXT = decltype(&vkCmdEndRendering2EXT);
#endif

// This one is provisional, so no version of vulkan_core.h has it.
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR = VkStructureType(1000163000);

struct VkPhysicalDevicePortabilitySubsetFeaturesKHR {
  VkStructureType sType;
  void* pNext;
  VkBool32 constantAlphaColorBlendFactors;
  VkBool32 events;
  VkBool32 imageViewFormatReinterpretation;
  VkBool32 imageViewFormatSwizzle;
  VkBool32 imageView2DOn3DImage;
  VkBool32 multisampleArrayImage;
  VkBool32 mutableComparisonSamplers;
  VkBool32 pointPolygons;
  VkBool32 samplerMipLodBias;
  VkBool32 separateStencilMaskRef;
  VkBool32 shaderSampleRateInterpolationFunctions;
  VkBool32 tessellationIsolines;
  VkBool32 tessellationPointMode;
  VkBool32 triangleFans;
  VkBool32 vertexAttributeAccessBeyondStride;
};

#ifndef VK_EXT_descriptor_heap
static const VkStructureType VK_STRUCTURE_TYPE_IMAGE_DESCRIPTOR_INFO_EXT = VkStructureType(1000135001);
static const VkStructureType VK_STRUCTURE_TYPE_RESOURCE_DESCRIPTOR_INFO_EXT = VkStructureType(1000135002);
static const VkStructureType VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT = VkStructureType(1000135009);

struct VkPhysicalDeviceDescriptorHeapFeaturesEXT {
  VkStructureType sType;
  void* pNext;
  VkBool32 descriptorHeap;
  VkBool32 descriptorHeapCaptureReplay;
};

struct VkHostAddressRangeEXT {
  void* address;
  size_t size;
};

struct VkImageDescriptorInfoEXT {
  VkStructureType sType;
  const void* pNext;
  const VkImageViewCreateInfo* pView;
  VkImageLayout layout;
};

// The members that are left out are pointers too, so the size is right.
union VkResourceDescriptorDataEXT {
  const VkImageDescriptorInfoEXT* pImage;
};

struct VkResourceDescriptorInfoEXT {
  VkStructureType sType;
  const void* pNext;
  VkDescriptorType type;
  VkResourceDescriptorDataEXT data;
};

VKAPI_ATTR VkResult VKAPI_CALL vkWriteResourceDescriptorsEXT(
  VkDevice device,
  uint32_t resourceCount,
  const VkResourceDescriptorInfoEXT* pResources,
  const VkHostAddressRangeEXT* pDescriptors);
using PFN_vkWriteResourceDescriptorsEXT = decltype(&vkWriteResourceDescriptorsEXT);
#endif
// clang-format on

namespace localread {

/// A structure that is zero but for its sType.
template <class Struct>
Struct blank(VkStructureType type) {
  Struct value{};
  value.sType = type;
  return value;
}

}  // namespace localread
