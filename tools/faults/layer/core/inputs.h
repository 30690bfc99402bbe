#pragma once

#include "substitution.h"

namespace faults {

/// What each input of the bound fragment shader reads on a correct driver.
std::vector<Read> readsOf(Gpu& gpu, const Draw& draw);
/// The descriptors with which the real driver reads what the imitated one would.
Substitutes substitutesFor(Gpu& gpu, const Draw& draw);

}  // namespace faults
