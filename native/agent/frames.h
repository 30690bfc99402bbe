// The frames in which everything crosses the link. suite/executor/agent/frames.ts is the other end, and has the layout.
#pragma once

#include <mutex>
#include <string_view>

#include "system.h"

namespace localread::agent {

enum class FrameKind : uint16_t { Hello, Data, Output, Working, Idle, End };

constexpr size_t kHeaderBytes = 20;
/// A whole frame is then one write that a pipe never splits, whoever else writes to it.
constexpr size_t kLargestPayload = 4096 - kHeaderBytes;

/// Any thread may use it.
class FrameWriter {
 public:
  explicit FrameWriter(Stream stream) : stream_(stream) {}

  void send(FrameKind kind, std::string_view payload);
  /// Sends an empty frame, unless another is on its way. Gives whether it did.
  bool sendUnlessBusy(FrameKind kind);
  bool isBroken() const { return isBroken_; }

 private:
  void write(FrameKind kind, std::string_view payload);

  Stream stream_;
  std::mutex mutex_;
  uint32_t sequence_ = 0;
  std::atomic<bool> isBroken_ = false;
};

/// Reads Data frames. Only the host writes to this stream, so anything else on it is damage.
class FrameReader {
 public:
  explicit FrameReader(Stream stream) : stream_(stream) {}

  /// Gives kOpen if it has read a frame.
  Status::Input read(std::string& payload);

 private:
  bool readExactly(void* bytes, size_t size);

  Stream stream_;
  uint32_t sequence_ = 0;
};

}  // namespace localread::agent
