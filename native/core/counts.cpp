#include "counts.h"

#include <utility>

#include "decoder.h"
#include "errors.h"

namespace localread {
namespace {

bool countsBytes(const Field& field) { return field.name == "size" || field.name.ends_with("Size"); }

/// The header does not say which pointers are arrays, but their names do, with these exceptions.
bool isPlural(std::string_view name) {
  return name.ends_with('s') || name == "pBufferInfo" || name == "pTexelBufferView" || name == "pWaitDstStageMask";
}

}  // namespace

void Counts::see(const Field& field, bool isGiven, size_t bytes) {
  if (field.shape == Shape::Single && field.kind == Kind::Unsigned) {
    if (!field.name.ends_with("Count") && !countsBytes(field)) return;
    count_ = &field;
    isKnown_ = isGiven;
    isFirstPointer_ = true;
  }
  if (field.shape != Shape::Pointer) return;
  const bool isCounted = count_ && (std::exchange(isFirstPointer_, false) || isPlural(field.name));
  // In a union, another member may have set the pointer.
  if (!isGiven || !load<const void*>(structure_ + field.offset)) return;
  if (!isCounted) {
    if (bytes == 0) throw PlanError("points at nothing");
    return;
  }

  const size_t length = countsBytes(*count_) ? bytes : bytes / field.elementSize;
  std::byte* slot = structure_ + count_->offset;
  if (!std::exchange(isKnown_, true)) storeInteger(slot, count_->size, length);
  if (const uint64_t count = loadInteger(slot, count_->size); count > length) {
    throw PlanError("has length " + std::to_string(length) + ", but " + std::string(count_->name) + " is " +
                    std::to_string(count));
  }
}

}  // namespace localread
