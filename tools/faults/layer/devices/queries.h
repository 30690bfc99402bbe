// Answers an application's questions about a physical device as the profile says.
#pragma once

#include "profile.h"

namespace faults {

/// Refuses extensions and core features that the profile hides. `extensions` gets those to enable on the real driver.
VkResult admitDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo& info, std::vector<const char*>& extensions);

}  // namespace faults
