#pragma once

#include "cleanup.h"
#include "errors.h"
#include "message_log.h"

namespace localread {

/// Looks up a function by its name, with its type, on an Instance or a Device. Call it at once: see call_mark.h.
#define VK_FUNCTION(owner, name) reinterpret_cast<PFN_##name>((owner).function(#name))

/// Runs Vulkan's two-call idiom: `query(&count, items)`.
template <class Item, class Query>
std::vector<Item> enumerate(std::string_view call, Query query) {
  uint32_t count = 0;
  check(query(&count, nullptr), call);
  std::vector<Item> items(count);
  check(query(&count, items.data()), call);
  items.resize(count);
  return items;
}

/// A VkInstance, with core and synchronization validation reporting to a log unless the options leave the layer out.
class Instance {
 public:
  /// Throws Unsupported if the loader lacks one of the extensions.
  Instance(const Options& options, uint32_t apiVersion, MessageLog& log, std::vector<std::string> extensions = {});

  PFN_vkVoidFunction function(const char* name) const;
  VkInstance handle() const { return handle_; }
  std::vector<VkPhysicalDevice> physicalDevices() const;
  uint32_t apiVersion() const { return apiVersion_; }
  /// The Vulkan version that the validation layer was built for, or 0 if it is off.
  uint32_t layerVersion() const { return layerVersion_; }
  const std::vector<Message>& creationMessages() const { return creationMessages_; }

 private:
  void requireLayers(const std::vector<std::string>& names);
  bool offers(std::string_view extension) const;
  void createMessenger(const VkDebugUtilsMessengerCreateInfoEXT& info);

  PFN_vkGetInstanceProcAddr getProcAddr_;
  uint32_t apiVersion_;
  uint32_t layerVersion_ = 0;
  VkInstance handle_ = VK_NULL_HANDLE;
  std::vector<Message> creationMessages_;
  Cleanup cleanup_;
};

std::vector<const char*> cStrings(const std::vector<std::string>& strings);

}  // namespace localread
