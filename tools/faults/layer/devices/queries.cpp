#include "queries.h"

#include <algorithm>
#include <cstring>

#include "core/fault.h"
#include "core/instance.h"

namespace faults {
namespace {

/// The profile in force. A faulty driver claims to be new, so that every rule binds it.
const Profile& reported() {
  static const Profile kAsItIs{"", ""};
  if (profile()) return *profile();
  return modeName() == "none" || modeName() == "unusual" ? kAsItIs : *profileNamed("newest_patch");
}

bool lists(const std::vector<VkExtensionProperties>& extensions, std::string_view name) {
  return std::ranges::count(extensions, name, &VkExtensionProperties::extensionName) > 0;
}

std::vector<VkExtensionProperties> listedExtensions(VkPhysicalDevice physical) {
  uint32_t count = 0;
  check(ASK(physical, vkEnumerateDeviceExtensionProperties, nullptr, &count, nullptr));
  std::vector<VkExtensionProperties> extensions(count);
  check(ASK(physical, vkEnumerateDeviceExtensionProperties, nullptr, &count, extensions.data()));
  const Profile& chosen = reported();
  const bool adds = chosen.addedExtension && (!chosen.standsFor || lists(extensions, chosen.standsFor));
  if (chosen.hidesExtension)
    std::erase_if(extensions, [&](const auto& at) { return chosen.hidesExtension(at.extensionName); });
  if (adds) std::strcpy(extensions.emplace_back(VkExtensionProperties{"", 1}).extensionName, chosen.addedExtension);
  return extensions;
}

VkFormatFeatureFlags2 allowedFeatures(VkFormat format, VkImageTiling tiling) {
  return reported().formatFeatures ? reported().formatFeatures(format, tiling) : ~0ull;
}

template <class Properties>
void maskFeatures(VkFormat format, Properties& properties) {
  properties.linearTilingFeatures &= allowedFeatures(format, VK_IMAGE_TILING_LINEAR);
  properties.optimalTilingFeatures &= allowedFeatures(format, VK_IMAGE_TILING_OPTIMAL);
}

bool allowsUsage(const ImageKind& kind) {
  const VkFormatFeatureFlags2 rendering = describe(kind.format).aspects == kColor
                                              ? VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BIT
                                              : VK_FORMAT_FEATURE_2_DEPTH_STENCIL_ATTACHMENT_BIT;
  constexpr VkImageUsageFlags kAttached = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT |
                                          VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
  const VkFormatFeatureFlags2 allowed = allowedFeatures(kind.format, kind.tiling);
  return allowed && (!(kind.usage & kAttached) || allowed & rendering) &&
         (!(kind.usage & VK_IMAGE_USAGE_STORAGE_BIT) || allowed & VK_FORMAT_FEATURE_2_STORAGE_IMAGE_BIT);
}

VkResult narrowImage(VkResult result, const ImageKind& kind, VkImageFormatProperties& properties) {
  if (result != VK_SUCCESS) return result;
  if (reported().image) reported().image(kind, properties);
  if (properties.sampleCounts && allowsUsage(kind)) return VK_SUCCESS;
  properties = {};
  return VK_ERROR_FORMAT_NOT_SUPPORTED;
}

}  // namespace

INTERCEPT_INSTANCE(VkResult, vkEnumerateDeviceExtensionProperties, VkPhysicalDevice physical, const char* layer,
                   uint32_t* count, VkExtensionProperties* extensions) {
  if (layer && *layer) return ASK(physical, vkEnumerateDeviceExtensionProperties, layer, count, extensions);
  const auto listed = listedExtensions(physical);
  if (!extensions || *count > listed.size()) *count = listed.size();
  if (extensions) std::copy_n(listed.begin(), *count, extensions);
  return *count < listed.size() ? VK_INCOMPLETE : VK_SUCCESS;
}

INTERCEPT_INSTANCE(void, vkGetPhysicalDeviceFeatures2, VkPhysicalDevice physical, VkPhysicalDeviceFeatures2* features) {
  ASK(physical, vkGetPhysicalDeviceFeatures2, features);
  if (reported().features) reported().features(*features);
  if (hooks().features) hooks().features(*features);
}

INTERCEPT_INSTANCE(void, vkGetPhysicalDeviceFeatures, VkPhysicalDevice physical, VkPhysicalDeviceFeatures* features) {
  auto all = blank<VkPhysicalDeviceFeatures2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
  ASK(physical, vkGetPhysicalDeviceFeatures, &all.features);
  if (reported().features) reported().features(all);
  *features = all.features;
}

static void narrowProperties(VkPhysicalDeviceProperties2& all) {
  if (reported().properties) reported().properties(all);
  if (const uint32_t wanted = reported().apiVersion) {
    uint32_t& version = all.properties.apiVersion;
    const uint32_t minor = std::min(VK_API_VERSION_MINOR(version), VK_API_VERSION_MINOR(wanted));
    version = VK_MAKE_API_VERSION(0, 1, minor, VK_API_VERSION_PATCH(wanted));
  }
}

INTERCEPT_INSTANCE(void, vkGetPhysicalDeviceProperties2, VkPhysicalDevice physical,
                   VkPhysicalDeviceProperties2* properties) {
  ASK(physical, vkGetPhysicalDeviceProperties2, properties);
  narrowProperties(*properties);
}

INTERCEPT_INSTANCE(void, vkGetPhysicalDeviceProperties, VkPhysicalDevice physical,
                   VkPhysicalDeviceProperties* properties) {
  auto all = blank<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
  ASK(physical, vkGetPhysicalDeviceProperties, &all.properties);
  narrowProperties(all);
  *properties = all.properties;
}

INTERCEPT_INSTANCE(void, vkGetPhysicalDeviceFormatProperties, VkPhysicalDevice physical, VkFormat format,
                   VkFormatProperties* properties) {
  ASK(physical, vkGetPhysicalDeviceFormatProperties, format, properties);
  maskFeatures(format, *properties);
}

INTERCEPT_INSTANCE(void, vkGetPhysicalDeviceFormatProperties2, VkPhysicalDevice physical, VkFormat format,
                   VkFormatProperties2* properties) {
  ASK(physical, vkGetPhysicalDeviceFormatProperties2, format, properties);
  maskFeatures(format, properties->formatProperties);
  auto* wide = answerIn<VkFormatProperties3>(properties->pNext, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
  if (wide) maskFeatures(format, *wide);
}

INTERCEPT_INSTANCE(VkResult, vkGetPhysicalDeviceImageFormatProperties, VkPhysicalDevice physical, VkFormat format,
                   VkImageType type, VkImageTiling tiling, VkImageUsageFlags usage, VkImageCreateFlags flags,
                   VkImageFormatProperties* properties) {
  return narrowImage(
      ASK(physical, vkGetPhysicalDeviceImageFormatProperties, format, type, tiling, usage, flags, properties),
      {format, type, tiling, usage}, *properties);
}

INTERCEPT_INSTANCE(VkResult, vkGetPhysicalDeviceImageFormatProperties2, VkPhysicalDevice physical,
                   const VkPhysicalDeviceImageFormatInfo2* info, VkImageFormatProperties2* properties) {
  return narrowImage(ASK(physical, vkGetPhysicalDeviceImageFormatProperties2, info, properties),
                     {info->format, info->type, info->tiling, info->usage}, properties->imageFormatProperties);
}

/// Whether every member that is on, from `first` to `last`, is on in what the device reports.
template <class Struct>
static bool isSubset(const Struct* wanted, const Struct& offered, VkBool32 Struct::* first, VkBool32 Struct::* last) {
  return !wanted || std::equal(&(wanted->*first), &(wanted->*last) + 1, &(offered.*first), std::less_equal());
}

static bool offersFeatures(VkPhysicalDevice physical, const void* chain) {
  using V10 = VkPhysicalDeviceFeatures;
  using V11 = VkPhysicalDeviceVulkan11Features;
  using V12 = VkPhysicalDeviceVulkan12Features;
  auto all = blank<VkPhysicalDeviceFeatures2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
  auto v11 = blank<V11>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES);
  auto v12 = blank<V12>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
  all.pNext = &v11;
  v11.pNext = &v12;
  on_vkGetPhysicalDeviceFeatures2(physical, &all);
  const auto* wanted = findInChain<VkPhysicalDeviceFeatures2>(chain, all.sType);
  return isSubset(wanted ? &wanted->features : nullptr, all.features, &V10::robustBufferAccess,
                  &V10::inheritedQueries) &&
         isSubset(findInChain<V11>(chain, v11.sType), v11, &V11::storageBuffer16BitAccess,
                  &V11::shaderDrawParameters) &&
         isSubset(findInChain<V12>(chain, v12.sType), v12, &V12::samplerMirrorClampToEdge,
                  &V12::subgroupBroadcastDynamicId);
}

VkResult admitDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo& info, std::vector<const char*>& extensions) {
  const auto listed = listedExtensions(physical);
  const Profile& chosen = reported();
  for (const char* name : items(info.ppEnabledExtensionNames, info.enabledExtensionCount)) {
    if (!lists(listed, name)) return VK_ERROR_EXTENSION_NOT_PRESENT;
    if (chosen.addedExtension && name == std::string_view(chosen.addedExtension)) name = chosen.standsFor;
    if (name) extensions.push_back(name);
  }
  return offersFeatures(physical, info.pNext) ? VK_SUCCESS : VK_ERROR_FEATURE_NOT_PRESENT;
}

}  // namespace faults
