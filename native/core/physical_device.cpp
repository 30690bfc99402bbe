#include "physical_device.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

namespace localread {
namespace {

std::string lowerCase(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return text;
}

/// The executor has one queue, which must then bind sparse memory too.
bool graphicsQueuesBindSparse(const PhysicalDevice& device) {
  return std::ranges::none_of(device.queueFamilies(), [](const VkQueueFamilyProperties& family) {
    return (family.queueFlags & (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_SPARSE_BINDING_BIT)) == VK_QUEUE_GRAPHICS_BIT;
  });
}

bool supportsSparseResidency(const PhysicalDevice& device, const VkImageCreateInfo& image) {
  uint32_t count = 0;
  VK_FUNCTION(device.instance(), vkGetPhysicalDeviceSparseImageFormatProperties)
  (device.handle(), image.format, image.imageType, image.samples, image.usage, image.tiling, &count, nullptr);
  return count > 0;
}

/// A copy of the structure of this type in an image's chain. Its sType is zero if there is none.
template <class Struct>
Struct linkOf(const VkImageCreateInfo& image, VkStructureType type) {
  for (auto* link = static_cast<const VkBaseInStructure*>(image.pNext); link; link = link->pNext) {
    if (link->sType == type) return *reinterpret_cast<const Struct*>(link);
  }
  return {};
}

}  // namespace

PhysicalDevice::PhysicalDevice(const Instance& instance, VkPhysicalDevice handle)
    : instance_(&instance), handle_(handle) {
  VK_FUNCTION(instance, vkGetPhysicalDeviceProperties)(handle, &properties_);
  const auto query = std::bind_front(VK_FUNCTION(instance, vkEnumerateDeviceExtensionProperties), handle, nullptr);
  for (const auto& extension : enumerate<VkExtensionProperties>("vkEnumerateDeviceExtensionProperties", query)) {
    extensions_.push_back(extension.extensionName);
    specVersions_.push_back(extension.specVersion);
  }
}

std::vector<PhysicalDevice> PhysicalDevice::all(const Instance& instance) {
  std::vector<PhysicalDevice> devices;
  for (VkPhysicalDevice handle : instance.physicalDevices()) devices.emplace_back(instance, handle);
  return devices;
}

PhysicalDevice PhysicalDevice::choose(const Instance& instance, const std::string& nameOrIndex) {
  const std::vector<PhysicalDevice> devices = all(instance);
  if (devices.empty()) throw SetupError("the driver offers no device");
  if (nameOrIndex.empty()) {
    return *std::ranges::max_element(devices, {}, [](const PhysicalDevice& device) {
      const bool isUsable = device.hasLocalRead() && device.apiVersion() >= VK_API_VERSION_1_3;
      return std::pair(isUsable, device.properties_.deviceType != VK_PHYSICAL_DEVICE_TYPE_CPU);
    });
  }
  // A longer number, such as 4090, is part of a name.
  const bool isIndex = nameOrIndex.size() <= 2 && nameOrIndex.find_first_not_of("0123456789") == std::string::npos;
  std::string choices;
  for (size_t index = 0; index < devices.size(); ++index) {
    const std::string name = devices[index].properties_.deviceName;
    if (isIndex ? std::stoul(nameOrIndex) == index
                : lowerCase(name).find(lowerCase(nameOrIndex)) != std::string::npos) {
      return devices[index];
    }
    choices += "\n  " + std::to_string(index) + ": " + name;
  }
  throw SetupError("no device matches " + inQuotes(nameOrIndex) + ". The devices are:" + choices);
}

PhysicalDevice PhysicalDevice::through(const Instance& other) const {
  const auto uuidOf = [](const PhysicalDevice& device) {
    auto ids = blank<VkPhysicalDeviceIDProperties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES);
    device.queryProperties(&ids);
    return std::pair(std::to_array(ids.deviceUUID), std::to_array(ids.driverUUID));
  };
  for (const PhysicalDevice& device : all(other)) {
    if (uuidOf(device) == uuidOf(*this)) return device;
  }
  throw CallError("vkEnumeratePhysicalDevices", VK_ERROR_INCOMPATIBLE_DRIVER);
}

bool PhysicalDevice::hasExtension(std::string_view name) const { return std::ranges::count(extensions_, name) > 0; }

uint32_t PhysicalDevice::specVersionOf(std::string_view extension) const {
  const auto found = std::ranges::find(extensions_, extension);
  return found == extensions_.end() ? 0 : specVersions_[static_cast<size_t>(found - extensions_.begin())];
}

bool PhysicalDevice::hasLocalRead() const {
  return apiVersion() >= VK_API_VERSION_1_4 || hasExtension(VK_KHR_DYNAMIC_RENDERING_LOCAL_READ_EXTENSION_NAME);
}

std::vector<VkQueueFamilyProperties> PhysicalDevice::queueFamilies() const {
  const auto query = VK_FUNCTION(*instance_, vkGetPhysicalDeviceQueueFamilyProperties);
  return enumerate<VkQueueFamilyProperties>("", [&](uint32_t* count, VkQueueFamilyProperties* items) {
    query(handle_, count, items);
    return VK_SUCCESS;
  });
}

void PhysicalDevice::queryProperties(void* chain) const {
  auto properties = blank<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
  properties.pNext = chain;
  VK_FUNCTION(*instance_, vkGetPhysicalDeviceProperties2)(handle_, &properties);
}

VkFormatFeatureFlags PhysicalDevice::formatFeatures(VkFormat format, VkImageTiling tiling) const {
  // The one modifier that plans use is the linear one.
  VkFormatProperties properties{};
  VK_FUNCTION(*instance_, vkGetPhysicalDeviceFormatProperties)(handle_, format, &properties);
  return tiling == VK_IMAGE_TILING_OPTIMAL ? properties.optimalTilingFeatures : properties.linearTilingFeatures;
}

bool PhysicalDevice::supportsImage(const VkImageCreateInfo& image) const {
  if ((image.flags & VK_IMAGE_CREATE_SPARSE_BINDING_BIT) && !graphicsQueuesBindSparse(*this)) return false;
  if ((image.flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT) && !supportsSparseResidency(*this, image)) return false;
  // The query below need not refuse this (VUID 02260).
  const bool isDisjoint = image.flags & VK_IMAGE_CREATE_DISJOINT_BIT;
  if (isDisjoint && !(formatFeatures(image.format, image.tiling) & VK_FORMAT_FEATURE_DISJOINT_BIT)) return false;
  auto question = blank<VkPhysicalDeviceImageFormatInfo2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2);
  question.format = image.format;
  question.type = image.imageType;
  question.tiling = image.tiling;
  question.usage = image.usage;
  question.flags = image.flags;
  const auto ask = [&](auto& link) { link.pNext = std::exchange(question.pNext, &link); };

  // These extend both structures. External memory and modifiers are asked about in structures of their own.
  auto formats = linkOf<VkImageFormatListCreateInfo>(image, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO);
  if (formats.sType) ask(formats);
  auto stencil = linkOf<VkImageStencilUsageCreateInfo>(image, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
  if (stencil.sType) ask(stencil);
  auto compression = linkOf<VkImageCompressionControlEXT>(image, VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT);
  if (compression.sType) ask(compression);

  const auto handleTypes =
      linkOf<VkExternalMemoryImageCreateInfo>(image, VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO).handleTypes;
  const bool isExternal = handleTypes != 0;
  VkPhysicalDeviceExternalImageFormatInfo external{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO, nullptr,
                                                   VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  if (isExternal) ask(external);

  const auto modifiers = linkOf<VkImageDrmFormatModifierListCreateInfoEXT>(
      image, VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT);
  auto modifier = blank<VkPhysicalDeviceImageDrmFormatModifierInfoEXT>(
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO_EXT);
  if (modifiers.drmFormatModifierCount > 0) {
    modifier.drmFormatModifier = modifiers.pDrmFormatModifiers[0];
    ask(modifier);
  }

  auto sharing = blank<VkExternalImageFormatProperties>(VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES);
  auto answer = blank<VkImageFormatProperties2>(VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2);
  if (isExternal) answer.pNext = &sharing;
  const VkResult result =
      VK_FUNCTION(*instance_, vkGetPhysicalDeviceImageFormatProperties2)(handle_, &question, &answer);
  if (result == VK_ERROR_FORMAT_NOT_SUPPORTED) return false;
  check(result, "vkGetPhysicalDeviceImageFormatProperties2");
  const VkExternalMemoryFeatureFlags features = sharing.externalMemoryProperties.externalMemoryFeatures;
  if (isExternal && !(features & VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT)) return false;
  const VkImageFormatProperties& most = answer.imageFormatProperties;
  return (most.sampleCounts & image.samples) && image.extent.width <= most.maxExtent.width &&
         image.extent.height <= most.maxExtent.height && image.extent.depth <= most.maxExtent.depth &&
         image.mipLevels <= most.maxMipLevels && image.arrayLayers <= most.maxArrayLayers;
}

}  // namespace localread
