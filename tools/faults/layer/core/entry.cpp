// The layer's side of the loader's interface.
#include <vulkan/vk_layer.h>

#include "fault.h"
#include "intercept.h"

namespace faults {
namespace {

struct Instance {
  VkInstance handle;
  PFN_vkGetInstanceProcAddr getProcAddr;
  PFN_vkGetPhysicalDeviceFeatures2 getFeatures;
};

std::map<const void*, Instance> instances;
std::map<const void*, Gpu> gpus;

std::map<std::string_view, PFN_vkVoidFunction>& intercepts() {
  static std::map<std::string_view, PFN_vkVoidFunction> byName;
  return byName;
}

/// An instance shares this with its physical devices, and a device with its queues and command buffers.
const void* dispatchKey(const void* handle) { return *static_cast<const void* const*>(handle); }

/// Takes this layer's link off the chain that the loader passes down.
template <class Info>
auto* takeLink(const void* chain, VkStructureType type) {
  const Info* info = findInChain<Info>(chain, type);
  while (info->function != VK_LAYER_LINK_INFO) info = findInChain<Info>(info->pNext, type);
  auto* link = info->u.pLayerInfo;
  const_cast<Info*>(info)->u.pLayerInfo = link->pNext;
  return link;
}

VkResult createInstance(const VkInstanceCreateInfo* info, Allocator allocator, VkInstance* instance) {
  const auto* link = takeLink<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
  const auto next = link->pfnNextGetInstanceProcAddr;
  const auto create = reinterpret_cast<PFN_vkCreateInstance>(next(VK_NULL_HANDLE, "vkCreateInstance"));
  const VkResult result = create(info, allocator, instance);
  if (result != VK_SUCCESS) return result;
  const auto getFeatures = next(*instance, "vkGetPhysicalDeviceFeatures2");
  instances[dispatchKey(*instance)] = {*instance, next,
                                       reinterpret_cast<PFN_vkGetPhysicalDeviceFeatures2>(getFeatures)};
  return result;
}

VkResult createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, Allocator allocator,
                      VkDevice* device) {
  const auto* link = takeLink<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
  const auto create = link->pfnNextGetInstanceProcAddr(instances.at(dispatchKey(physical)).handle, "vkCreateDevice");
  const VkResult result = reinterpret_cast<PFN_vkCreateDevice>(create)(physical, info, allocator, device);
  if (result != VK_SUCCESS) return result;
  Gpu& gpu = gpus[dispatchKey(*device)] = {};
  gpu.device = *device;
  gpu.getProcAddr = link->pfnNextGetDeviceProcAddr;
  return result;
}

void getFeatures(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2* features) {
  instances.at(dispatchKey(physical)).getFeatures(physical, features);
  if (hooks().features) hooks().features(*features);
}

PFN_vkVoidFunction getDeviceProcAddr(VkDevice device, const char* name) {
  if (name == std::string_view("vkGetDeviceProcAddr")) return reinterpret_cast<PFN_vkVoidFunction>(getDeviceProcAddr);
  const PFN_vkVoidFunction next = gpuOf(device).getProcAddr(device, name);
  const auto ours = intercepts().find(name);
  return next && ours != intercepts().end() ? ours->second : next;
}

PFN_vkVoidFunction getInstanceProcAddr(VkInstance instance, const char* name) {
  static const std::map<std::string_view, PFN_vkVoidFunction> kOurs{
      {"vkGetInstanceProcAddr", reinterpret_cast<PFN_vkVoidFunction>(getInstanceProcAddr)},
      {"vkGetDeviceProcAddr", reinterpret_cast<PFN_vkVoidFunction>(getDeviceProcAddr)},
      {"vkCreateInstance", reinterpret_cast<PFN_vkVoidFunction>(createInstance)},
      {"vkCreateDevice", reinterpret_cast<PFN_vkVoidFunction>(createDevice)},
      {"vkGetPhysicalDeviceFeatures2", reinterpret_cast<PFN_vkVoidFunction>(getFeatures)},
  };
  if (kOurs.contains(name)) return kOurs.at(name);
  return instance ? instances.at(dispatchKey(instance)).getProcAddr(instance, name) : nullptr;
}

}  // namespace

Gpu& gpuOf(const void* handle) { return gpus.at(dispatchKey(handle)); }

bool addIntercept(const char* name, PFN_vkVoidFunction function) { return intercepts().emplace(name, function).second; }

INTERCEPT(void, vkDestroyDevice, Allocator allocator) {
  const void* key = dispatchKey(gpu.device);
  gpu.cleanUp();
  CALL(gpu, vkDestroyDevice, allocator);
  gpus.erase(key);
}

}  // namespace faults

extern "C" [[gnu::visibility("default")]] VkResult vkNegotiateLoaderLayerInterfaceVersion(
    VkNegotiateLayerInterface* negotiation) {
  negotiation->loaderLayerInterfaceVersion = 2;
  negotiation->pfnGetInstanceProcAddr = faults::getInstanceProcAddr;
  negotiation->pfnGetDeviceProcAddr = faults::getDeviceProcAddr;
  negotiation->pfnGetPhysicalDeviceProcAddr = nullptr;
  return VK_SUCCESS;
}
