#include "reflection.h"

#include <algorithm>
#include <charconv>
#include <type_traits>
#include <unordered_map>

#include "errors.h"

namespace localread {
namespace {

struct Constant {
  const char* name;
  uint64_t value;
};

template <class T>
constexpr Kind kindOf(std::string_view type) {
  if (std::is_void_v<T>) return Kind::Void;
  if (std::is_same_v<T, char>) return Kind::Char;
  if (std::is_floating_point_v<T>) return Kind::Float;
  if (std::is_class_v<T> || std::is_union_v<T>) return Kind::Struct;
  // On 32-bit systems most handles are plain 64-bit integers, which only their names tell from sizes and flags.
  const bool isWideHandle = std::is_same_v<T, uint64_t> && type.starts_with("Vk") && !type.starts_with("VkDevice") &&
                            type.find("Flag") == type.npos;
  if (std::is_pointer_v<T> || isWideHandle) return Kind::Handle;
  return std::is_signed_v<T> ? Kind::Signed : Kind::Unsigned;
}

/// A plan fills a `void*` with 32-bit words.
template <class T>
constexpr size_t kElementSize = sizeof(std::conditional_t<std::is_void_v<T>, uint32_t, T>);

/// `(call(), Success{})` is the call's VkResult, or VK_SUCCESS if it returns nothing.
struct Success {
  operator VkResult() const { return VK_SUCCESS; }
  friend VkResult operator,(VkResult result, Success) { return result; }
};

#define CONSTANT(name) {#name, static_cast<uint64_t>(name)},
#define FIELD(Owner, Type, name, shape) \
  {#name, #Type, kindOf<Type>(#Type), Shape::shape, kElementSize<Type>, offsetof(Owner, name), sizeof(Owner::name)},
#define STRUCT(Name, sType, ...)                      \
  constexpr Field k_##Name##Fields[] = {__VA_ARGS__}; \
  const Layout k_##Name{#Name, sizeof(Name), sType, k_##Name##Fields};
#define COMMAND(name, call, ...)                                                                         \
  constexpr Field k_##name##Fields[] = {__VA_ARGS__};                                                    \
  const Command k_##name{{#name, sizeof(name##Arguments), VK_STRUCTURE_TYPE_MAX_ENUM, k_##name##Fields}, \
                         [](PFN_vkVoidFunction function, const void* arguments) -> VkResult {            \
                           const auto& a = *static_cast<const name##Arguments*>(arguments);              \
                           return reinterpret_cast<PFN_##name>(function) call, Success{};                \
                         }};
#include "reflection.inc"

template <class Value>
using Index = std::unordered_map<std::string_view, Value>;

template <class Entry, size_t Count, class NameOf>
Index<const Entry*> indexBy(const Entry (&entries)[Count], NameOf nameOf) {
  Index<const Entry*> index(Count);
  for (const Entry& entry : entries) index.emplace(nameOf(entry), &entry);
  return index;
}

uint64_t constantValue(std::string_view name) {
  static const auto index = indexBy(kConstants, [](const Constant& constant) { return constant.name; });
  if (const auto found = index.find(name); found != index.end()) return found->second->value;
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size()) throw PlanError("unknown constant " + inQuotes(name));
  return number;
}

}  // namespace

const Command& commandNamed(std::string_view name) {
  static const auto index = indexBy(kCommands, [](const Command* command) { return command->arguments.name; });
  const auto found = index.find(name);
  if (found == index.end()) throw PlanError("unknown command " + inQuotes(name) + ": see native/cmake/api.cmake");
  return **found->second;
}

const Layout& structNamed(std::string_view name) {
  static const auto index = indexBy(kStructs, [](const Layout* layout) { return layout->name; });
  auto found = index.find(name);
  const bool mayBePromoted = name.ends_with("KHR") || name.ends_with("EXT");
  if (found == index.end() && mayBePromoted) found = index.find(name.substr(0, name.size() - 3));
  if (found == index.end()) throw PlanError("unknown structure " + inQuotes(name) + ": see native/cmake/api.cmake");
  return **found->second;
}

uint64_t constantsValue(std::string_view names) {
  uint64_t value = 0;
  for (size_t start = 0; start < names.size();) {
    const size_t end = std::min(names.find('|', start), names.size());
    value |= constantValue(names.substr(start, end - start));
    start = end + 1;
  }
  return value;
}

std::span<const QueriedStruct> queriedStructs() { return kQueried; }

std::string formatName(VkFormat format) {
  // The formats come before the flags whose names start alike.
  for (const Constant& constant : kConstants) {
    if (constant.value == static_cast<uint64_t>(format) && std::string_view(constant.name).starts_with("VK_FORMAT_"))
      return constant.name;
  }
  return "VkFormat " + std::to_string(format);
}

std::string resultName(VkResult result) {
  // VkResult is the header's first enumeration, so its names come first.
  for (const Constant& constant : kConstants) {
    if (constant.value == static_cast<uint64_t>(result)) return constant.name;
    if (constant.value == VK_RESULT_MAX_ENUM) break;
  }
  return "VkResult " + std::to_string(result);
}

}  // namespace localread
