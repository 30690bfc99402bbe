// The part of PhysicalDevice that describes it as JSON, in the shapes of suite/plan/device.ts.
#include <sstream>

#include "physical_device.h"

namespace localread {
namespace {

std::string majorMinor(uint32_t version) {
  return std::to_string(VK_API_VERSION_MAJOR(version)) + "." + std::to_string(VK_API_VERSION_MINOR(version));
}

const char* typeName(VkPhysicalDeviceType type) {
  constexpr const char* kNames[] = {"other", "integrated", "discrete", "virtual", "cpu"};
  return kNames[static_cast<size_t>(type) < std::size(kNames) ? type : 0];
}

Json trueMembers(const Layout& layout, const void* structure) {
  Json names = Json::array();
  for (const Field& field : layout.fields) {
    const std::byte* member = static_cast<const std::byte*>(structure) + field.offset;
    if (field.type == "VkBool32" && load<VkBool32>(member)) names.push_back(field.name);
  }
  return names;
}

void addScalars(Json& limits, const Layout& layout, const void* structure) {
  for (const Field& field : layout.fields) {
    if (field.shape != Shape::Single || field.name == "sType") continue;
    const std::byte* member = static_cast<const std::byte*>(structure) + field.offset;
    if (field.type == "VkExtent2D") {
      limits[std::string(field.name) + ".width"] = load<VkExtent2D>(member).width;
      limits[std::string(field.name) + ".height"] = load<VkExtent2D>(member).height;
    }
    if (field.kind == Kind::Float) limits[field.name] = load<float>(member);
    if (field.kind == Kind::Signed) limits[field.name] = load<int32_t>(member);
    if (field.kind == Kind::Unsigned) limits[field.name] = loadInteger(member, field.size);
  }
}

}  // namespace

std::string versionName(uint32_t version) {
  return majorMinor(version) + "." + std::to_string(VK_API_VERSION_PATCH(version));
}

bool PhysicalDevice::provides(const QueriedStruct& queried) const {
  const std::string version = majorMinor(std::min(apiVersion(), instance_->apiVersion()));
  std::istringstream providers{std::string(queried.providers)};
  for (std::string provider; providers >> provider;) {
    if (provider.starts_with("VK_") ? hasExtension(provider) : provider <= version) return true;
  }
  return false;
}

Json PhysicalDevice::identity() const {
  auto driver = blank<VkPhysicalDeviceDriverProperties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES);
  if (apiVersion() >= VK_API_VERSION_1_2) queryProperties(&driver);
  Json identity;
  identity["name"] = std::string(properties_.deviceName);
  identity["type"] = typeName(properties_.deviceType);
  identity["apiVersion"] = versionName(apiVersion());
  identity["driverName"] = std::string(driver.driverName);
  identity["driverInfo"] = std::string(driver.driverInfo);
  identity["driverVersion"] = properties_.driverVersion;
  identity["vendorId"] = properties_.vendorID;
  identity["deviceId"] = properties_.deviceID;
  return identity;
}

Json PhysicalDevice::capabilities() const {
  Json result;
  result["identity"] = identity();
  result["extensions"] = extensions_;
  Json& features = result["features"];
  Json& limits = result["limits"];

  const auto queryFeatures = [&](void* chain) {
    auto all = blank<VkPhysicalDeviceFeatures2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    all.pNext = chain;
    VK_FUNCTION(*instance_, vkGetPhysicalDeviceFeatures2)(handle_, &all);
    return all.features;
  };
  const VkPhysicalDeviceFeatures base = queryFeatures(nullptr);
  features["VkPhysicalDeviceFeatures"] = trueMembers(structNamed("VkPhysicalDeviceFeatures"), &base);
  addScalars(limits, structNamed("VkPhysicalDeviceLimits"), &properties_.limits);
  // Its commands that enable and set the mode came with the second version.
  limits["VK_EXT_discard_rectangles.specVersion"] = specVersionOf(VK_EXT_DISCARD_RECTANGLES_EXTENSION_NAME);
  limits["queueFamilyCount"] = queueFamilies().size();

  Arena arena;
  for (const QueriedStruct& queried : queriedStructs()) {
    if (!provides(queried)) continue;
    const Layout& layout = *queried.layout;
    std::byte* structure = arena.allocate(layout.size);
    store(structure, layout.sType);
    if (layout.name.find("Features") != std::string_view::npos) {
      queryFeatures(structure);
      features[layout.name] = trueMembers(layout, structure);
    } else {
      queryProperties(structure);
      addScalars(limits, layout, structure);
    }
  }
  return result;
}

}  // namespace localread
