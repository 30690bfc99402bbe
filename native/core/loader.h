#pragma once

#include <string>

#include "vulkan_api.h"

namespace localread {

/// Opens the loader at `path`, or the system's if that is empty. It stays open: drivers do not all survive unloading.
PFN_vkGetInstanceProcAddr openLoader(const std::string& path);

}  // namespace localread
