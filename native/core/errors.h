#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "reflection.h"

namespace localread {

/// The plan is malformed. That is never the driver's fault.
struct PlanError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The loader, the layer, the driver or the device is missing.
struct SetupError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The plan needs something optional, which only a device that exists can say that it lacks.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A Vulkan call did not succeed.
struct CallError : std::runtime_error {
  CallError(std::string_view call, VkResult code)
      : std::runtime_error(std::string(call) + " returned " + resultName(code)), result(code) {}
  VkResult result;
};

inline void check(VkResult result, std::string_view call) {
  if (result != VK_SUCCESS) throw CallError(call, result);
}

inline std::string inQuotes(std::string_view text) { return '"' + std::string(text) + '"'; }

}  // namespace localread
