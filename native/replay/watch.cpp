#include "watch.h"

#include <csignal>
#include <cstring>
#include <iostream>

#ifdef _WIN32
#include <io.h>

#include "core/windows_api.h"
#else
#include <unistd.h>
#endif

namespace localread::replay {
namespace {

constexpr unsigned kTicksPerSecond = 50;
constexpr const char* kStarting = "while it started";
#ifdef _WIN32
constexpr std::pair<int, const char*> kCrashes[] = {{SIGABRT, "crashed (SIGABRT)"}};
constexpr std::pair<DWORD, const char*> kExceptions[] = {
    {EXCEPTION_ACCESS_VIOLATION, "crashed (STATUS_ACCESS_VIOLATION)"},
    {EXCEPTION_BREAKPOINT, "crashed (STATUS_BREAKPOINT)"},
    {EXCEPTION_DATATYPE_MISALIGNMENT, "crashed (STATUS_DATATYPE_MISALIGNMENT)"},
    {EXCEPTION_ILLEGAL_INSTRUCTION, "crashed (STATUS_ILLEGAL_INSTRUCTION)"},
    {EXCEPTION_INT_DIVIDE_BY_ZERO, "crashed (STATUS_INTEGER_DIVIDE_BY_ZERO)"},
    {EXCEPTION_STACK_OVERFLOW, "crashed (STATUS_STACK_OVERFLOW)"},
};
#else
constexpr std::pair<int, const char*> kCrashes[] = {
    {SIGSEGV, "crashed (SIGSEGV)"}, {SIGILL, "crashed (SIGILL)"}, {SIGFPE, "crashed (SIGFPE)"},
    {SIGABRT, "crashed (SIGABRT)"}, {SIGBUS, "crashed (SIGBUS)"}, {SIGTRAP, "crashed (SIGTRAP)"},
};
#endif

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

#ifdef _WIN32
/// Unlike a handler of SIGSEGV, this serves every thread.
LONG WINAPI onException(EXCEPTION_POINTERS* exception) {
  const auto known = std::ranges::find(kExceptions, exception->ExceptionRecord->ExceptionCode,
                                       [](const auto& entry) { return entry.first; });
  endProgram(known == std::end(kExceptions) ? "crashed (an exception)" : known->second);
  return EXCEPTION_CONTINUE_EXECUTION;
}
#endif

void handleCrashes(void (*handler)(int)) {
#ifdef _WIN32
  for (const auto& crash : kCrashes) std::signal(crash.first, handler);
  SetUnhandledExceptionFilter(handler == SIG_DFL ? nullptr : onException);
#else
  // The handler has a stack of its own, in case the driver has overflowed the usual one.
  static char memory[64 * 1024];
  stack_t stack{};
  stack.ss_sp = memory;
  stack.ss_size = sizeof memory;
  sigaltstack(&stack, nullptr);
  struct sigaction action{};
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
