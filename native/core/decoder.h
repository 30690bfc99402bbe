#pragma once

#include <cstring>
#include <functional>
#include <nlohmann/json.hpp>

#include "arena.h"
#include "executor.h"
#include "reflection.h"

namespace localread {

using Json = nlohmann::json;

template <class T>
void store(std::byte* target, T value) {
  std::memcpy(target, &value, sizeof value);
}

template <class T>
T load(const std::byte* source) {
  T value;
  std::memcpy(&value, source, sizeof value);
  return value;
}

/// Integers and handles of any width.
void storeInteger(std::byte* target, size_t size, uint64_t value);
uint64_t loadInteger(const std::byte* source, size_t size);

std::span<const uint8_t> blobNamed(const Blobs& blobs, std::string_view name);

/// What a value was decoded to, which serves again with the same arena once its handles are looked up anew.
struct Decoded {
  struct Handle {
    std::byte* place;
    size_t size;
    std::string_view id, type;
  };
  /// Empty if the value has not been decoded, or holds a blob or a binary, which differ from plan to plan.
  std::vector<std::byte> bytes;
  std::vector<Handle> handles;
};

/// Turns a plan's JSON values into Vulkan's structures, by the rules in suite/plan/plan.ts.
class Decoder {
 public:
  /// Gives the handle of the object with this id, which must be of this C type.
  using HandleOf = std::function<uint64_t(std::string_view id, std::string_view type)>;
  /// Gives the binary of the shader object, or the identifier of the shader module, with this id.
  using BinaryOf = std::function<std::span<std::byte>(std::string_view id)>;

  Decoder(Arena& arena, const Blobs& blobs, HandleOf handleOf, BinaryOf binaryOf = nullptr)
      : arena_(arena), blobs_(blobs), handleOf_(std::move(handleOf)), binaryOf_(std::move(binaryOf)) {}

  /// The result lives in the arena.
  std::byte* decode(const Layout& layout, const Json& value);
  /// The same for a value that may come again, with the same `earlier`. It takes the whole arena.
  std::byte* decode(const Layout& layout, const Json& value, Decoded& earlier);

 private:
  void decodeStruct(const Layout& layout, const Json& value, std::byte* target, bool isChained = false);
  /// Gives the bytes that a pointer points at.
  size_t decodeField(const Field& field, const Json& value, std::byte* target);
  size_t decodePointer(const Field& field, const Json& value, std::byte* target);
  void decodeChain(const Json& chain, std::byte* target);
  void decodeElements(const Field& field, const Json& value, std::byte* target);
  void decodeElement(const Field& field, const Json& value, std::byte* target);
  void decodeHandle(const Field& field, const Json& value, std::byte* target);

  Arena& arena_;
  const Blobs& blobs_;
  HandleOf handleOf_;
  BinaryOf binaryOf_;
  /// Of the value that is being decoded.
  std::vector<Decoded::Handle> handles_;
  bool hasPlansBytes_ = false;
};

}  // namespace localread
