// How a file of the core takes over a device function.
#pragma once

#include <type_traits>

#include "gpu.h"

namespace faults {

/// Of the device that owns a dispatchable handle.
Gpu& gpuOf(const void* handle);
bool addIntercept(const char* name, PFN_vkVoidFunction function);

/// `call` has the signature of a Vulkan function. It finds the device's state, and passes that to the handler.
template <class Function, auto kHandler>
struct Thunk;

template <class Result, class Handle, class... Arguments, auto kHandler>
struct Thunk<Result (*)(Handle, Arguments...), kHandler> {
  static VKAPI_ATTR Result VKAPI_CALL call(Handle handle, Arguments... arguments) {
    Gpu& gpu = gpuOf(handle);
    if constexpr (std::is_same_v<Handle, VkCommandBuffer>) gpu.commands = handle;
    if constexpr (std::is_same_v<Handle, VkQueue>) gpu.queue = handle;
    return kHandler(gpu, arguments...);
  }
};

/// Opens the definition of a handler. It gets `gpu` in place of the function's first parameter.
#define INTERCEPT(Result, name, ...)                                                                 \
  static Result on_##name(Gpu& gpu __VA_OPT__(, ) __VA_ARGS__);                                      \
  static const bool has_##name =                                                                     \
      addIntercept(#name, reinterpret_cast<PFN_vkVoidFunction>(Thunk<PFN_##name, on_##name>::call)); \
  static Result on_##name(Gpu& gpu __VA_OPT__(, ) __VA_ARGS__)

}  // namespace faults
