#include "messages.h"

#include <map>

#include "core/instance.h"
#include "core/intercept.h"

namespace faults {
namespace {

using MessengerInfo = VkDebugUtilsMessengerCreateInfoEXT;

struct Message {
  VkDebugUtilsMessageSeverityFlagBitsEXT severity;
  VkDebugUtilsMessageTypeFlagsEXT type;
  /// Mesa gives a place in its sources, and MoltenVK nothing.
  const char* id;
  const char* text;
};

constexpr auto kError = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
constexpr auto kWarning = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
constexpr auto kGeneral = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT;
constexpr auto kPerformance = VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;

std::map<VkDebugUtilsMessengerEXT, MessengerInfo> messengers;

void send(const MessengerInfo& to, const Message& message) {
  if (!(to.messageSeverity & message.severity) || !(to.messageType & message.type)) return;
  auto data = blank<VkDebugUtilsMessengerCallbackDataEXT>(VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT);
  data.pMessageIdName = message.id;
  data.pMessage = message.text;
  to.pfnUserCallback(message.severity, message.type, &data, to.pUserData);
}

void sendToAll(const Message& message) {
  for (const auto& [handle, messenger] : messengers) send(messenger, message);
}

VkResult createImage(VkDevice device, const VkImageCreateInfo* info, Allocator allocator, VkImage* image) {
  sendToAll({kWarning, kPerformance, "image.c:412", "This usage turns compression off."});
  return CALL(gpuOf(device), vkCreateImage, info, allocator, image);
}

VkResult endCommandBuffer(VkCommandBuffer commands) {
  sendToAll({kError, kGeneral, nullptr, "Could not write the shader cache. Continuing without it."});
  return NEXT(gpuOf(commands), vkEndCommandBuffer)(commands);
}

void destroyDevice(VkDevice device, Allocator allocator) {
  sendToAll({kWarning, kGeneral, "device.c:2210", "The trace buffer was never read."});
  CALL(gpuOf(device), vkDestroyDevice, allocator);
}

}  // namespace

void sendInstanceMessages(const VkInstanceCreateInfo& info) {
  const auto* to = findInChain<MessengerInfo>(info.pNext, VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
  if (to) send(*to, {kError, kGeneral, "physical_device.c:98", "Another GPU of this machine is not supported."});
}

PFN_vkVoidFunction withMessage(std::string_view name) {
  if (name == "vkCreateImage") return reinterpret_cast<PFN_vkVoidFunction>(createImage);
  if (name == "vkEndCommandBuffer") return reinterpret_cast<PFN_vkVoidFunction>(endCommandBuffer);
  if (name == "vkDestroyDevice") return reinterpret_cast<PFN_vkVoidFunction>(destroyDevice);
  return nullptr;
}

INTERCEPT_INSTANCE(VkResult, vkCreateDebugUtilsMessengerEXT, VkInstance instance, const MessengerInfo* info,
                   Allocator allocator, VkDebugUtilsMessengerEXT* messenger) {
  const VkResult result = ASK(instance, vkCreateDebugUtilsMessengerEXT, info, allocator, messenger);
  if (result == VK_SUCCESS) messengers[*messenger] = *info;
  return result;
}

INTERCEPT_INSTANCE(void, vkDestroyDebugUtilsMessengerEXT, VkInstance instance, VkDebugUtilsMessengerEXT messenger,
                   Allocator allocator) {
  messengers.erase(messenger);
  ASK(instance, vkDestroyDebugUtilsMessengerEXT, messenger, allocator);
}

}  // namespace faults
