#pragma once

#include "fault.h"

namespace faults {

/// Calls `issue`, which records the application's draw, with the imitated driver's state around it.
void imitateDraw(Gpu& gpu, const DrawCall& call, const std::function<void()>& issue);
/// Whether the two send their outputs to the same attachments, in the same way.
bool writesAlike(const Draw& first, const Draw& second);

}  // namespace faults
