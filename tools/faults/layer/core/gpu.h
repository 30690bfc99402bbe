// The imitated driver's state for one device.
//
// The executor records commands in the order in which they run, secondaries included, on one thread. So one state
// serves every command buffer, and a secondary can see the pass that it continues.
#pragma once

#include <functional>
#include <string_view>
#include <unordered_map>

#include "pass.h"

namespace faults {

/// The secondary command buffer that began last, until a primary executes it.
struct Secondary {
  VkCommandBuffer handle = VK_NULL_HANDLE;
  bool continuesPass = false;
  Maps inherited;
  /// What an earlier recording of the same command buffer inherited.
  std::optional<Maps> inheritedEarlier;
  /// Something precedes VkCommandBufferInheritanceRenderingInfo in its chain.
  bool chainsMapsFirst = false;
  /// What the primary held before.
  Maps mapsOfPrimary;
};

/// Everything that starts afresh with a primary command buffer, unless it resumes a pass.
struct Recording {
  /// Valid from the first pass on, and kept after the pass ends.
  Pass pass;
  bool isInPass = false;
  uint32_t passCount = 0;
  /// A suspended pass has gone on in another primary.
  bool hasChangedPrimary = false;
  std::optional<Secondary> secondary;

  /// The maps as the application set them, which the real driver also has.
  Maps commanded;
  /// The maps as the imitated driver holds them, and as it did before their latest change.
  Maps held;
  Maps before;
  /// `commanded` at the latest draw, and at the first draw with each fragment shader.
  std::optional<Maps> mapsOfLastDraw;
  std::map<const FragmentShader*, Maps> mapsOfFirstDrawWith;

  /// At a draw, its dynamic parts are filled in from `dynamic`.
  Pipeline pipeline;
  DrawState dynamic;
  std::map<uint32_t, BoundSet> sets;
  std::map<uint32_t, VkDeviceAddress> descriptorBuffers;
  DrawCall call;
  std::set<VkQueryType> queries;
  bool isConditional = false;
  /// Transform feedback is active.
  bool capturesVertices = false;
};

struct Gpu : Recording {
  VkDevice device = VK_NULL_HANDLE;
  /// The command buffer of the latest command.
  VkCommandBuffer commands = VK_NULL_HANDLE;
  VkQueue queue = VK_NULL_HANDLE;
  Objects objects;
  /// Destroys the layer's own objects.
  std::vector<std::function<void()>> cleanups;
  uint32_t junkSeed = 0;

  PFN_vkGetDeviceProcAddr getProcAddr = nullptr;
  std::unordered_map<std::string_view, PFN_vkVoidFunction> functions;

  /// A function of the real driver, under its core, KHR or EXT name.
  PFN_vkVoidFunction next(const char* name);
  /// Has `work` done whenever the current command buffer is submitted.
  void whenSubmitted(SubmissionWork work);
  /// Waits for the device, and destroys the layer's own objects.
  void cleanUp();
};

/// These call the real driver, on the device or on the current command buffer.
#define NEXT(gpu, name) reinterpret_cast<PFN_##name>((gpu).next(#name))
#define CALL(gpu, name, ...) NEXT(gpu, name)((gpu).device __VA_OPT__(, ) __VA_ARGS__)
#define RECORD(gpu, name, ...) NEXT(gpu, name)((gpu).commands __VA_OPT__(, ) __VA_ARGS__)

}  // namespace faults
