#pragma once

#include <mutex>

#include "executor.h"
#include "vulkan_api.h"

namespace localread {

/// Collects the layer's messages, and tells it which calls to keep from the driver.
class MessageLog {
 public:
  VkDebugUtilsMessengerCreateInfoEXT messengerInfo();

  /// From now on, an error that is not in `passThrough` withholds its call.
  void guard(std::vector<std::string> passThrough);
  /// From now on, every call goes through, as teardown must.
  void release();
  /// Whether an error has withheld a call since `guard`.
  bool hasWithheld() const;

  void attributeTo(std::optional<size_t> call);
  /// Gives whether the message withholds its call.
  bool add(Message message);
  /// A message that is not about valid usage, as drivers and other layers send. During a call of a plan it is a
  /// warning, whatever its severity. At any other time it may come from another driver, so it is only printed.
  void addRemark(Message message);
  size_t size() const;
  /// Removes and gives the messages from index `first` on.
  std::vector<Message> take(size_t first = 0);

  /// The loader's errors are no verdict on a plan, but they say why a driver or a layer is missing.
  void addLoaderError(std::string text);
  std::string loaderErrors() const;

 private:
  // The layer also reports from threads of its own.
  mutable std::mutex mutex_;
  std::vector<Message> messages_;
  std::optional<std::vector<std::string>> passThrough_;
  std::optional<size_t> call_;
  bool hasWithheld_ = false;
  std::string loaderErrors_;
};

}  // namespace localread
