// Prints a line for each fault: its name, driver, rules, mechanism and description, with tabs between.
// With the argument `profiles`, it prints the name and description of each profile instead.
#include <cstdio>

#include "core/fault.h"
#include "devices/profile.h"

int main(int count, char** arguments) {
  if (count > 1 && arguments[1] == std::string_view("profiles")) {
    for (const faults::Profile& odd : faults::allProfiles()) std::printf("%s\t%s\n", odd.name, odd.description);
    return 0;
  }
  for (const faults::Fault& fault : faults::allFaults()) {
    std::printf("%s\t%s\t%s\t%s\t%s\n", fault.name, fault.driver, fault.rules, fault.mechanism ? fault.mechanism : "",
                fault.description);
  }
}
