// Vulkan's structures, commands and constants as tables, so that one decoder serves them all.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "vulkan_api.h"

namespace localread {

enum class Kind { Unsigned, Signed, Float, Char, Void, Handle, Struct };
enum class Shape { Single, Array, Pointer };

/// A member of a structure, or a parameter of a command. `type`, `kind` and `elementSize` describe one element.
struct Field {
  std::string_view name;
  std::string_view type;
  Kind kind;
  Shape shape;
  size_t elementSize;
  size_t offset;
  size_t size;
};

struct Layout {
  std::string_view name;
  size_t size;
  /// VK_STRUCTURE_TYPE_MAX_ENUM if it has none.
  VkStructureType sType;
  std::span<const Field> fields;
};

struct Command {
  /// The parameters, laid out as a structure.
  Layout arguments;
  /// Gives VK_SUCCESS for a command that returns nothing.
  VkResult (*invoke)(PFN_vkVoidFunction function, const void* arguments);
};

struct QueriedStruct {
  const Layout* layout;
  /// Versions such as `1.4` and extensions, with spaces between. Any one of them provides the structure.
  std::string_view providers;
};

// These throw PlanError for a name that they do not know.
const Command& commandNamed(std::string_view name);
const Layout& structNamed(std::string_view name);
/// The value of `VK_A|VK_B`.
uint64_t constantsValue(std::string_view names);

std::span<const QueriedStruct> queriedStructs();
std::string resultName(VkResult result);
std::string formatName(VkFormat format);

}  // namespace localread
