#pragma once

#include <memory>

#include "device.h"

namespace localread {

/// Owns a Vulkan object that a plan created, and the memory bound to it.
class Object {
 public:
  using Pointer = std::shared_ptr<Object>;

  /// It keeps alive the objects that it was made from.
  Object(Device& device, std::string_view type, uint64_t handle, std::vector<Pointer> parents);
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;
  ~Object();

  std::string_view type() const { return type_; }
  uint64_t handle() const { return handle_; }
  const std::vector<Pointer>& parents() const { return parents_; }
  VkDeviceSize memorySize() const { return memorySize_; }

  /// Acquires the next image of a swapchain, and waits until it may be used.
  static Pointer acquiredFrom(const Pointer& swapchain);

  /// `planes` is the number of planes of a disjoint image, and otherwise zero.
  void bindImage(MemoryKind kind, uint32_t planes);
  void bindBuffer(MemoryKind kind, bool hasAddress);
  VkDeviceAddress deviceAddress() const;
  /// The binary of a shader object, or the identifier of a shader module. It lives in the arena.
  std::span<std::byte> shaderBinary(Arena& arena) const;
  /// Maps the first `size` bytes of its memory, if the host can reach that.
  void map(VkDeviceSize size);
  /// Empty unless it is mapped.
  std::span<uint8_t> hostBytes() const { return hostBytes_; }

  template <class Handle>
  Handle as() const {
    return load<Handle>(reinterpret_cast<const std::byte*>(&handle_));
  }

 private:
  VkDeviceMemory allocate(const VkMemoryRequirements& needs, MemoryKind kind, const void* chain = nullptr);
  void bindPlanes(MemoryKind kind, uint32_t planes);

  Device& device_;
  std::string_view type_;
  uint64_t handle_;
  std::vector<Pointer> parents_;
  /// One for each plane of a disjoint image.
  std::vector<VkDeviceMemory> memories_;
  VkDeviceSize memorySize_ = 0;
  bool isMappable_ = false;
  /// A descriptor set goes with its pool, and an acquired image with its swapchain.
  bool goesWithParent_;
  std::span<uint8_t> hostBytes_;
};

}  // namespace localread
