// What every layer does alike to take its place in the loader's chain. The emulating layer uses it too.
#pragma once

#include <vulkan/vk_layer.h>

#include <map>
#include <string_view>

#include "api.h"

namespace faults {

using Functions = std::map<std::string_view, PFN_vkVoidFunction>;

/// An instance shares this with its physical devices, and a device with its queues and command buffers.
inline const void* dispatchKey(const void* handle) { return *static_cast<const void* const*>(handle); }

/// Takes this layer's link off the chain that the loader passes down.
template <class Info>
auto* takeLink(const void* chain, VkStructureType type) {
  const Info* info = findInChain<Info>(chain, type);
  while (info->function != VK_LAYER_LINK_INFO) info = findInChain<Info>(info->pNext, type);
  auto* link = info->u.pLayerInfo;
  const_cast<Info*>(info)->u.pLayerInfo = link->pNext;
  return link;
}

inline VkResult negotiate(VkNegotiateLayerInterface& negotiation, PFN_vkGetInstanceProcAddr ofInstance,
                          PFN_vkGetDeviceProcAddr ofDevice) {
  negotiation.loaderLayerInterfaceVersion = 2;
  negotiation.pfnGetInstanceProcAddr = ofInstance;
  negotiation.pfnGetDeviceProcAddr = ofDevice;
  negotiation.pfnGetPhysicalDeviceProcAddr = nullptr;
  return VK_SUCCESS;
}

}  // namespace faults
