#include "message_log.h"

#include <algorithm>
#include <cstdio>

namespace localread {
namespace {

VKAPI_ATTR VkBool32 VKAPI_CALL onMessage(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                         VkDebugUtilsMessageTypeFlagsEXT types,
                                         const VkDebugUtilsMessengerCallbackDataEXT* data, void* user) {
  auto& log = *static_cast<MessageLog*>(user);
  const bool isError = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
  Message message{isError, data->pMessageIdName ? data->pMessageIdName : "", data->pMessage ? data->pMessage : "", {}};
  if (message.id == "Loader Message") {
    if (isError) log.addLoaderError(std::move(message.text));
  } else if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) {
    return log.add(std::move(message));
  } else {
    log.addRemark(std::move(message));
  }
  return VK_FALSE;
}

}  // namespace

VkDebugUtilsMessengerCreateInfoEXT MessageLog::messengerInfo() {
  auto info = blank<VkDebugUtilsMessengerCreateInfoEXT>(VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
  info.messageSeverity =
      VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
  info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                     VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
  info.pfnUserCallback = onMessage;
  info.pUserData = this;
  return info;
}

void MessageLog::guard(std::vector<std::string> passThrough) {
  const std::lock_guard lock(mutex_);
  passThrough_ = std::move(passThrough);
  hasWithheld_ = false;
}

void MessageLog::release() {
  const std::lock_guard lock(mutex_);
  passThrough_.reset();
  call_.reset();
}

bool MessageLog::hasWithheld() const {
  const std::lock_guard lock(mutex_);
  return hasWithheld_;
}

void MessageLog::attributeTo(std::optional<size_t> call) {
  const std::lock_guard lock(mutex_);
  call_ = call;
}

bool MessageLog::add(Message message) {
  const std::lock_guard lock(mutex_);
  const bool withholds = message.isError && passThrough_ && std::ranges::count(*passThrough_, message.id) == 0;
  hasWithheld_ |= withholds;
  message.call = call_;
  messages_.push_back(std::move(message));
  return withholds;
}

void MessageLog::addRemark(Message message) {
  const std::lock_guard lock(mutex_);
  if (call_) return messages_.push_back({false, std::move(message.id), std::move(message.text), call_});
  std::fprintf(stderr, "%s: %s\n", message.id.c_str(), message.text.c_str());
}

size_t MessageLog::size() const {
  const std::lock_guard lock(mutex_);
  return messages_.size();
}

std::vector<Message> MessageLog::take(size_t first) {
  const std::lock_guard lock(mutex_);
  std::vector<Message> taken(messages_.begin() + first, messages_.end());
  messages_.resize(first);
  return taken;
}

void MessageLog::addLoaderError(std::string text) {
  const std::lock_guard lock(mutex_);
  if (loaderErrors_.find(text) == std::string::npos) loaderErrors_ += "\n  " + text;
}

std::string MessageLog::loaderErrors() const {
  const std::lock_guard lock(mutex_);
  return loaderErrors_;
}

}  // namespace localread
