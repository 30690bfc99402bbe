#include "object.h"

#include <algorithm>
#include <set>

namespace localread {
namespace {

/// `vkDestroyImage` for `VkImage`. The names are kept, as Device::function needs.
std::string_view destructorName(std::string_view type) {
  thread_local std::set<std::string> names;
  return *names.insert("vkDestroy" + std::string(type.substr(2))).first;
}

/// Binds the whole of a sparse image, through the queue.
void bindSparse(Device& device, VkImage image, VkDeviceMemory memory, VkDeviceSize size) {
  const VkSparseMemoryBind whole{0, size, memory, 0, 0};
  const VkSparseImageOpaqueMemoryBindInfo bind{image, 1, &whole};
  auto info = blank<VkBindSparseInfo>(VK_STRUCTURE_TYPE_BIND_SPARSE_INFO);
  info.imageOpaqueBindCount = 1;
  info.pImageOpaqueBinds = &bind;
  check(VK_FUNCTION(device, vkQueueBindSparse)(device.queue(), 1, &info, device.fence()), "vkQueueBindSparse");
  device.awaitFence();
}

}  // namespace

Object::Object(Device& device, std::string_view type, uint64_t handle, std::vector<Pointer> parents)
    : device_(device), type_(type), handle_(handle), parents_(std::move(parents)) {}

Object::~Object() {
  if (type_ == "VkCommandBuffer") {
    const auto buffer = as<VkCommandBuffer>();
    // Its only parent is a pool that the plan created.
    const VkCommandPool pool = parents_.empty() ? device_.pool() : parents_.front()->as<VkCommandPool>();
    VK_FUNCTION(device_, vkFreeCommandBuffers)(device_.handle(), pool, 1, &buffer);
  } else if (type_ != "VkDescriptorSet") {
    // Sets go with their pool. All other destructors have one signature, but for the type of the handle.
    const auto destroy = reinterpret_cast<PFN_vkDestroyImage>(device_.function(destructorName(type_)));
    destroy(device_.handle(), as<VkImage>(), nullptr);
  }
  if (memory_) VK_FUNCTION(device_, vkFreeMemory)(device_.handle(), memory_, nullptr);
}

void Object::bindMemory(MemoryKind kind, bool hasAddress) {
  const VkDevice device = device_.handle();
  const bool isImage = type_ == "VkImage";
  VkMemoryRequirements needs{};
  if (isImage) {
    VK_FUNCTION(device_, vkGetImageMemoryRequirements)(device, as<VkImage>(), &needs);
  } else {
    VK_FUNCTION(device_, vkGetBufferMemoryRequirements)(device, as<VkBuffer>(), &needs);
  }

  auto flags = blank<VkMemoryAllocateFlagsInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
  flags.flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT;
  // Some devices export only dedicated memory, and all can.
  const VkMemoryDedicatedAllocateInfo dedicated{VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, nullptr,
                                                as<VkImage>(), VK_NULL_HANDLE};
  const VkExportMemoryAllocateInfo exported{VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO, &dedicated,
                                            VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, hasAddress ? &flags : nullptr, needs.size,
                            device_.memoryType(needs.memoryTypeBits, kind)};
  if (isImage && kind == MemoryKind::Exported) info.pNext = &exported;
  VkDeviceMemory memory;
  check(VK_FUNCTION(device_, vkAllocateMemory)(device, &info, nullptr, &memory), "vkAllocateMemory");
  memory_ = memory;
  memorySize_ = needs.size;
  isMappable_ = device_.isMappable(info.memoryTypeIndex);

  if (isImage && kind == MemoryKind::Sparse) return bindSparse(device_, as<VkImage>(), memory, needs.size);
  if (isImage)
    return check(VK_FUNCTION(device_, vkBindImageMemory)(device, as<VkImage>(), memory, 0), "vkBindImageMemory");
  check(VK_FUNCTION(device_, vkBindBufferMemory)(device, as<VkBuffer>(), memory, 0), "vkBindBufferMemory");
}

VkDeviceAddress Object::deviceAddress() const {
  if (type_ != "VkBuffer") throw PlanError("only a buffer has an address");
  const VkBufferDeviceAddressInfo info{VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, nullptr, as<VkBuffer>()};
  return VK_FUNCTION(device_, vkGetBufferDeviceAddress)(device_.handle(), &info);
}

std::span<std::byte> Object::shaderBinary(Arena& arena) const {
  if (type_ == "VkShaderModule") {
    auto answer = blank<VkShaderModuleIdentifierEXT>(VK_STRUCTURE_TYPE_SHADER_MODULE_IDENTIFIER_EXT);
    VK_FUNCTION(device_, vkGetShaderModuleIdentifierEXT)(device_.handle(), as<VkShaderModule>(), &answer);
    std::byte* bytes = arena.allocate(sizeof answer.identifier);
    std::ranges::copy(std::as_bytes(std::span(answer.identifier)), bytes);
    return {bytes, std::min<size_t>(answer.identifierSize, sizeof answer.identifier)};
  }
  if (type_ != "VkShaderEXT") throw PlanError("only a shader object has a binary");
  constexpr size_t kAlignment = 16;
  const auto get = std::bind_front(VK_FUNCTION(device_, vkGetShaderBinaryDataEXT), device_.handle(), as<VkShaderEXT>());
  size_t size = 0;
  check(get(&size, nullptr), "vkGetShaderBinaryDataEXT");
  size_t room = size + kAlignment;
  void* bytes = arena.allocate(room);
  check(get(&size, std::align(kAlignment, size, bytes, room)), "vkGetShaderBinaryDataEXT");
  return {static_cast<std::byte*>(bytes), size};
}

void Object::map(VkDeviceSize size) {
  if (!isMappable_) return;
  void* bytes;
  check(VK_FUNCTION(device_, vkMapMemory)(device_.handle(), memory_, 0, VK_WHOLE_SIZE, 0, &bytes), "vkMapMemory");
  hostBytes_ = {static_cast<uint8_t*>(bytes), static_cast<size_t>(size)};
}

}  // namespace localread
