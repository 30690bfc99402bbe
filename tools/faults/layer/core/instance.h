// How a file takes over a function of an instance or of a physical device.
#pragma once

#include "api.h"

namespace faults {

bool addInstanceIntercept(const char* name, PFN_vkVoidFunction function);
/// The function below the layer. Only those that it takes over can be asked for.
PFN_vkVoidFunction nextOfInstance(const void* handle, const char* name);

/// Calls the real driver.
#define ASK(handle, name, ...) reinterpret_cast<PFN_##name>(nextOfInstance(handle, #name))(handle, __VA_ARGS__)

/// Opens the definition of a handler.
#define INTERCEPT_INSTANCE(Result, name, ...)                                                   \
  static Result on_##name(__VA_ARGS__);                                                         \
  static const bool has_##name =                                                                \
      addInstanceIntercept(#name, reinterpret_cast<PFN_vkVoidFunction>(PFN_##name{on_##name})); \
  static Result on_##name(__VA_ARGS__)

}  // namespace faults
