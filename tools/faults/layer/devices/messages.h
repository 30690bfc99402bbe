// Messages from the driver itself, like those that Mesa and MoltenVK send. None reports invalid usage.
#pragma once

#include "profile.h"

namespace faults {

void sendInstanceMessages(const VkInstanceCreateInfo& info);
/// The function that sends a message before it does its work, or null if this one sends none.
PFN_vkVoidFunction withMessage(std::string_view name);

}  // namespace faults
