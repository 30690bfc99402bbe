#ifdef _WIN32
#include <io.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "core/utf8_path.h"
#include "core/windows_api.h"
#include "system.h"
// It needs <windows.h> before it.
#include <psapi.h>

namespace localread::agent {
namespace {

/// Tells a worker that it is one, and the handle of its Status.
constexpr const char* kWorkerVariable = "LOCALREAD_AGENT_STATUS";
constexpr size_t kLargestTransfer = 1 << 20;

HANDLE handleOf(intptr_t value) { return reinterpret_cast<HANDLE>(value); }
intptr_t valueOf(HANDLE handle) { return reinterpret_cast<intptr_t>(handle); }

void require(bool isDone, const char* what) {
  if (isDone) return;
  const int error = static_cast<int>(GetLastError());
  throw std::system_error(error, std::system_category(), what);
}

void setInherited(HANDLE handle, bool isInherited) {
  SetHandleInformation(handle, HANDLE_FLAG_INHERIT, isInherited ? HANDLE_FLAG_INHERIT : 0);
}

Status* statusIn(HANDLE mapping) {
  void* memory = MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, sizeof(Status));
  require(memory, "cannot share memory");
  return static_cast<Status*>(memory);
}

[[noreturn]] void liveAsWorker(Service serve, HANDLE mapping) {
  // A dialog would turn a crash into a hang.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  const intptr_t replies = _get_osfhandle(_dup(1));
  _dup2(2, 1);
  SetStdHandle(STD_OUTPUT_HANDLE, GetStdHandle(STD_ERROR_HANDLE));
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  std::setvbuf(stderr, nullptr, _IONBF, 0);
  serve(*statusIn(mapping), replies);
  std::exit(0);
}

/// The job's handle stays open for as long as this process lives.
void tieToThisProcess(HANDLE process) {
  const HANDLE job = CreateJobObjectW(nullptr, nullptr);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, process);
}

}  // namespace

Stream standardInput() { return valueOf(GetStdHandle(STD_INPUT_HANDLE)); }
Stream standardOutput() { return valueOf(GetStdHandle(STD_OUTPUT_HANDLE)); }

bool isTerminal(Stream stream) {
  DWORD mode;
  return GetConsoleMode(handleOf(stream), &mode);
}

// These two go round the C library, whose text mode would alter the bytes.
size_t readSome(Stream stream, void* bytes, size_t size) {
  // A write of no bytes to a pipe is a read of none, and not its end.
  for (DWORD count = 0; ReadFile(handleOf(stream), bytes, static_cast<DWORD>(size), &count, nullptr);) {
    if (count > 0 || GetFileType(handleOf(stream)) != FILE_TYPE_PIPE) return count;
  }
  return 0;
}

bool writeAll(Stream stream, const void* bytes, size_t size) {
  DWORD count = 0;
  for (size_t done = 0; done < size; done += count) {
    const auto wanted = static_cast<DWORD>(std::min(size - done, kLargestTransfer));
    if (!WriteFile(handleOf(stream), static_cast<const char*>(bytes) + done, wanted, &count, nullptr)) return false;
  }
  return true;
}

std::string environmentVariable(const char* name) {
  const wchar_t* value = _wgetenv(pathFromUtf8(name).c_str());
  return value ? utf8Of(value) : "";
}

void setEnvironmentVariable(const char* name, const char* value) { _putenv_s(name, value); }

uint64_t residentBytes() {
  PROCESS_MEMORY_COUNTERS counters{};
  K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
  return counters.WorkingSetSize;
}

Worker startWorker(Service serve) {
  if (const std::string mapping = environmentVariable(kWorkerVariable); !mapping.empty()) {
    liveAsWorker(serve, handleOf(static_cast<intptr_t>(std::stoll(mapping))));
  }
  const HANDLE mapping = CreateFileMappingW(INVALID_HANDLE_VALUE, nullptr, PAGE_READWRITE, 0, sizeof(Status), nullptr);
  Status* status = statusIn(mapping);
  setEnvironmentVariable(kWorkerVariable, std::to_string(valueOf(mapping)).c_str());

  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  HANDLE replies = nullptr, output = nullptr;
  require(CreatePipe(&replies, &start.hStdOutput, nullptr, kLargestTransfer) &&
              CreatePipe(&output, &start.hStdError, nullptr, 0),
          "cannot make a pipe");
  for (const HANDLE handle : {mapping, start.hStdInput, start.hStdOutput, start.hStdError}) setInherited(handle, true);
  setInherited(GetStdHandle(STD_OUTPUT_HANDLE), false);

  std::wstring program(32768, L'\0');
  GetModuleFileNameW(nullptr, program.data(), static_cast<DWORD>(program.size()));
  PROCESS_INFORMATION child{};
  require(CreateProcessW(program.c_str(), nullptr, nullptr, nullptr, TRUE, 0, nullptr, nullptr, &start, &child),
          "cannot start a process");
  tieToThisProcess(child.hProcess);
  for (const HANDLE handle : {child.hThread, start.hStdOutput, start.hStdError}) CloseHandle(handle);
  return {valueOf(child.hProcess), status, valueOf(replies), valueOf(output)};
}

std::optional<Exit> exitOf(const Worker& worker) {
  if (WaitForSingleObject(handleOf(worker.process), 0) != WAIT_OBJECT_0) return std::nullopt;
  DWORD status = 0;
  GetExitCodeProcess(handleOf(worker.process), &status);
  return Exit{static_cast<uint32_t>(status), ""};
}

void killWorker(const Worker& worker) { TerminateProcess(handleOf(worker.process), 1); }

}  // namespace localread::agent
#endif
