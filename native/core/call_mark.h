// Says which Vulkan call is under way, in memory that another process can read once this one has crashed or hung.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace localread {

/// suite/runner/pool/call-mark.ts reads this layout. With two texts, a sudden end never leaves half of one.
struct CallMark {
  uint8_t current;
  /// Such as `in call 35, vkQueueSubmit (submit)`, or empty outside the driver.
  char texts[2][255];
};

/// From now on, `mark` follows the calls of this process. It must start as zeros.
void keepCallMark(CallMark* mark);

/// Call just before a Vulkan function is called.
void markFunction(std::string_view name);

/// While it lives, the functions that are marked serve this call of a plan.
class MarkedPlanCall {
 public:
  MarkedPlanCall(size_t index, std::string_view tag);
  MarkedPlanCall(const MarkedPlanCall&) = delete;
  ~MarkedPlanCall();
};

/// Empties the mark as it ends, so that no later crash is laid at a call that has returned.
struct DriverVisit {
  DriverVisit() = default;
  DriverVisit(const DriverVisit&) = delete;
  ~DriverVisit();
};

}  // namespace localread
