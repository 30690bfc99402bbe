#include "listing.h"

#include "devices/profile.h"
#include "fault.h"

namespace faults {

void printFaults() {
  for (const Fault& fault : allFaults()) {
    std::printf("%s\t%s\t%s\t%s\t%s\n", fault.name, fault.driver, fault.rules, fault.mechanism ? fault.mechanism : "",
                fault.description);
  }
}

void printProfiles() {
  for (const Profile& each : allProfiles()) std::printf("%s\t%s\n", each.name, each.description);
}

}  // namespace faults
