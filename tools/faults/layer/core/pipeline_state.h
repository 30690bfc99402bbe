#pragma once

#include "objects.h"

namespace faults {

/// The state of a new pipeline or library, with all that its libraries bring. Its own shaders are left to the caller.
Pipeline pipelineStateOf(Objects& objects, const VkGraphicsPipelineCreateInfo& info);

}  // namespace faults
