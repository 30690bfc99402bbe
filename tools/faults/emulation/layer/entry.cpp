// The layer's side of the loader's interface, and what it adds to the answers of a physical device.
#include <algorithm>

#include "core/loader_interface.h"
#include "emulation.h"

namespace emulation {
namespace {

constexpr VkExtensionProperties kTileImage{VK_EXT_SHADER_TILE_IMAGE_EXTENSION_NAME, 1};
constexpr VkExtensionProperties kCustomResolve{"VK_EXT_custom_resolve", 1};

/// The executor has one instance at a time.
struct {
  PFN_vkGetInstanceProcAddr getProcAddr;
  Functions functions;
} below;

#define ASK_BELOW(name, ...) reinterpret_cast<PFN_##name>(below.functions.at(#name))(__VA_ARGS__)

std::map<const void*, Device> devices;

Functions& intercepts() {
  static Functions byName;
  return byName;
}

const Functions& instanceIntercepts();

VkResult createInstance(const VkInstanceCreateInfo* info, Allocator allocator, VkInstance* instance) {
  const auto* link = takeLink<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
  below.getProcAddr = link->pfnNextGetInstanceProcAddr;
  const auto create = reinterpret_cast<PFN_vkCreateInstance>(below.getProcAddr(VK_NULL_HANDLE, "vkCreateInstance"));
  if (const VkResult failure = create(info, allocator, instance)) return failure;
  for (const auto& [name, ours] : instanceIntercepts()) {
    below.functions[name] = below.getProcAddr(*instance, name.data());
  }
  return VK_SUCCESS;
}

VkResult enumerateExtensions(VkPhysicalDevice physical, const char* layer, uint32_t* count,
                             VkExtensionProperties* properties) {
  if (layer) return ASK_BELOW(vkEnumerateDeviceExtensionProperties, physical, layer, count, properties);
  const uint32_t room = *count;
  const VkResult result = ASK_BELOW(vkEnumerateDeviceExtensionProperties, physical, nullptr, count, properties);
  if (result != VK_SUCCESS) return result;
  for (const VkExtensionProperties& added : {kTileImage, kCustomResolve}) {
    if (properties && *count == room) return VK_INCOMPLETE;
    if (properties) properties[*count] = added;
    ++*count;
  }
  return VK_SUCCESS;
}

void getFeatures(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2* features) {
  ASK_BELOW(vkGetPhysicalDeviceFeatures2, physical, features);
  if (auto* tile = answerIn<VkPhysicalDeviceShaderTileImageFeaturesEXT>(
          features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_TILE_IMAGE_FEATURES_EXT)) {
    *tile = {tile->sType, tile->pNext, VK_TRUE, VK_TRUE, VK_TRUE};
  }
  if (auto* resolve = answerIn<VkPhysicalDeviceCustomResolveFeaturesEXT>(
          features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_RESOLVE_FEATURES_EXT)) {
    resolve->customResolve = VK_TRUE;
  }
}

void getProperties(VkPhysicalDevice physical, VkPhysicalDeviceProperties2* properties) {
  ASK_BELOW(vkGetPhysicalDeviceProperties2, physical, properties);
  if (auto* tile = answerIn<VkPhysicalDeviceShaderTileImagePropertiesEXT>(
          properties, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_TILE_IMAGE_PROPERTIES_EXT)) {
    *tile = {tile->sType, tile->pNext, VK_TRUE, VK_TRUE, VK_FALSE};
  }
  const auto addCustomMode = [](auto* modes) {
    if (!modes) return;
    modes->supportedDepthResolveModes |= VK_RESOLVE_MODE_CUSTOM_BIT_EXT;
    modes->supportedStencilResolveModes |= VK_RESOLVE_MODE_CUSTOM_BIT_EXT;
  };
  addCustomMode(answerIn<VkPhysicalDeviceVulkan12Properties>(properties,
                                                             VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES));
  addCustomMode(answerIn<VkPhysicalDeviceDepthStencilResolveProperties>(
      properties, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES));
}

VkResult createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, Allocator allocator,
                      VkDevice* handle) {
  const auto* link = takeLink<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
  std::vector<const char*> extensions(info->ppEnabledExtensionNames,
                                      info->ppEnabledExtensionNames + info->enabledExtensionCount);
  const bool hasTileImage = std::erase(extensions, std::string_view(kTileImage.extensionName)) > 0;
  const bool hasCustomResolve = std::erase(extensions, std::string_view(kCustomResolve.extensionName)) > 0;
  VkDeviceCreateInfo real = *info;
  real.enabledExtensionCount = extensions.size();
  real.ppEnabledExtensionNames = extensions.data();
  if (const VkResult failure = ASK_BELOW(vkCreateDevice, physical, &real, allocator, handle)) return failure;
  Device& device = devices[dispatchKey(*handle)] = {};
  device.handle = *handle;
  device.getProcAddr = link->pfnNextGetDeviceProcAddr;
  device.hasTileImage = hasTileImage;
  device.hasCustomResolve = hasCustomResolve;
  if (hasTileImage || hasCustomResolve) createLayouts(device);
  return VK_SUCCESS;
}

PFN_vkVoidFunction getDeviceProcAddr(VkDevice handle, const char* name) {
  if (name == std::string_view("vkGetDeviceProcAddr")) return reinterpret_cast<PFN_vkVoidFunction>(getDeviceProcAddr);
  const Device& device = deviceOf(handle);
  const PFN_vkVoidFunction next = device.getProcAddr(handle, name);
  const bool exists = next || (device.hasCustomResolve && name == std::string_view("vkCmdBeginCustomResolveEXT"));
  const bool isEmulating = device.hasTileImage || device.hasCustomResolve;
  return exists && isEmulating && intercepts().contains(name) ? intercepts().at(name) : next;
}

PFN_vkVoidFunction getInstanceProcAddr(VkInstance instance, const char* name) {
  if (instanceIntercepts().contains(name)) return instanceIntercepts().at(name);
  return instance ? below.getProcAddr(instance, name) : nullptr;
}

const Functions& instanceIntercepts() {
  static const Functions kByName{
      {"vkGetInstanceProcAddr", reinterpret_cast<PFN_vkVoidFunction>(getInstanceProcAddr)},
      {"vkGetDeviceProcAddr", reinterpret_cast<PFN_vkVoidFunction>(getDeviceProcAddr)},
      {"vkCreateInstance", reinterpret_cast<PFN_vkVoidFunction>(createInstance)},
      {"vkCreateDevice", reinterpret_cast<PFN_vkVoidFunction>(createDevice)},
      {"vkEnumerateDeviceExtensionProperties", reinterpret_cast<PFN_vkVoidFunction>(enumerateExtensions)},
      {"vkGetPhysicalDeviceFeatures2", reinterpret_cast<PFN_vkVoidFunction>(getFeatures)},
      {"vkGetPhysicalDeviceProperties2", reinterpret_cast<PFN_vkVoidFunction>(getProperties)},
  };
  return kByName;
}

}  // namespace

Device& deviceOf(const void* handle) { return devices.at(dispatchKey(handle)); }

bool addIntercept(const char* name, PFN_vkVoidFunction function) { return intercepts().emplace(name, function).second; }

INTERCEPT(void, vkDestroyDevice, VkDevice handle, Allocator allocator) {
  Device& device = deviceOf(handle);
  destroyLayouts(device);
  ON_DEVICE(device, vkDestroyDevice, allocator);
}

}  // namespace emulation

extern "C" [[gnu::visibility("default")]] VkResult vkNegotiateLoaderLayerInterfaceVersion(
    VkNegotiateLayerInterface* negotiation) {
  return faults::negotiate(*negotiation, emulation::getInstanceProcAddr, emulation::getDeviceProcAddr);
}
