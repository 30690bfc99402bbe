// The specification lets a conversion pick either neighbouring code. These pick the farther one.
#pragma once

#include "core/objects.h"

namespace faults {

/// Needs the format behind each output, so libraries and shader objects that lack it keep the driver's rounding.
void roundOutputsAway(Shader& shader, const Pipeline& pipeline);
void roundClearValueAway(VkFormat format, VkClearValue& value);

}  // namespace faults
