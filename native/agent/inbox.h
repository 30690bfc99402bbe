#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>

#include "system.h"

namespace localread::agent {

/// The bytes that the host has sent. A thread reads them as they come, and ends the process when they end: the driver
/// may have hung the thread that takes them. So an Inbox must never be destroyed.
class Inbox {
 public:
  Inbox(Stream stream, Status& status);
  ~Inbox() = delete;

  /// Waits for that many bytes. It allocates only for those that have come.
  std::string take(size_t size);
  /// Ends the process, and has the supervisor say why.
  [[noreturn]] void abandon(Status::Input reason);

 private:
  void receive(Stream stream);

  Status& status_;
  std::mutex mutex_;
  std::condition_variable arrival_;
  std::deque<std::string> pieces_;
};

}  // namespace localread::agent
