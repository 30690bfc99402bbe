#include "inbox.h"

#include <cstdlib>
#include <thread>

#include "frames.h"

namespace localread::agent {

Inbox::Inbox(Stream stream, Status& status) : status_(status) { std::thread(&Inbox::receive, this, stream).detach(); }

void Inbox::receive(Stream stream) {
  FrameReader frames(stream);
  for (;;) {
    std::string payload;
    if (const Status::Input input = frames.read(payload); input != Status::kOpen) abandon(input);
    ++status_.framesReceived;
    const std::lock_guard lock(mutex_);
    pieces_.push_back(std::move(payload));
    arrival_.notify_one();
  }
}

std::string Inbox::take(size_t size) {
  std::string bytes;
  std::unique_lock lock(mutex_);
  while (bytes.size() < size) {
    arrival_.wait(lock, [this] { return !pieces_.empty(); });
    std::string& piece = pieces_.front();
    const size_t wanted = size - bytes.size();
    bytes.append(piece, 0, wanted);
    if (piece.erase(0, wanted).empty()) pieces_.pop_front();
  }
  return bytes;
}

void Inbox::abandon(Status::Input reason) {
  status_.input = reason;
  std::_Exit(0);
}

}  // namespace localread::agent
