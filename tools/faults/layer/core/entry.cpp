// The layer's side of the loader's interface.
#include "devices/messages.h"
#include "devices/queries.h"
#include "fault.h"
#include "instance.h"
#include "intercept.h"
#include "loader_interface.h"

namespace faults {
namespace {

struct Instance {
  VkInstance handle;
  PFN_vkGetInstanceProcAddr getProcAddr;
  /// Looked up while the instance is created, as the loader answers with the top of the chain after that.
  Functions next;
};

std::map<const void*, Instance> instances;
std::map<const void*, Gpu> gpus;

Functions& intercepts() {
  static Functions byName;
  return byName;
}

Functions& instanceIntercepts() {
  static Functions byName;
  return byName;
}

VkResult createInstance(const VkInstanceCreateInfo* info, Allocator allocator, VkInstance* instance) {
  const auto* link = takeLink<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
  const auto next = link->pfnNextGetInstanceProcAddr;
  const auto create = reinterpret_cast<PFN_vkCreateInstance>(next(VK_NULL_HANDLE, "vkCreateInstance"));
  const VkResult result = create(info, allocator, instance);
  if (result != VK_SUCCESS) return result;
  Instance& made = instances[dispatchKey(*instance)] = {*instance, next, {}};
  for (const auto& [name, ours] : instanceIntercepts()) made.next[name] = next(*instance, name.data());
  if (profile() && profile()->sendsMessages) sendInstanceMessages(*info);
  return result;
}

VkResult createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, Allocator allocator,
                      VkDevice* device) {
  const auto* link = takeLink<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
  const auto create = link->pfnNextGetInstanceProcAddr(instances.at(dispatchKey(physical)).handle, "vkCreateDevice");
  std::vector<const char*> extensions;
  if (const VkResult refusal = admitDevice(physical, *info, extensions)) return refusal;
  VkDeviceCreateInfo real = *info;
  real.enabledExtensionCount = extensions.size();
  real.ppEnabledExtensionNames = extensions.data();
  const VkResult result = reinterpret_cast<PFN_vkCreateDevice>(create)(physical, &real, allocator, device);
  if (result != VK_SUCCESS) return result;
  Gpu& gpu = gpus[dispatchKey(*device)] = {};
  gpu.device = *device;
  gpu.getProcAddr = link->pfnNextGetDeviceProcAddr;
  return result;
}

PFN_vkVoidFunction getDeviceProcAddr(VkDevice device, const char* name) {
  if (name == std::string_view("vkGetDeviceProcAddr")) return reinterpret_cast<PFN_vkVoidFunction>(getDeviceProcAddr);
  const PFN_vkVoidFunction next = gpuOf(device).getProcAddr(device, name);
  if (profile()) return profile()->sendsMessages && withMessage(name) ? withMessage(name) : next;
  // A handler serves the KHR and EXT spellings too, unless they have their own.
  const std::string_view spelt = name;
  const bool isAlias = !intercepts().contains(spelt) && (spelt.ends_with("KHR") || spelt.ends_with("EXT"));
  const auto ours = intercepts().find(isAlias ? spelt.substr(0, spelt.size() - 3) : spelt);
  return next && ours != intercepts().end() ? ours->second : next;
}

PFN_vkVoidFunction getInstanceProcAddr(VkInstance instance, const char* name) {
  static const Functions kOurs{
      {"vkGetInstanceProcAddr", reinterpret_cast<PFN_vkVoidFunction>(getInstanceProcAddr)},
      {"vkGetDeviceProcAddr", reinterpret_cast<PFN_vkVoidFunction>(getDeviceProcAddr)},
      {"vkCreateInstance", reinterpret_cast<PFN_vkVoidFunction>(createInstance)},
      {"vkCreateDevice", reinterpret_cast<PFN_vkVoidFunction>(createDevice)},
  };
  if (kOurs.contains(name)) return kOurs.at(name);
  if (instanceIntercepts().contains(name)) return instanceIntercepts().at(name);
  return instance ? instances.at(dispatchKey(instance)).getProcAddr(instance, name) : nullptr;
}

}  // namespace

Gpu& gpuOf(const void* handle) { return gpus.at(dispatchKey(handle)); }

bool addIntercept(const char* name, PFN_vkVoidFunction function) { return intercepts().emplace(name, function).second; }

bool addInstanceIntercept(const char* name, PFN_vkVoidFunction function) {
  return instanceIntercepts().emplace(name, function).second;
}

PFN_vkVoidFunction nextOfInstance(const void* handle, const char* name) {
  return instances.at(dispatchKey(handle)).next.at(name);
}

INTERCEPT(void, vkDestroyDevice, Allocator allocator) {
  const void* key = dispatchKey(gpu.device);
  gpu.cleanUp();
  CALL(gpu, vkDestroyDevice, allocator);
  gpus.erase(key);
}

}  // namespace faults

extern "C" [[gnu::visibility("default")]] VkResult vkNegotiateLoaderLayerInterfaceVersion(
    VkNegotiateLayerInterface* negotiation) {
  return faults::negotiate(*negotiation, faults::getInstanceProcAddr, faults::getDeviceProcAddr);
}
