#pragma once

#include "reflection.h"

namespace localread {

/// Follows the members of one structure in order, to fill in each absent count and check it against its arrays.
class Counts {
 public:
  explicit Counts(std::byte* structure) : structure_(structure) {}

  /// Call for every member, once it is decoded. `bytes` is how much a pointer points at.
  void see(const Field& field, bool isGiven, size_t bytes);

 private:
  std::byte* structure_;
  const Field* count_ = nullptr;
  bool isKnown_ = false;
  bool isFirstPointer_ = false;
};

}  // namespace localread
