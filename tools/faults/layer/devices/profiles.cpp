// The odd but legal devices.
#include <vulkan/vulkan_core.h>
// The portability subset is provisional, so it has a header of its own, which needs the one above.
#include <vulkan/vulkan_beta.h>

#include <algorithm>

#include "least.h"

namespace faults {
namespace {

constexpr uint32_t kVulkan13 = VK_MAKE_API_VERSION(0, 1, 3, 305);

bool isPromotedTo14(std::string_view extension) {
  constexpr std::string_view kNames[] = {"dynamic_rendering_local_read",
                                         "global_priority",
                                         "host_image_copy",
                                         "index_type_uint8",
                                         "line_rasterization",
                                         "load_store_op_none",
                                         "maintenance5",
                                         "maintenance6",
                                         "map_memory2",
                                         "pipeline_protected_access",
                                         "pipeline_robustness",
                                         "push_descriptor",
                                         "shader_expect_assume",
                                         "shader_float_controls2",
                                         "shader_subgroup_rotate",
                                         "vertex_attribute_divisor"};
  // Whatever its prefix, KHR or EXT.
  return std::ranges::count(kNames, extension.substr(std::size("VK_KHR"))) > 0;
}

template <VkBool32 kValue>
void reportLocalReadProperties(VkPhysicalDeviceProperties2& properties) {
  auto* core = answerIn<VkPhysicalDeviceVulkan14Properties>(properties.pNext,
                                                            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES);
  if (!core) return;
  core->dynamicRenderingLocalReadDepthStencilAttachments = kValue;
  core->dynamicRenderingLocalReadMultisampledAttachments = kValue;
}

template <VkBool32 kValue>
void reportPortabilityFeatures(VkPhysicalDeviceFeatures2& features) {
  auto* subset = answerIn<VkPhysicalDevicePortabilitySubsetFeaturesKHR>(
      features.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
  if (subset)
    std::fill(&subset->constantAlphaColorBlendFactors, &subset->vertexAttributeAccessBeyondStride + 1, kValue);
}

void reportPortabilityProperties(VkPhysicalDeviceProperties2& properties) {
  auto* subset = answerIn<VkPhysicalDevicePortabilitySubsetPropertiesKHR>(
      properties.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR);
  if (subset) subset->minVertexInputBindingStrideAlignment = 4;
}

VkFormatFeatureFlags2 without32BitDepth(VkFormat format, VkImageTiling) {
  // Every device must be able to sample this one.
  if (format == VK_FORMAT_D32_SFLOAT) return ~VK_FORMAT_FEATURE_2_DEPTH_STENCIL_ATTACHMENT_BIT;
  const bool isGone =
      format == VK_FORMAT_D32_SFLOAT_S8_UINT || format == VK_FORMAT_D16_UNORM_S8_UINT || format == VK_FORMAT_S8_UINT;
  return isGone ? 0 : ~0ull;
}

}  // namespace

const std::vector<Profile>& allProfiles() {
  static const std::vector<Profile> kProfiles{
      {.name = "minimum_limits",
       .description = "Vulkan 1.3 with the lowest limits, such as four colour attachments and four inputs.",
       .apiVersion = kVulkan13,
       .properties = lowerLimits,
       .image = lowerImageSizes},
      {.name = "depth_24",
       .description = "The only depth and stencil attachments are D16, X8_D24 and D24S8.",
       .formatFeatures = without32BitDepth},
      {.name = "no_options",
       .description = "Vulkan 1.3 and local read, with no other extension, and no optional feature, format or samples.",
       .apiVersion = kVulkan13,
       .hidesExtension = [](std::string_view name) { return name != "VK_KHR_dynamic_rendering_local_read"; },
       .features = keepRequiredFeatures,
       .properties = lowerSampleLimits,
       .formatFeatures = requiredFormatFeatures,
       .image = lowerImageSamples},
      {.name = "portability",
       .description = "Lists VK_KHR_portability_subset, with none of its features.",
       .addedExtension = VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME,
       .features = reportPortabilityFeatures<VK_FALSE>,
       .properties = reportPortabilityProperties},
      {.name = "portability_full",
       .description = "Lists VK_KHR_portability_subset, with all of its features.",
       .addedExtension = VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME,
       .features = reportPortabilityFeatures<VK_TRUE>,
       .properties = reportPortabilityProperties},
      {.name = "core_only",
       .description = "Vulkan 1.4 with none of the extensions that it took in. Both local read properties are true.",
       .hidesExtension = isPromotedTo14,
       .properties = reportLocalReadProperties<VK_TRUE>},
      {.name = "core_only_color",
       .description = "The same, but both local read properties are false.",
       .hidesExtension = isPromotedTo14,
       .properties = reportLocalReadProperties<VK_FALSE>},
      {.name = "own_messages",
       .description = "Sends errors and warnings of its own through VK_EXT_debug_utils.",
       .sendsMessages = true},
      {.name = "vulkan_1_2",
       .description = "Vulkan 1.2 with the extension. The suite needs 1.3, and must say so.",
       .apiVersion = VK_MAKE_API_VERSION(0, 1, 2, 305)},
      {.name = "oldest_patch",
       .description = "Reports 1.3.276, the first version with local read.",
       .apiVersion = VK_MAKE_API_VERSION(0, 1, 3, 276)},
      {.name = "newest_patch",
       .description = "Reports the highest patch version, so that no rule is newer than the driver.",
       .apiVersion = VK_MAKE_API_VERSION(0, 1, 4, 4095)},
      {.name = "arm_order",
       .description = "Has rasterization order access under its ARM name alone.",
       .hidesExtension = [](std::string_view name) { return name.ends_with("_rasterization_order_attachment_access"); },
       .addedExtension = VK_ARM_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_EXTENSION_NAME,
       .standsFor = VK_EXT_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_EXTENSION_NAME},
      {.name = "nested_only",
       .description = "Has VK_EXT_nested_command_buffer, but not maintenance7.",
       .hidesExtension = [](std::string_view name) { return name == "VK_KHR_maintenance7"; }},
      {.name = "plain_host_copy",
       .description = "An image that the host can copy cannot be an input attachment.",
       .image =
           [](const ImageKind& kind, VkImageFormatProperties& properties) {
             constexpr VkImageUsageFlags kBoth = VK_IMAGE_USAGE_HOST_TRANSFER_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
             if ((kind.usage & kBoth) == kBoth) properties.sampleCounts = 0;
           }},
  };
  return kProfiles;
}

const Profile* profileNamed(std::string_view name) {
  const auto found = std::ranges::find(allProfiles(), name, &Profile::name);
  return found == allProfiles().end() ? nullptr : &*found;
}

const Profile* profile() {
  static const Profile* const chosen = profileNamed(modeName());
  return chosen;
}

}  // namespace faults
