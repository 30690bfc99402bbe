#include "device.h"

#include "call_mark.h"

namespace localread {
namespace {

constexpr VkMemoryPropertyFlags kHost = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;

/// The first queue family that can draw and compute, and then another if there is one.
std::vector<uint32_t> chooseFamilies(const PhysicalDevice& physical) {
  const auto families = physical.queueFamilies();
  constexpr VkQueueFlags kNeeded = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
  for (uint32_t index = 0; index < families.size(); ++index) {
    if ((families[index].queueFlags & kNeeded) != kNeeded) continue;
    if (families.size() == 1) return {index};
    return {index, index == 0 ? 1u : 0u};
  }
  throw SetupError("the device has no graphics queue");
}

/// A VkPhysicalDeviceFeatures2 and its chain, with the requested members on.
const void* featureChain(const Json& requested, Arena& arena) {
  Json features = Json::object();
  for (auto entry = requested.begin(); entry != requested.end(); ++entry) {
    Json members = Json::object();
    for (const Json& name : entry.value()) members[name.get<std::string>()] = true;
    if (entry.key() == "VkPhysicalDeviceFeatures") {
      features["features"] = members;
    } else {
      members["type"] = entry.key();
      features["pNext"].push_back(members);
    }
  }
  const Blobs noBlobs;
  return Decoder(arena, noBlobs, nullptr).decode(structNamed("VkPhysicalDeviceFeatures2"), features);
}

/// The properties to look for, best first.
std::vector<VkMemoryPropertyFlags> memoryPreferences(MemoryKind kind) {
  if (kind == MemoryKind::Host) return {kHost | VK_MEMORY_PROPERTY_HOST_CACHED_BIT, kHost};
  if (kind == MemoryKind::Lazy)
    return {VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0};
  return {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0};
}

}  // namespace

Device::Device(const PhysicalDevice& physical, const Json& request)
    : physical_(physical), getProcAddr_(VK_FUNCTION(physical.instance(), vkGetDeviceProcAddr)) {
  VK_FUNCTION(physical.instance(), vkGetPhysicalDeviceMemoryProperties)(physical.handle(), &memory_);
  families_ = chooseFamilies(physical);
  create(physical, request, family());
  cleanup_.add([this] { VK_FUNCTION(*this, vkDestroyDevice)(handle_, nullptr); });
  VK_FUNCTION(*this, vkGetDeviceQueue)(handle_, family(), 0, &queue_);

  const VkCommandPoolCreateInfo poolInfo{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                         VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, family()};
  check(VK_FUNCTION(*this, vkCreateCommandPool)(handle_, &poolInfo, nullptr, &pool_), "vkCreateCommandPool");
  cleanup_.add([this] { VK_FUNCTION(*this, vkDestroyCommandPool)(handle_, pool_, nullptr); });

  const auto fenceInfo = blank<VkFenceCreateInfo>(VK_STRUCTURE_TYPE_FENCE_CREATE_INFO);
  check(VK_FUNCTION(*this, vkCreateFence)(handle_, &fenceInfo, nullptr, &fence_), "vkCreateFence");
  cleanup_.add([this] { VK_FUNCTION(*this, vkDestroyFence)(handle_, fence_, nullptr); });
}

void Device::create(const PhysicalDevice& physical, const Json& request, uint32_t family) {
  const float priority = 1;
  auto queueInfo = blank<VkDeviceQueueCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO);
  queueInfo.queueFamilyIndex = family;
  queueInfo.queueCount = 1;
  queueInfo.pQueuePriorities = &priority;

  auto extensions = request.at("extensions").get<std::vector<std::string>>();
  Json features = request.at("features");
  // A device that has this one must have it enabled. Its features are plain Vulkan elsewhere, so no plan asks for them.
  if (physical.hasExtension("VK_KHR_portability_subset")) {
    constexpr const char* kSubset = "VkPhysicalDevicePortabilitySubsetFeaturesKHR";
    extensions.push_back("VK_KHR_portability_subset");
    features[kSubset] = physical.capabilities().at("features").at(kSubset);
  }
  const std::vector<const char*> names = cStrings(extensions);

  Arena arena;
  auto info = blank<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
  info.pNext = featureChain(features, arena);
  info.queueCreateInfoCount = 1;
  info.pQueueCreateInfos = &queueInfo;
  info.enabledExtensionCount = static_cast<uint32_t>(names.size());
  info.ppEnabledExtensionNames = names.data();
  check(VK_FUNCTION(physical.instance(), vkCreateDevice)(physical.handle(), &info, nullptr, &handle_),
        "vkCreateDevice");
}

PFN_vkVoidFunction Device::function(std::string_view name) {
  markFunction(name);
  PFN_vkVoidFunction& found = functions_[name];
  if (!found) found = getProcAddr_(handle_, std::string(name).c_str());
  // A driver that lacks a command of an enabled version or extension fails the plan like any other fault.
  if (!found) throw CallError("vkGetDeviceProcAddr for " + std::string(name), VK_ERROR_EXTENSION_NOT_PRESENT);
  return found;
}

std::span<const uint32_t> Device::twoFamilies() const {
  if (families_.size() < 2) throw Unsupported("needs two queue families");
  return families_;
}

void Device::awaitFence() {
  check(VK_FUNCTION(*this, vkWaitForFences)(handle_, 1, &fence_, VK_TRUE, UINT64_MAX), "vkWaitForFences");
  check(VK_FUNCTION(*this, vkResetFences)(handle_, 1, &fence_), "vkResetFences");
}

uint32_t Device::memoryType(uint32_t allowedTypes, MemoryKind kind) const {
  for (const VkMemoryPropertyFlags wanted : memoryPreferences(kind)) {
    for (uint32_t index = 0; index < memory_.memoryTypeCount; ++index) {
      if ((allowedTypes >> index & 1) && (memory_.memoryTypes[index].propertyFlags & wanted) == wanted) return index;
    }
  }
  throw CallError("the search for a memory type", VK_ERROR_OUT_OF_DEVICE_MEMORY);
}

size_t Device::limit(const std::string& name) {
  if (limits_.is_null()) limits_ = physical_.capabilities().at("limits");
  if (!limits_.contains(name)) throw PlanError("the device has no limit " + inQuotes(name));
  return limits_[name].get<size_t>();
}

bool Device::isMappable(uint32_t memoryType) const {
  return (memory_.memoryTypes[memoryType].propertyFlags & kHost) == kHost;
}

}  // namespace localread
