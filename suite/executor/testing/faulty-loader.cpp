// Stands in front of the Vulkan loader that REAL_LOADER names, and misbehaves as its environment says:
//   FAULTY_CALL, FAULTY_ACT    the function that is replaced, by one that does: segfault, exit, kill or hang
//   FAULTY_BARE                there are no layers and no instance extensions, as on many phones
//   FAULTY_CHATTY              it prints on both standard streams whenever a function is looked up
#include <dlfcn.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

using Function = void (*)();
using Lookup = Function (*)(void*, const char*);

struct InstanceInfo {
  int type;
  const void* next;
  uint32_t flags;
  const void* application;
  uint32_t layerCount;
  const char* const* layers;
  uint32_t extensionCount;
};

static Lookup instanceLookup, deviceLookup;

static bool says(const char* variable, const char* value) {
  return getenv(variable) && !strcmp(getenv(variable), value);
}

static void misbehave() {
  dprintf(2, "misbehaving in process %d\n", getpid());
  if (says("FAULTY_ACT", "segfault")) raise(SIGSEGV);
  if (says("FAULTY_ACT", "kill")) raise(SIGKILL);
  if (says("FAULTY_ACT", "exit")) _exit(0);
  for (;;) pause();
}

static int noLayers(uint32_t* count, void*) { return *count = 0; }
static int noExtensions(const char*, uint32_t* count, void*) { return *count = 0; }

static int createBareInstance(const InstanceInfo* info, void* allocator, void* instance) {
  constexpr int kExtensionNotPresent = -7;
  if (info->next || info->layerCount || info->extensionCount) return kExtensionNotPresent;
  return ((decltype(&createBareInstance))instanceLookup(nullptr, "vkCreateInstance"))(info, allocator, instance);
}

static Function orReplacement(const char* name, Function real) {
  if (getenv("FAULTY_CHATTY")) {
    for (int stream = 1; stream <= 2; ++stream) dprintf(stream, "looking up %s\n", name);
  }
  if (says("FAULTY_CALL", name)) return misbehave;
  if (!getenv("FAULTY_BARE")) return real;
  if (!strcmp(name, "vkEnumerateInstanceLayerProperties")) return (Function)noLayers;
  if (!strcmp(name, "vkEnumerateInstanceExtensionProperties")) return (Function)noExtensions;
  if (!strcmp(name, "vkCreateInstance")) return (Function)createBareInstance;
  return strstr(name, "DebugUtils") ? nullptr : real;
}

static Function lookUpInDevice(void* device, const char* name) {
  return orReplacement(name, deviceLookup(device, name));
}

extern "C" Function vkGetInstanceProcAddr(void* instance, const char* name) {
  if (!instanceLookup) instanceLookup = (Lookup)dlsym(dlopen(getenv("REAL_LOADER"), RTLD_NOW), __func__);
  const Function real = instanceLookup(instance, name);
  if (strcmp(name, "vkGetDeviceProcAddr")) return orReplacement(name, real);
  deviceLookup = (Lookup)real;
  return (Function)lookUpInDevice;
}
