#include "fault.h"

namespace faults {
namespace {

std::vector<Fault>& catalogue() {
  static std::vector<Fault> faults;
  return faults;
}

Hooks hooksNamed(const std::string& name) {
  if (name == "none") return {};
  if (name == "unusual") return unusualHooks();
  for (const Fault& fault : catalogue()) {
    if (name == fault.name) return fault.hooks;
  }
  giveUp("LOCALREAD_FAULT must be a fault, `unusual` or `none`, not \"" + name + "\"");
}

}  // namespace

bool addFaults(std::initializer_list<Fault> faults) {
  catalogue().insert(catalogue().end(), faults);
  return true;
}

const std::vector<Fault>& allFaults() { return catalogue(); }

const Hooks& hooks() {
  static const char* const name = std::getenv("LOCALREAD_FAULT");
  static const Hooks chosen = hooksNamed(name ? name : "");
  return chosen;
}

}  // namespace faults
