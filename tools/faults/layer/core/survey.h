// The mode `survey` finds out, in one run, in which cases the faults of hardware would fire.
//
// LOCALREAD_SURVEY names a folder. While its file `active` is empty, the layer changes nothing, and appends the name of
// each fault whose conditions hold to the file `fired`. With a name in `active`, the layer imitates that fault.
#pragma once

namespace faults {

/// Reads `active`, in that mode.
void followSurvey();

}  // namespace faults
