#ifndef _WIN32
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <system_error>

#include "system.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif
#ifdef __APPLE__
#include <mach/mach.h>
#endif

namespace localread::agent {
namespace {

/// Numbers differ between systems, so the host is told the name.
std::string signalName(int number) {
  constexpr std::pair<int, const char*> kNames[] = {
      {SIGABRT, "SIGABRT"}, {SIGALRM, "SIGALRM"}, {SIGBUS, "SIGBUS"},   {SIGFPE, "SIGFPE"},   {SIGHUP, "SIGHUP"},
      {SIGILL, "SIGILL"},   {SIGINT, "SIGINT"},   {SIGKILL, "SIGKILL"}, {SIGPIPE, "SIGPIPE"}, {SIGSEGV, "SIGSEGV"},
      {SIGSYS, "SIGSYS"},   {SIGTERM, "SIGTERM"}, {SIGTRAP, "SIGTRAP"}, {SIGXCPU, "SIGXCPU"}, {SIGXFSZ, "SIGXFSZ"}};
  for (const auto& [known, name] : kNames) {
    if (known == number) return name;
  }
  return "signal " + std::to_string(number);
}

/// After a read or a write has failed. Whoever shares the stream may have made it non-blocking.
bool isWorthRetrying(Stream stream, short event) {
  if (errno == EINTR) return true;
  if (errno != EAGAIN) return false;
  pollfd awaited{static_cast<int>(stream), event, 0};
  poll(&awaited, 1, -1);
  return true;
}

void require(bool isDone, const char* what) {
  if (!isDone) throw std::system_error(errno, std::generic_category(), what);
}

}  // namespace

Stream standardInput() { return STDIN_FILENO; }
Stream standardOutput() { return STDOUT_FILENO; }
bool isTerminal(Stream stream) { return isatty(static_cast<int>(stream)); }

size_t readSome(Stream stream, void* bytes, size_t size) {
  for (;;) {
    if (const ssize_t count = read(static_cast<int>(stream), bytes, size); count >= 0) return count;
    if (!isWorthRetrying(stream, POLLIN)) return 0;
  }
}

bool writeAll(Stream stream, const void* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const ssize_t count = write(static_cast<int>(stream), static_cast<const char*>(bytes) + done, size - done);
    if (count < 0 && !isWorthRetrying(stream, POLLOUT)) return false;
    if (count > 0) done += count;
  }
  return true;
}

std::string environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

void setEnvironmentVariable(const char* name, const char* value) { setenv(name, value, 1); }

uint64_t residentBytes() {
#ifdef __APPLE__
  mach_task_basic_info info{};
  mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
  task_info(mach_task_self(), MACH_TASK_BASIC_INFO, reinterpret_cast<task_info_t>(&info), &count);
  return info.resident_size;
#else
  static const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  char text[128] = {};
  unsigned long long pages = 0;
  if (pread(file, text, sizeof text - 1, 0) > 0) std::sscanf(text, "%*s %llu", &pages);
  return pages * sysconf(_SC_PAGESIZE);
#endif
}

Worker startWorker(Service serve) {
  void* memory = mmap(nullptr, sizeof(Status), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  require(memory != MAP_FAILED, "cannot share memory");
  Status* status = new (memory) Status{};
  int replies[2], output[2];
  require(pipe(replies) == 0 && pipe(output) == 0, "cannot make a pipe");
  std::signal(SIGPIPE, SIG_IGN);
  // Were it ignored, as a parent may have left it, the worker's exit status would be lost.
  std::signal(SIGCHLD, SIG_DFL);

  const pid_t process = fork();
  require(process >= 0, "cannot start a process");
  if (process == 0) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    dup2(output[1], STDOUT_FILENO);
    dup2(output[1], STDERR_FILENO);
    for (const int unused : {replies[0], output[0], output[1]}) close(unused);
    fcntl(replies[1], F_SETFD, FD_CLOEXEC);
    // What a driver prints just before it crashes is what matters most.
    std::setvbuf(stdout, nullptr, _IONBF, 0);
    serve(*status, replies[1]);
    std::exit(0);
  }
  close(replies[1]);
  close(output[1]);
  return {process, status, replies[0], output[0]};
}

std::optional<Exit> exitOf(const Worker& worker) {
  int status = 0;
  if (waitpid(static_cast<pid_t>(worker.process), &status, WNOHANG) <= 0) return std::nullopt;
  if (WIFSIGNALED(status)) return Exit{0, signalName(WTERMSIG(status))};
  return Exit{static_cast<uint32_t>(WEXITSTATUS(status)), ""};
}

void killWorker(const Worker& worker) { kill(static_cast<pid_t>(worker.process), SIGKILL); }

}  // namespace localread::agent
#endif
