#include "fault.h"

#include "devices/profile.h"

namespace faults {
namespace {

std::vector<Fault>& catalogue() {
  static std::vector<Fault> faults;
  return faults;
}

Hooks hooksNamed(const std::string& name) {
  if (name == "none" || profile()) return {};
  if (name == "unusual") return unusualHooks();
  for (const Fault& fault : catalogue()) {
    if (name == fault.name) return fault.hooks;
  }
  giveUp("LOCALREAD_FAULT must be a fault, a profile, `unusual` or `none`, not \"" + name + "\"");
}

}  // namespace

bool addFaults(std::initializer_list<Fault> faults) {
  catalogue().insert(catalogue().end(), faults);
  return true;
}

const std::vector<Fault>& allFaults() { return catalogue(); }

const Hooks& hooks() {
  static const Hooks chosen = hooksNamed(modeName());
  return chosen;
}

}  // namespace faults
