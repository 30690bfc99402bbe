#include "decoder.h"

#include <bit>
#include <utility>

#include "counts.h"
#include "errors.h"

namespace localread {
namespace {

static_assert(std::endian::native == std::endian::little, "integers are narrowed by dropping their last bytes");

/// The distance between the structures behind a `void*`. It is fixed, as their own sizes depend on the machine.
constexpr size_t kStructStride = 64;

const std::string& textOf(const Json& value) { return value.get_ref<const std::string&>(); }

bool hasSigil(const Json& value, char sigil) { return value.is_string() && textOf(value).starts_with(sigil); }

[[noreturn]] void reject(const Json& value, std::string_view wanted) {
  throw PlanError("expected " + std::string(wanted) + ", got " + value.dump(-1, ' ', true).substr(0, 80));
}

uint64_t integerOf(const Field& field, const Json& value) {
  if (value.is_string()) return constantsValue(textOf(value));
  if (value.is_boolean()) return value.get<bool>();
  if (!value.is_number_integer()) reject(value, field.type);
  if (field.elementSize < sizeof(int64_t)) {
    // Either sign is taken, because JavaScript's bit operators give signed results.
    const double range = static_cast<double>(uint64_t{1} << (8 * field.elementSize));
    if (value.get<double>() >= range || value.get<double>() < -range / 2) reject(value, field.type);
  }
  return value.get<uint64_t>();
}

const Layout& layoutNamedIn(const Json& value) {
  const auto type = value.find("type");
  if (type == value.end() || !type->is_string()) reject(value, "a structure with a \"type\"");
  return structNamed(textOf(*type));
}

void rejectUnknownMembers(const Layout& layout, const Json& value, bool isChained) {
  for (auto member = value.begin(); member != value.end(); ++member) {
    const auto isMember = [&](const Field& field) { return field.name == member.key(); };
    if (std::ranges::none_of(layout.fields, isMember) && !(isChained && member.key() == "type")) {
      throw PlanError(std::string(layout.name) + " has no member " + inQuotes(member.key()));
    }
  }
}

}  // namespace

void storeInteger(std::byte* target, size_t size, uint64_t value) { std::memcpy(target, &value, size); }

uint64_t loadInteger(const std::byte* source, size_t size) {
  uint64_t value = 0;
  std::memcpy(&value, source, size);
  return value;
}

std::span<const uint8_t> blobNamed(const Blobs& blobs, std::string_view name) {
  const auto found = blobs.find(name);
  if (found == blobs.end()) throw PlanError("unknown blob " + inQuotes(name));
  return found->second;
}

std::byte* Decoder::decode(const Layout& layout, const Json& value) {
  std::byte* target = arena_.allocate(layout.size);
  decodeStruct(layout, value, target);
  return target;
}

std::byte* Decoder::decode(const Layout& layout, const Json& value, Decoded& earlier) {
  arena_.scramble();
  if (!earlier.bytes.empty()) {
    try {
      std::byte* target = arena_.restore(earlier.bytes);
      for (const auto& [place, size, id, type] : earlier.handles) storeInteger(place, size, handleOf_(id, type));
      return target;
    } catch (const PlanError&) {
      // Decoding it again fails too, and names the member.
      arena_.scramble();
    }
  }
  handles_.clear();
  hasPlansBytes_ = false;
  std::byte* target = decode(layout, value);
  const auto bytes = arena_.contents();
  if (!hasPlansBytes_) earlier = {{bytes.begin(), bytes.end()}, handles_};
  return target;
}

void Decoder::decodeStruct(const Layout& layout, const Json& value, std::byte* target, bool isChained) {
  if (!value.is_object()) reject(value, layout.name);
  if (layout.sType != VK_STRUCTURE_TYPE_MAX_ENUM) store(target, layout.sType);
  Counts counts(target);
  size_t known = isChained ? 1 : 0;
  for (const Field& field : layout.fields) {
    const auto member = value.find(field.name);
    const bool isGiven = member != value.end();
    known += isGiven;
    try {
      counts.see(field, isGiven, isGiven ? decodeField(field, *member, target + field.offset) : 0);
    } catch (const PlanError& error) {
      throw PlanError(std::string(field.name) + ": " + error.what());
    }
  }
  if (known != value.size()) rejectUnknownMembers(layout, value, isChained);
}

size_t Decoder::decodeField(const Field& field, const Json& value, std::byte* target) {
  if (field.shape == Shape::Pointer) return value.is_null() ? 0 : decodePointer(field, value, target);
  if (value.is_array() && (field.shape == Shape::Single || value.size() * field.elementSize > field.size)) {
    reject(value, "at most " + std::to_string(field.size / field.elementSize) + " of " + std::string(field.type));
  }
  decodeElements(field, value, target);
  return 0;
}

size_t Decoder::decodePointer(const Field& field, const Json& value, std::byte* target) {
  if (field.name == "pNext") {
    decodeChain(value, target);
    return sizeof(VkBaseInStructure);
  }
  const auto pointAt = [&](size_t size) {
    std::byte* bytes = arena_.allocate(size);
    store(target, bytes);
    return bytes;
  };
  if (field.kind == Kind::Char) {
    if (!value.is_string()) reject(value, "a string");
    const size_t size = textOf(value).size() + 1;
    std::memcpy(pointAt(size), textOf(value).c_str(), size);
    return size;
  }
  if (hasSigil(value, '#') && field.kind != Kind::Struct && field.kind != Kind::Handle) {
    hasPlansBytes_ = true;
    const auto blob = blobNamed(blobs_, std::string_view(textOf(value)).substr(1));
    std::ranges::copy(std::as_bytes(blob), pointAt(blob.size()));
    return blob.size();
  }
  if ((field.kind == Kind::Void || field.type == "uint8_t") && hasSigil(value, '@') && binaryOf_) {
    hasPlansBytes_ = true;
    const std::span<std::byte> binary = binaryOf_(std::string_view(textOf(value)).substr(1));
    store(target, binary.data());
    return binary.size();
  }
  if (field.kind == Kind::Void && value.is_array() && !value.empty() && value.front().is_object()) {
    std::byte* place = pointAt(value.size() * kStructStride);
    for (const Json& element : value) {
      const Layout& layout = layoutNamedIn(element);
      if (layout.size > kStructStride) reject(element, "a smaller structure");
      decodeStruct(layout, element, std::exchange(place, place + kStructStride), true);
    }
    return value.size() * kStructStride;
  }
  const size_t size = (value.is_array() ? value.size() : 1) * field.elementSize;
  decodeElements(field, value, pointAt(size));
  return size;
}

void Decoder::decodeChain(const Json& chain, std::byte* target) {
  if (!chain.is_array()) reject(chain, "an array of structures");
  for (const Json& link : chain) {
    const Layout& layout = layoutNamedIn(link);
    if (layout.sType == VK_STRUCTURE_TYPE_MAX_ENUM) throw PlanError(std::string(layout.name) + " cannot be chained");
    std::byte* structure = arena_.allocate(layout.size);
    decodeStruct(layout, link, structure, true);
    store(target, structure);
    // The link may have brought a chain of its own.
    target = structure + offsetof(VkBaseInStructure, pNext);
    while (auto* next = load<std::byte*>(target)) target = next + offsetof(VkBaseInStructure, pNext);
  }
}

void Decoder::decodeElements(const Field& field, const Json& value, std::byte* target) {
  if (!value.is_array()) return decodeElement(field, value, target);
  for (const Json& element : value) {
    decodeElement(field, element, target);
    target += field.elementSize;
  }
}

void Decoder::decodeElement(const Field& field, const Json& value, std::byte* target) {
  switch (field.kind) {
    case Kind::Struct:
      return decodeStruct(structNamed(field.type), value, target);
    case Kind::Handle:
      if (value.is_null()) return;
      if (!hasSigil(value, '@')) reject(value, "\"@id\" or null");
      return decodeHandle(field, value, target);
    case Kind::Float:
      if (value.is_string()) return store(target, static_cast<float>(constantsValue(textOf(value))));
      if (!value.is_number()) reject(value, "a number");
      return store(target, value.get<float>());
    default:
      if (hasSigil(value, '@') && field.type == "VkDeviceAddress") return decodeHandle(field, value, target);
      return storeInteger(target, field.elementSize, integerOf(field, value));
  }
}

void Decoder::decodeHandle(const Field& field, const Json& value, std::byte* target) {
  const std::string_view id = std::string_view(textOf(value)).substr(1);
  storeInteger(target, field.elementSize, handleOf_(id, field.type));
  handles_.push_back({target, field.elementSize, id, field.type});
}

}  // namespace localread
