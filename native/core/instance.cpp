#include "instance.h"

#include <algorithm>
#include <cstdlib>

#include "call_mark.h"
#include "loader.h"

namespace localread {
namespace {

constexpr const char* kValidationLayer = "VK_LAYER_KHRONOS_validation";

VkLayerSettingEXT setting(const char* name, bool isOn) {
  static const VkBool32 kValues[] = {VK_FALSE, VK_TRUE};
  return {kValidationLayer, name, VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &kValues[isOn]};
}

const VkLayerSettingEXT kLayerSettings[] = {
    setting("validate_core", true),
    setting("validate_sync", true),
    // Without this the layer misses an absent barrier before a local read.
    setting("syncval_shader_accesses_heuristic", true),
    // These two would make a plan's messages depend on what ran before it.
    setting("enable_message_limit", false),
    setting("check_shaders_caching", false),
    // One thread makes every call.
    setting("thread_safety", false),
};

/// From the application down to the driver.
std::vector<std::string> layerNames(const Options& options) {
  std::vector<std::string> names;
  if (options.validate) names.push_back(kValidationLayer);
  const char* below = std::getenv("LOCALREAD_LAYERS_BELOW");
  const std::string_view list = below ? below : "";
  for (size_t start = 0; start < list.size();) {
    const size_t end = std::min(list.find_first_of(",:;", start), list.size());
    if (end > start) names.emplace_back(list.substr(start, end - start));
    start = end + 1;
  }
  return names;
}

}  // namespace

std::vector<const char*> cStrings(const std::vector<std::string>& strings) {
  std::vector<const char*> pointers;
  for (const std::string& text : strings) pointers.push_back(text.c_str());
  return pointers;
}

Instance::Instance(const Options& options, uint32_t apiVersion, MessageLog& log, std::vector<std::string> extensions)
    : getProcAddr_(openLoader(options.loader)), apiVersion_(apiVersion) {
  const size_t earlierMessages = log.size();
  const std::vector<std::string> layers = layerNames(options);
  requireLayers(layers);
  for (const std::string& name : extensions) {
    if (!offers(name)) throw Unsupported("needs the instance extension " + name);
  }

  auto application = blank<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
  application.pApplicationName = "localread";
  application.apiVersion = apiVersion;
  auto settings = blank<VkLayerSettingsCreateInfoEXT>(VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT);
  settings.settingCount = static_cast<uint32_t>(std::size(kLayerSettings));
  settings.pSettings = kLayerSettings;
  const auto messengerInfo = log.messengerInfo();
  auto chain = messengerInfo;
  if (options.validate) chain.pNext = &settings;

  auto info = blank<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
  // The validation layer brings this extension. Android's loader may lack it.
  const bool hasMessenger = options.validate || offers(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
  if (hasMessenger) {
    if (std::ranges::count(extensions, VK_EXT_DEBUG_UTILS_EXTENSION_NAME) == 0)
      extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    info.pNext = &chain;
  }
#ifdef __APPLE__
  if (offers(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
    extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
  }
#endif
  const std::vector<const char*> layerPointers = cStrings(layers);
  const std::vector<const char*> extensionPointers = cStrings(extensions);
  info.pApplicationInfo = &application;
  info.enabledLayerCount = static_cast<uint32_t>(layerPointers.size());
  info.ppEnabledLayerNames = layerPointers.data();
  info.enabledExtensionCount = static_cast<uint32_t>(extensionPointers.size());
  info.ppEnabledExtensionNames = extensionPointers.data();

  VkInstance instance;
  check(VK_FUNCTION(*this, vkCreateInstance)(&info, nullptr, &instance), "vkCreateInstance");
  handle_ = instance;
  cleanup_.add([this] { VK_FUNCTION(*this, vkDestroyInstance)(handle_, nullptr); });
  if (hasMessenger) createMessenger(messengerInfo);
  creationMessages_ = log.take(earlierMessages);
}

void Instance::createMessenger(const VkDebugUtilsMessengerCreateInfoEXT& info) {
  VkDebugUtilsMessengerEXT messenger;
  check(VK_FUNCTION(*this, vkCreateDebugUtilsMessengerEXT)(handle_, &info, nullptr, &messenger),
        "vkCreateDebugUtilsMessengerEXT");
  cleanup_.add([this, messenger] { VK_FUNCTION(*this, vkDestroyDebugUtilsMessengerEXT)(handle_, messenger, nullptr); });
}

bool Instance::offers(std::string_view extension) const {
  const auto query = std::bind_front(VK_FUNCTION(*this, vkEnumerateInstanceExtensionProperties), nullptr);
  return std::ranges::any_of(enumerate<VkExtensionProperties>("vkEnumerateInstanceExtensionProperties", query),
                             [&](const VkExtensionProperties& offered) { return extension == offered.extensionName; });
}

PFN_vkVoidFunction Instance::function(const char* name) const {
  markFunction(name);
  const PFN_vkVoidFunction found = getProcAddr_(handle_, name);
  if (!found) throw SetupError(std::string("the Vulkan loader has no ") + name);
  return found;
}

std::vector<VkPhysicalDevice> Instance::physicalDevices() const {
  return enumerate<VkPhysicalDevice>("vkEnumeratePhysicalDevices",
                                     std::bind_front(VK_FUNCTION(*this, vkEnumeratePhysicalDevices), handle_));
}

void Instance::requireLayers(const std::vector<std::string>& names) {
  const auto present = enumerate<VkLayerProperties>("vkEnumerateInstanceLayerProperties",
                                                    VK_FUNCTION(*this, vkEnumerateInstanceLayerProperties));
  for (const std::string& name : names) {
    const auto layer =
        std::ranges::find_if(present, [&](const VkLayerProperties& candidate) { return name == candidate.layerName; });
    if (layer == present.end()) throw SetupError("the Vulkan loader cannot find the layer " + name);
    if (name == kValidationLayer) layerVersion_ = layer->specVersion;
  }
}

}  // namespace localread
