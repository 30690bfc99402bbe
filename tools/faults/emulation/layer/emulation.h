// Emulates VK_EXT_shader_tile_image and VK_EXT_custom_resolve over lavapipe, from the calls and the SPIR-V alone.
//
// Each tile read becomes an input attachment read from a set of the layer's own. lavapipe draws straight to memory, in
// order, so a coherent read is a read of the attachment. A non-coherent one goes to a copy that barriers refresh.
// A custom resolve becomes a second pass, over the resolve targets.
#pragma once

#include <map>

#include "core/spirv.h"
#include "vulkan_api.h"

namespace emulation {

using namespace faults;

/// The last set that lavapipe has.
constexpr uint32_t kSet = 7;
/// Its bindings are the colour locations, depth and stencil, and then the same again for non-coherent reads.
constexpr uint32_t kDepthSlot = 8;
constexpr uint32_t kStencilSlot = 9;
constexpr uint32_t kSlots = 10;

struct Device {
  VkDevice handle = VK_NULL_HANDLE;
  PFN_vkGetDeviceProcAddr getProcAddr = nullptr;
  /// A device with neither extension is left alone.
  bool hasTileImage = false;
  bool hasCustomResolve = false;
  VkDescriptorSetLayout emptySetLayout = VK_NULL_HANDLE;
  VkDescriptorSetLayout setLayout = VK_NULL_HANDLE;
  VkPipelineLayout layout = VK_NULL_HANDLE;
  std::map<VkImage, VkImageCreateInfo> images;
  std::map<VkImageView, VkImageViewCreateInfo> views;
  /// What the layer makes for a pass goes when one of the pass's views does.
  std::multimap<VkImageView, std::function<void()>> cleanups;
};

/// Of a dispatchable handle.
Device& deviceOf(const void* handle);
bool addIntercept(const char* name, PFN_vkVoidFunction function);

/// The driver's function.
#define BELOW(device, name) reinterpret_cast<PFN_##name>((device).getProcAddr((device).handle, #name))
#define ON_DEVICE(device, name, ...) BELOW(device, name)((device).handle, __VA_ARGS__)

#define INTERCEPT(Result, name, ...)                                                                               \
  static Result on_##name(__VA_ARGS__);                                                                            \
  static const bool has_##name = addIntercept(#name, reinterpret_cast<PFN_vkVoidFunction>(PFN_##name{on_##name})); \
  static Result on_##name(__VA_ARGS__)

/// ../modes.ts describes each.
inline bool isMode(std::string_view name) { return modeName() == name; }

void createLayouts(Device& device);
void destroyLayouts(Device& device);
/// Begins a pass without what it has of custom resolves, which is kept for later.
void beginWithoutCustomResolve(VkCommandBuffer commands, const VkRenderingInfo& info);
/// The location of each colour attachment of the current pass.
const std::vector<uint32_t>& currentLocations();
/// Turns each tile read into a read of an input attachment.
Words withoutTileReads(const Words& code);

}  // namespace emulation
