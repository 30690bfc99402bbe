#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "agent.h"
#include "frames.h"

namespace localread::agent {
namespace {

/// Time is counted in ticks, which unlike a clock stand still while the device sleeps.
constexpr uint32_t kTickMilliseconds = 10;
constexpr uint32_t kTicksPerSecond = 1000 / kTickMilliseconds;
constexpr size_t kLastWordsLength = 400;

void awaitTick() { std::this_thread::sleep_for(std::chrono::milliseconds(kTickMilliseconds)); }

class Supervisor {
 public:
  explicit Supervisor(const Worker& worker) : worker_(worker), status_(*worker.status), link_(standardOutput()) {}

  void run() {
    link_.send(FrameKind::Hello, textOf({{"protocol", kProtocolVersion}, {"core", LOCALREAD_CORE_DIGEST}}));
    std::thread(&Supervisor::relay, this, worker_.replies, FrameKind::Data).detach();
    std::thread(&Supervisor::relay, this, worker_.output, FrameKind::Output).detach();
    const std::optional<Exit> exit = watch();
    if (!exit) killWorker(worker_);
    if (link_.isBroken()) return;
    awaitRelays();
    if (const std::optional<Json> end = describeEnd(exit)) link_.send(FrameKind::End, textOf(*end));
  }

 private:
  void relay(Stream stream, FrameKind kind) {
    char bytes[kLargestPayload];
    while (const size_t size = readSome(stream, bytes, sizeof bytes)) {
      if (kind == FrameKind::Output) noteWords({bytes, size});
      link_.send(kind, {bytes, size});
    }
    --openRelays_;
  }

  /// Gives the end of what the worker has printed during its latest request.
  std::string noteWords(std::string_view words) {
    const std::lock_guard lock(wordsMutex_);
    const uint32_t request = status_.requestsBegun;
    if (std::exchange(requestOfWords_, request) != request) lastWords_.clear();
    lastWords_.append(words);
    return lastWords_.erase(0, lastWords_.size() - std::min(lastWords_.size(), kLastWordsLength));
  }

  /// Waits for the worker to end. Gives nothing if it runs out of time first, or if the link breaks.
  std::optional<Exit> watch() {
    uint64_t busyTicks = 0;
    uint32_t framesSeen = 0;
    for (uint32_t tick = 1; !link_.isBroken(); ++tick) {
      awaitTick();
      if (const std::optional<Exit> exit = exitOf(worker_)) return exit;
      const uint32_t request = status_.requestsBegun, limit = status_.milliseconds, frames = status_.framesReceived;
      const bool isNew = std::exchange(watchedRequest_, request) != request, isBusy = status_.isBusy;
      busyTicks = isBusy && !isNew ? busyTicks + 1 : 0;
      if (limit > 0 && busyTicks * kTickMilliseconds > limit) break;
      if (tick % kTicksPerSecond != 0) continue;
      const bool hasReceived = std::exchange(framesSeen, frames) != frames;
      link_.sendUnlessBusy(isBusy || hasReceived ? FrameKind::Working : FrameKind::Idle);
    }
    return std::nullopt;
  }

  /// Every reply must precede the end. But a pipe stays open if the worker is stuck in the kernel, or has children.
  void awaitRelays() {
    for (uint32_t quietTicks = 0; openRelays_ > 0 && quietTicks < 2 * kTicksPerSecond; awaitTick()) {
      quietTicks += link_.sendUnlessBusy(FrameKind::Working);
    }
  }

  /// Nothing if the driver is not to blame. To the host that is a lost link, after which it asks again.
  std::optional<Json> describeEnd(const std::optional<Exit>& exit) {
    if (status_.input == Status::kGarbled) return Json{{"kind", "garbled"}};
    if (status_.input == Status::kEnded) return std::nullopt;
    Json end{{"kind", exit ? "exit" : "timeout"}, {"call", markedCall()}, {"lastWords", noteWords("")}};
    if (!exit) {
      const bool hasJustFinished = !status_.isBusy || status_.requestsBegun != watchedRequest_;
      return hasJustFinished ? std::nullopt : std::optional(end);
    }
    // A system that shuts down sends these to every process. The last may also mean a lack of memory, and then this
    // process lives on.
    if (exit->signal == "SIGTERM" || exit->signal == "SIGHUP" || exit->signal == "SIGINT") return std::nullopt;
    if (exit->signal == "SIGKILL") std::this_thread::sleep_for(std::chrono::milliseconds(200));
    end["status"] = exit->status;
    end["signal"] = exit->signal;
    return end;
  }

  /// The driver may have written over it.
  std::string markedCall() const {
    const auto& text = status_.mark.texts[status_.mark.current & 1];
    return {text, std::ranges::find(text, '\0')};
  }

  const Worker worker_;
  const Status& status_;
  FrameWriter link_;
  std::atomic<int> openRelays_ = 2;
  uint32_t watchedRequest_ = 0;
  std::mutex wordsMutex_;
  std::string lastWords_;
  uint32_t requestOfWords_ = 0;
};

}  // namespace

void supervise(const Worker& worker) {
  // Its threads may outlive this call.
  (new Supervisor(worker))->run();
}

}  // namespace localread::agent
