#include "object.h"

#include <algorithm>
#include <bit>
#include <set>

#include "swapchain.h"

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
    : device_(device),
      type_(type),
      handle_(handle),
      parents_(std::move(parents)),
      goesWithParent_(type == "VkDescriptorSet") {}

Object::~Object() {
  if (type_ == "VkCommandBuffer") {
    const auto buffer = as<VkCommandBuffer>();
    // Its only parent is a pool that the plan created.
    const VkCommandPool pool = parents_.empty() ? device_.pool() : parents_.front()->as<VkCommandPool>();
    VK_FUNCTION(device_, vkFreeCommandBuffers)(device_.handle(), pool, 1, &buffer);
  } else if (type_ == "VkSurfaceKHR") {
    const Instance& instance = device_.physical().instance();
    VK_FUNCTION(instance, vkDestroySurfaceKHR)(instance.handle(), as<VkSurfaceKHR>(), nullptr);
  } else if (!goesWithParent_) {
    // All other destructors have one signature, but for the type of the handle.
    const auto destroy = reinterpret_cast<PFN_vkDestroyImage>(device_.function(destructorName(type_)));
    destroy(device_.handle(), as<VkImage>(), nullptr);
  }
  for (const VkDeviceMemory memory : memories_) VK_FUNCTION(device_, vkFreeMemory)(device_.handle(), memory, nullptr);
}

Object::Pointer Object::acquiredFrom(const Pointer& swapchain) {
  Device& device = swapchain->device_;
  const VkImage image = acquireImage(device, swapchain->as<VkSwapchainKHR>());
  auto object = std::make_shared<Object>(device, "VkImage", std::bit_cast<uint64_t>(image), std::vector{swapchain});
  object->goesWithParent_ = true;
  return object;
}

VkDeviceMemory Object::allocate(const VkMemoryRequirements& needs, MemoryKind kind, const void* chain) {
  const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, chain, needs.size,
                                  device_.memoryType(needs.memoryTypeBits, kind)};
  VkDeviceMemory memory;
  check(VK_FUNCTION(device_, vkAllocateMemory)(device_.handle(), &info, nullptr, &memory), "vkAllocateMemory");
  memories_.push_back(memory);
  memorySize_ += needs.size;
  isMappable_ = memories_.size() == 1 && device_.isMappable(info.memoryTypeIndex);
  return memory;
}

void Object::bindImage(MemoryKind kind, uint32_t planes) {
  const auto image = as<VkImage>();
  if (kind == MemoryKind::Swapchain) {
    if (parents_.empty() || parents_.front()->type() != "VkSwapchainKHR") throw PlanError("the image has no swapchain");
    return bindToSwapchain(device_, image, parents_.front()->as<VkSwapchainKHR>());
  }
  if (planes > 0) return bindPlanes(kind, planes);
  VkMemoryRequirements needs{};
  VK_FUNCTION(device_, vkGetImageMemoryRequirements)(device_.handle(), image, &needs);
  // Some devices export only dedicated memory, and all can.
  const VkMemoryDedicatedAllocateInfo dedicated{VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, nullptr, image,
                                                VK_NULL_HANDLE};
  const VkExportMemoryAllocateInfo exported{VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO, &dedicated,
                                            VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  const VkDeviceMemory memory = allocate(needs, kind, kind == MemoryKind::Exported ? &exported : nullptr);
  if (kind == MemoryKind::Sparse) return bindSparse(device_, image, memory, needs.size);
  check(VK_FUNCTION(device_, vkBindImageMemory)(device_.handle(), image, memory, 0), "vkBindImageMemory");
}

/// One call must bind them all (VUID 02858).
void Object::bindPlanes(MemoryKind kind, uint32_t planes) {
  constexpr uint32_t kMostPlanes = 3;
  if (planes > kMostPlanes) throw PlanError("an image has at most three planes");
  VkBindImagePlaneMemoryInfo planeBinds[kMostPlanes];
  VkBindImageMemoryInfo binds[kMostPlanes];
  for (uint32_t plane = 0; plane < planes; ++plane) {
    const auto aspect = static_cast<VkImageAspectFlagBits>(VK_IMAGE_ASPECT_PLANE_0_BIT << plane);
    const VkImagePlaneMemoryRequirementsInfo ofPlane{VK_STRUCTURE_TYPE_IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO, nullptr,
                                                     aspect};
    const VkImageMemoryRequirementsInfo2 question{VK_STRUCTURE_TYPE_IMAGE_MEMORY_REQUIREMENTS_INFO_2, &ofPlane,
                                                  as<VkImage>()};
    auto needs = blank<VkMemoryRequirements2>(VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2);
    VK_FUNCTION(device_, vkGetImageMemoryRequirements2)(device_.handle(), &question, &needs);
    planeBinds[plane] = {VK_STRUCTURE_TYPE_BIND_IMAGE_PLANE_MEMORY_INFO, nullptr, aspect};
    binds[plane] = {VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_INFO, &planeBinds[plane], as<VkImage>(),
                    allocate(needs.memoryRequirements, kind), 0};
  }
  check(VK_FUNCTION(device_, vkBindImageMemory2)(device_.handle(), planes, binds), "vkBindImageMemory2");
}

void Object::bindBuffer(MemoryKind kind, bool hasAddress) {
  VkMemoryRequirements needs{};
  VK_FUNCTION(device_, vkGetBufferMemoryRequirements)(device_.handle(), as<VkBuffer>(), &needs);
  auto flags = blank<VkMemoryAllocateFlagsInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
  flags.flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT;
  const VkDeviceMemory memory = allocate(needs, kind, hasAddress ? &flags : nullptr);
  check(VK_FUNCTION(device_, vkBindBufferMemory)(device_.handle(), as<VkBuffer>(), memory, 0), "vkBindBufferMemory");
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
  check(VK_FUNCTION(device_, vkMapMemory)(device_.handle(), memories_[0], 0, VK_WHOLE_SIZE, 0, &bytes), "vkMapMemory");
  hostBytes_ = {static_cast<uint8_t*>(bytes), static_cast<size_t>(size)};
}

}  // namespace localread
