// What differs between operating systems. posix.cpp and windows.cpp each define it all.
#pragma once

#include <optional>
#include <string>

#include "status.h"

namespace localread::agent {

/// A file descriptor or a handle. Bytes pass unchanged.
using Stream = intptr_t;

Stream standardInput();
Stream standardOutput();
bool isTerminal(Stream stream);
/// Waits for at least one byte. Gives 0 at the end of the stream, or if it is broken.
size_t readSome(Stream stream, void* bytes, size_t size);
/// False if the stream is broken.
bool writeAll(Stream stream, const void* bytes, size_t size);

/// In UTF-8, and empty if it is not set.
std::string environmentVariable(const char* name);
void setEnvironmentVariable(const char* name, const char* value);
/// Of this process, or 0 where that is not known.
uint64_t residentBytes();

struct Exit {
  uint32_t status = 0;
  /// Such as `SIGSEGV`, if a signal ended the process.
  std::string signal;
};

/// The process that loads the driver. It reads this one's standard input, and dies with this one.
struct Worker {
  intptr_t process;
  Status* status;
  Stream replies;
  /// All that it prints, on either standard stream.
  Stream output;
};

/// The whole life of a worker.
using Service = void (*)(Status& status, Stream replies);

/// Call it before any thread starts. Where a worker is this program run again, it does not return in that process.
Worker startWorker(Service serve);
/// Empty while it runs.
std::optional<Exit> exitOf(const Worker& worker);
void killWorker(const Worker& worker);

}  // namespace localread::agent
