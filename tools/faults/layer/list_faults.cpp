// Lists the faults or, with the argument `profiles`, the profiles.
#include <cstring>

#include "core/listing.h"

int main(int count, char** arguments) {
  if (count > 1 && std::strcmp(arguments[1], "profiles") == 0)
    faults::printProfiles();
  else
    faults::printFaults();
}
