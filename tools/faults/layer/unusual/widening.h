// A tiler may load depth, and components of odd sizes, into something wider, and round either way when it stores them.
#pragma once

#include "core/gpu.h"

namespace faults {

/// After a pass: moves the texels that it only loaded and stored by one code. Multisample images stay as they are.
void roundWidenedTexelsDown(Gpu& gpu);

}  // namespace faults
