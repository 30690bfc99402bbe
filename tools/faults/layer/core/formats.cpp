#include "formats.h"

// Only the format tables are wanted, and the rest of Vulkan-Hpp is slow to compile.
#define VULKAN_HPP_DISABLE_ENHANCED_MODE
#define VULKAN_HPP_NO_CONSTRUCTORS
#define VULKAN_HPP_NO_SETTERS
#define VULKAN_HPP_NO_SPACESHIP_OPERATOR
#define VULKAN_HPP_NO_TO_STRING
#if VK_HEADER_VERSION == 309
// In the bundled headers the tables need only the enums, so vulkan.hpp is left out by defining its include guard.
#define VULKAN_HPP
#include <vulkan/vulkan.h>

#include <cassert>
#include <vulkan/vulkan_hpp_macros.hpp>
namespace vk {
using Bool32 = uint32_t;
template <class Enum, Enum kValue>
struct CppType {};
}  // namespace vk
#include <vulkan/vulkan_enums.hpp>
#endif
#include <vulkan/vulkan_format_traits.hpp>

namespace faults {

VkColorComponentFlags FormatInfo::components() const {
  VkColorComponentFlags present = 0;
  for (size_t place = 0; place < bits.size(); ++place) present |= bits[place] ? 1u << place : 0;
  return present;
}

FormatInfo describe(VkFormat format) {
  if (format == VK_FORMAT_UNDEFINED) return {};
  const auto traits = static_cast<vk::Format>(format);
  FormatInfo info;
  info.bytes = vk::blockSize(traits);
  info.planes = vk::planeCount(traits);
  for (uint8_t component = 0; component < vk::componentCount(traits); ++component) {
    const char name = *vk::componentName(traits, component);
    if (component == 0) info.numeric = vk::componentNumericFormat(traits, component);
    info.aspects |= name == 'D' ? kDepth : name == 'S' ? kStencil : kColor;
    info.lastBits = vk::componentBits(traits, component);
    const size_t place = name == 'D' ? 0 : std::string_view("RGBA").find(name);
    if (place < info.bits.size()) info.bits[place] = vk::componentBits(traits, component);
  }
  return info;
}

}  // namespace faults
