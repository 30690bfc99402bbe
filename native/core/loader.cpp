#include "loader.h"

#include <cstdlib>
#include <vector>

#include "errors.h"

#ifdef _WIN32
#include "utf8_path.h"
#include "windows_api.h"
#else
#include <dlfcn.h>
#endif

namespace localread {
namespace {

/// Where the system's loader may be, best first.
std::vector<std::string> systemLoaders() {
#if defined(_WIN32)
  return {"vulkan-1.dll"};
#elif defined(__APPLE__)
  // macOS has no loader of its own, and searches none of these folders.
  std::vector<std::string> places{"libvulkan.1.dylib"};
  if (const char* sdk = std::getenv("VULKAN_SDK")) places.push_back(std::string(sdk) + "/lib/libvulkan.1.dylib");
  places.insert(places.end(), {"/opt/homebrew/lib/libvulkan.1.dylib", "/usr/local/lib/libvulkan.1.dylib"});
  return places;
#else
  // Android has only the second, as have the systems of some boards.
  return {"libvulkan.so.1", "libvulkan.so"};
#endif
}

/// Null if the library does not open, and then the cause is added to `problems`.
PFN_vkGetInstanceProcAddr entryPointOf(const std::string& name, std::string& problems) {
  if (!problems.empty()) problems += "; ";
#ifdef _WIN32
  const HMODULE library = LoadLibraryW(pathFromUtf8(name).c_str());
  if (!library) {
    const DWORD error = GetLastError();
    problems += name + ": error " + std::to_string(error);
    return nullptr;
  }
  const auto entry = reinterpret_cast<void (*)()>(GetProcAddress(library, "vkGetInstanceProcAddr"));
#else
  void* library = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) {
    problems += dlerror();
    return nullptr;
  }
  const auto entry = dlsym(library, "vkGetInstanceProcAddr");
#endif
  if (!entry) throw SetupError(name + " is not a Vulkan loader");
  return reinterpret_cast<PFN_vkGetInstanceProcAddr>(entry);
}

}  // namespace

PFN_vkGetInstanceProcAddr openLoader(const std::string& path) {
  std::string problems;
  for (const std::string& name : path.empty() ? systemLoaders() : std::vector{path}) {
    if (const auto entry = entryPointOf(name, problems)) return entry;
  }
  throw SetupError("cannot open the Vulkan loader: " + problems);
}

}  // namespace localread
