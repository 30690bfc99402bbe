#pragma once

#include <stdexcept>
#include <string>

#ifdef _WIN32
#include "core/utf8_path.h"
#include "core/windows_api.h"
#else
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace localread {

/// Maps the start of a file for the rest of the process's life. What is written there outlasts a crash.
inline void* mapFile(const std::string& path, size_t size) {
#ifdef _WIN32
  const HANDLE file =
      CreateFileW(pathFromUtf8(path).c_str(), GENERIC_READ | GENERIC_WRITE,
                  FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, OPEN_EXISTING, 0, nullptr);
  const HANDLE mapping =
      file == INVALID_HANDLE_VALUE ? nullptr : CreateFileMappingW(file, nullptr, PAGE_READWRITE, 0, 0, nullptr);
  if (void* memory = mapping ? MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, size) : nullptr) return memory;
#else
  if (const int file = open(path.c_str(), O_RDWR); file >= 0) {
    void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    if (memory != MAP_FAILED) return memory;
  }
#endif
  throw std::runtime_error("cannot map " + path);
}

}  // namespace localread
