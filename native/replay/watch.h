#pragma once

#include <atomic>
#include <thread>

#include "replay.h"

namespace localread::replay {

/// While it lives, a crash, a hang or a call of exit() ends the program with a line that says where the driver was.
/// A debugger still stops first, since it sees a signal before the handler does. Only one may live at a time.
class Watch {
 public:
  explicit Watch(const Settings& settings);
  ~Watch();

  /// The executor's options, with a listener that keeps this watch informed.
  Options listening(Options options);
  /// Call before running a plan. Until the first, an ending means that the replay cannot run.
  void begin(const Json& plan);

 private:
  void enter(std::optional<size_t> call);
  void countIdleTicks(unsigned timeoutSeconds);

  bool tracesCalls_;
  /// Where each call is, spelt beforehand because a signal handler may not allocate.
  std::vector<std::string> places_;
  std::atomic<uint64_t> idleTicks_ = 0;
  std::atomic<bool> isOver_ = false;
  std::thread timer_;
};

}  // namespace localread::replay
