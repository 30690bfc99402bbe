#include "fault.h"

#include "damage.h"
#include "devices/profile.h"

namespace faults {
namespace {

std::vector<Fault>& catalogue() {
  static std::vector<Fault> faults;
  return faults;
}

Hooks& chosenHooks() {
  static Hooks chosen = hooksNamed(modeName());
  return chosen;
}

}  // namespace

Hooks hooksNamed(const std::string& name) {
  if (name == "none" || name == "survey" || profile()) return {};
  if (name == "unusual") return unusualHooks();
  for (const Fault& fault : catalogue()) {
    if (name == fault.name) return fault.hooks;
  }
  giveUp("LOCALREAD_FAULT must be a fault, a profile, `unusual` or `none`, not \"" + name + "\"");
}

bool addFaults(std::initializer_list<Fault> faults) {
  catalogue().insert(catalogue().end(), faults);
  return true;
}

bool addHardwareFaults(const char* mechanism, std::initializer_list<Fault> faults) {
  for (Fault fault : faults) {
    fault.mechanism = mechanism;
    fault.hooks.allocated = fillWithZeros;
    fault.hooks.remembersMemory = true;
    catalogue().push_back(fault);
  }
  return true;
}

const std::vector<Fault>& allFaults() { return catalogue(); }

const Hooks& hooks() { return chosenHooks(); }

void useHooks(const Hooks& others) { chosenHooks() = others; }

}  // namespace faults
