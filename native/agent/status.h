#pragma once

#include <atomic>

#include "core/call_mark.h"

namespace localread::agent {

/// What the worker tells its supervisor, in memory that they share. It starts as zeros.
struct Status {
  enum Input : uint32_t { kOpen, kEnded, kGarbled };

  CallMark mark;
  std::atomic<uint32_t> framesReceived;
  std::atomic<uint32_t> requestsBegun;
  /// Whether the worker is serving a request, as opposed to awaiting one or sending a reply.
  std::atomic<bool> isBusy;
  /// The time limit of that request, or 0 for none.
  std::atomic<uint32_t> milliseconds;
  /// Anything but kOpen means that the worker has ended for that reason, and not through the driver.
  std::atomic<Input> input;
};

}  // namespace localread::agent
