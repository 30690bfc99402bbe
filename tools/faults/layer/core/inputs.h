#pragma once

#include "fault.h"

namespace faults {

/// The bound sets that the imitated driver would read differently, by number, each as the real driver must see it.
std::map<uint32_t, DescriptorSet> substituteSets(Gpu& gpu, const Draw& draw);

}  // namespace faults
