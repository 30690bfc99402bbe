#include "watch.h"

#include <csignal>
#include <cstring>
#include <iostream>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace localread::replay {
namespace {

constexpr unsigned kTicksPerSecond = 50;
constexpr const char* kStarting = "while it started";
constexpr std::pair<int, const char*> kCrashes[] = {
    {SIGSEGV, "crashed (SIGSEGV)"}, {SIGILL, "crashed (SIGILL)"},   {SIGFPE, "crashed (SIGFPE)"},
    {SIGABRT, "crashed (SIGABRT)"},
#ifndef _WIN32
    {SIGBUS, "crashed (SIGBUS)"},   {SIGTRAP, "crashed (SIGTRAP)"},
#endif
};

/// Null unless a Watch lives.
std::atomic<const char*> currentPlace = nullptr;
std::atomic_flag isEnding;

/// Safe in a signal handler.
void endProgram(const char* what) {
  const char* place = currentPlace;
  // Several of the driver's threads may crash together. The others return, and fault again until the end.
  if (isEnding.test_and_set()) return;
  const bool hasStarted = place != kStarting;
  const char* verdict = hasStarted ? "The bug is there:\n  the driver " : "localread-replay: the driver ";
  for (const char* text : {verdict, what, " ", place, "\n"}) {
    if (write(hasStarted ? 1 : 2, text, static_cast<unsigned>(std::strlen(text))) < 0) break;
  }
  std::_Exit(hasStarted ? kBugIsThere : kCannotRun);
}

void onCrash(int signal) {
  for (const auto& [number, what] : kCrashes) {
    if (number == signal) endProgram(what);
  }
}

void handleCrashes(void (*handler)(int)) {
#ifdef _WIN32
  for (const auto& crash : kCrashes) std::signal(crash.first, handler);
#else
  // The handler has a stack of its own, in case the driver has overflowed the usual one.
  static char memory[64 * 1024];
  stack_t stack{};
  stack.ss_sp = memory;
  stack.ss_size = sizeof memory;
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_ONSTACK;
  for (const auto& crash : kCrashes) sigaction(crash.first, &action, nullptr);
#endif
}

}  // namespace

Watch::Watch(const Settings& settings) : tracesCalls_(settings.tracesCalls) {
  currentPlace = kStarting;
  handleCrashes(onCrash);
  std::atexit([] {
    if (currentPlace) endProgram("called exit()");
  });
  if (settings.timeoutSeconds > 0) timer_ = std::thread(&Watch::countIdleTicks, this, settings.timeoutSeconds);
}

Watch::~Watch() {
  isOver_ = true;
  if (timer_.joinable()) timer_.join();
  handleCrashes(SIG_DFL);
  currentPlace = nullptr;
}

Options Watch::listening(Options options) {
  options.onCall = std::bind_front(&Watch::enter, this);
  return options;
}

void Watch::begin(const Json& plan) {
  currentPlace = "while the device was created";
  idleTicks_ = 0;
  places_.clear();
  for (const Json& call : plan.at("calls")) {
    const std::string tag = call.value("tag", "");
    places_.push_back("in call " + std::to_string(places_.size()) + ", " + call.at("fn").get<std::string>() +
                      (tag.empty() ? "" : " (" + tag + ')'));
  }
}

void Watch::enter(std::optional<size_t> call) {
  currentPlace = call ? places_.at(*call).c_str() : "while the objects were destroyed";
  idleTicks_ = 0;
  if (tracesCalls_ && call) std::cout << "  " << places_[*call] << '\n';
}

/// Ticks, unlike a clock, stand still while a debugger holds the process.
void Watch::countIdleTicks(unsigned timeoutSeconds) {
  while (!isOver_) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1000 / kTicksPerSecond));
    if (++idleTicks_ > uint64_t{timeoutSeconds} * kTicksPerSecond) endProgram("hung");
  }
}

}  // namespace localread::replay
