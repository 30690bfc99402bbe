// Prints a line for each fault: its name, driver, rules and description, with tabs between.
#include <cstdio>

#include "core/fault.h"

int main() {
  for (const faults::Fault& fault : faults::allFaults()) {
    std::printf("%s\t%s\t%s\t%s\n", fault.name, fault.driver, fault.rules, fault.description);
  }
}
