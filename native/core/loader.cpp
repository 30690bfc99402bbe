#include "loader.h"

#include "errors.h"

#ifdef _WIN32
#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace localread {

PFN_vkGetInstanceProcAddr openLoader(const std::string& path) {
#ifdef _WIN32
  const std::string name = path.empty() ? "vulkan-1.dll" : path;
  const HMODULE library = LoadLibraryA(name.c_str());
  if (!library) throw SetupError("cannot open the Vulkan loader " + name + ": error " + std::to_string(GetLastError()));
  const auto entry = GetProcAddress(library, "vkGetInstanceProcAddr");
#else
#ifdef __APPLE__
  const std::string name = path.empty() ? "libvulkan.1.dylib" : path;
#else
  const std::string name = path.empty() ? "libvulkan.so.1" : path;
#endif
  void* library = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) throw SetupError(std::string("cannot open the Vulkan loader: ") + dlerror());
  const auto entry = dlsym(library, "vkGetInstanceProcAddr");
#endif
  if (!entry) throw SetupError(name + " is not a Vulkan loader");
  return reinterpret_cast<PFN_vkGetInstanceProcAddr>(entry);
}

}  // namespace localread
