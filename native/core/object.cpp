#include "object.h"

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
    VK_FUNCTION(device_, vkFreeCommandBuffers)(device_.handle(), device_.pool(), 1, &buffer);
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
  const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, hasAddress ? &flags : nullptr, needs.size,
                                  device_.memoryType(needs.memoryTypeBits, kind)};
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

void Object::map(VkDeviceSize size) {
  if (!isMappable_) return;
  void* bytes;
  check(VK_FUNCTION(device_, vkMapMemory)(device_.handle(), memory_, 0, VK_WHOLE_SIZE, 0, &bytes), "vkMapMemory");
  hostBytes_ = {static_cast<uint8_t*>(bytes), static_cast<size_t>(size)};
}

}  // namespace localread
