#include "call_mark.h"

#include <atomic>
#include <initializer_list>
#include <string>

namespace localread {
namespace {

CallMark* keptMark = nullptr;
std::string beforeFunction, afterFunction;

void writeMark(std::initializer_list<std::string_view> pieces) {
  if (!keptMark) return;
  const uint8_t spare = !keptMark->current;
  char* text = keptMark->texts[spare];
  size_t length = 0;
  for (const std::string_view piece : pieces)
    length += piece.copy(text + length, sizeof keptMark->texts[0] - 1 - length);
  text[length] = '\0';
  std::atomic_signal_fence(std::memory_order_seq_cst);
  keptMark->current = spare;
}

}  // namespace

void keepCallMark(CallMark* mark) { keptMark = mark; }

void markFunction(std::string_view name) {
  // Submitted work starts at once on some drivers and at the wait on others, so the submission answers for both.
  if (name == "vkWaitForFences") return;
  writeMark({"in ", beforeFunction, name, afterFunction});
}

MarkedPlanCall::MarkedPlanCall(size_t index, std::string_view tag) {
  beforeFunction.append("call ").append(std::to_string(index)).append(", ");
  if (!tag.empty()) afterFunction.append(" (").append(tag).append(")");
}

MarkedPlanCall::~MarkedPlanCall() {
  beforeFunction.clear();
  afterFunction.clear();
}

DriverVisit::~DriverVisit() { writeMark({}); }

}  // namespace localread
