// What `list-faults` prints. The fields of a line have tabs between them.
#pragma once

namespace faults {

/// A line for each: its name, driver, rules, mechanism and description.
void printFaults();
/// A line for each: its name and description.
void printProfiles();

}  // namespace faults
