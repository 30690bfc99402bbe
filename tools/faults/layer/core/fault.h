// A fault is a few hooks into an otherwise correct tiler. Each hook gets what that driver would do, and may change it.
#pragma once

#include "gpu.h"

namespace faults {

/// A command that has just set a map in `gpu.held`.
struct Remap {
  /// Its colour array was NULL.
  bool isNullArray;
  /// It was not called by its KHR name.
  bool isCoreName;
};

/// The state with which a draw writes.
struct Draw {
  /// How many colour attachments there are.
  size_t count;
  ColorMap locations;
  /// Chooses the attachment behind each subpass input. An index that it lacks is read through the descriptor.
  InputMap inputs;
  ColorStates colors;
  bool alphaToCoverage;
  /// The colour attachments that get junk wherever this draw has a fragment that passes its tests.
  std::set<uint32_t> spoils{};
};

using SubmissionTest = bool (*)(const Submission&);

struct Texel {
  int32_t x;
  int32_t y;
  uint32_t layer;
};

/// One subpass input, or one element of an array of them.
struct Read {
  InputVariable variable;
  uint32_t element;
  /// Null for an image that is not attached.
  const Attachment* attachment;
  const BoundSet* set;
  LayoutBinding binding{};
  Descriptor descriptor{};
  /// The view that the descriptor names, and the one that is read.
  View described{};
  View view{};
  /// Whether this draw writes what it reads.
  bool isFeedback = false;
  /// Whether it sees earlier writes without a barrier.
  bool isOrdered = false;
  bool isJunk = false;
  /// Decides `isJunk` at each submission. It has no effect on pushed descriptors or on descriptor buffers.
  SubmissionTest isJunkIf = nullptr;
  /// If set, gives the texel that a fragment gets in place of its own.
  std::function<Texel(Texel)> displace = nullptr;
  /// Where it gets what memory held before the pass. Only a fault of hardware may set this.
  std::optional<VkRect2D> staleArea{};

  /// The input attachment index of this element.
  uint32_t index() const { return variable.index + element; }
};

/// An attachment at the end of a dynamic pass.
struct Store {
  const Attachment& attachment;
  /// The parts of it and of its resolve target that get junk.
  std::optional<VkRect2D> lostArea{};
  std::optional<VkRect2D> lostResolve{};
};

/// The masks are those of all its parts together.
struct Barrier {
  /// vkCmdPipelineBarrier, not vkCmdPipelineBarrier2.
  bool isLegacyCommand = false;
  /// It has a memory barrier, which covers every resource.
  bool isGlobal = false;
  VkAccessFlags2 srcAccess = 0;
  VkPipelineStageFlags2 dstStages = 0;
  VkAccessFlags2 dstAccess = 0;
  std::vector<VkImage> images;
  std::vector<VkBuffer> buffers;
};

/// Makes what has been written to a resource visible to shaders, which otherwise go on reading an older copy.
struct Flush {
  /// Null for the flush that follows the load operations.
  const Barrier* barrier;
  Resource resource;
  /// Null for storage.
  const Attachment* attachment;
  /// The render area, or all of a storage image, as a fragment may own any part of that.
  VkRect2D area;
  uint32_t layerMask = ~0u;
  bool isSkipped = false;
};

struct Transition {
  VkImage image;
  VkImageSubresourceRange range;
  VkImageLayout from;
  VkImageLayout to;
  bool isLegacyCommand;
};

/// Those marked * also run for render pass objects.
struct Hooks {
  void (*features)(VkPhysicalDeviceFeatures2&) = nullptr;
  void (*allocated)(Gpu&, VkDeviceMemory, VkDeviceSize) = nullptr;
  /// * Patches the fragment shader of a pipeline or library that is being created.
  void (*shader)(Shader&, const Pipeline&) = nullptr;
  /// * Before a pass begins or resumes, with the maps at their defaults. It may change a dynamic `gpu.pass`.
  void (*begin)(Gpu&) = nullptr;
  void (*setLocations)(Gpu&, const Remap&) = nullptr;
  void (*setInputs)(Gpu&, const Remap&) = nullptr;
  /// A secondary has begun. If it continues a pass, `gpu.held` has what it inherits.
  void (*inherit)(Gpu&, const Secondary&) = nullptr;
  void (*draw)(Gpu&, Draw&) = nullptr;
  void (*read)(Gpu&, Read&) = nullptr;
  /// Before vkCmdClearAttachments.
  void (*clear)(Gpu&, VkClearAttachment&) = nullptr;
  /// * Every clear value, from load operations and vkCmdClearAttachments.
  void (*clearValue)(VkFormat, VkClearValue&) = nullptr;
  /// After a barrier inside a pass, and before its flushes.
  void (*barrier)(Gpu&, const Barrier&) = nullptr;
  void (*flush)(Gpu&, Flush&) = nullptr;
  void (*store)(Gpu&, Store&) = nullptr;
  /// * After a pass has ended or been suspended.
  void (*end)(Gpu&) = nullptr;
  /// After a layout transition outside a pass.
  void (*transition)(Gpu&, const Transition&) = nullptr;
  /// In render pass objects only.
  void (*nextSubpass)(Gpu&) = nullptr;
  void (*subpassDraw)(Gpu&, Draw&) = nullptr;
  /// Fills `Pass::memory`, which `Read::staleArea` needs.
  bool remembersMemory = false;
};

/// Faults break lavapipe, unless its own bugs or missing features hide them there.
constexpr const char* kLavapipe = "lavapipe";
constexpr const char* kLavapipeNext = "lavapipe-next";

struct Fault {
  const char* name;
  /// Separated by spaces. The first is the rule that the fault breaks. The rest describe where it does so.
  const char* rules;
  const char* description;
  Hooks hooks;
  const char* driver = kLavapipe;
  /// Set for a fault of hardware.
  const char* mechanism = nullptr;
};

/// Adds faults to the catalogue, from the initialiser of a constant.
bool addFaults(std::initializer_list<Fault> faults);
/// A survey tries all of these at once, so they may have only the hooks `draw`, `read` and `store`, and may change
/// only their second argument.
bool addHardwareFaults(const char* mechanism, std::initializer_list<Fault> faults);
const std::vector<Fault>& allFaults();

/// Behaviour that the specification allows and that the bundled drivers do not show.
Hooks unusualHooks();

/// Of a fault or `unusual`. The other modes have none.
Hooks hooksNamed(const std::string& name);
/// Those that LOCALREAD_FAULT names, until `useHooks` replaces them.
const Hooks& hooks();
void useHooks(const Hooks& others);

}  // namespace faults
