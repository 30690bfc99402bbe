#include "survey.h"

#include <fstream>

#include "draws.h"

namespace faults {
namespace {

/// Those that have been written down since `active` was last read.
std::set<const Fault*> fired;

std::string surveyFile(const char* name) {
  const char* folder = std::getenv("LOCALREAD_SURVEY");
  if (!folder) giveUp("the mode `survey` needs LOCALREAD_SURVEY");
  return std::string(folder) + "/" + name;
}

void noteFired(const Fault& fault) {
  if (fired.insert(&fault).second) std::ofstream(surveyFile("fired"), std::ios::app) << fault.name << '\n';
}

/// Gives each fault's hook a copy of `given`. `changes` says whether what comes back could show in a picture.
template <class Subject>
void tryEach(Gpu& gpu, const Subject& given, void (*Hooks::*hook)(Gpu&, Subject&), auto changes) {
  for (const Fault& fault : allFaults()) {
    if (!fault.mechanism || !(fault.hooks.*hook) || fired.contains(&fault)) continue;
    Subject copy = given;
    (fault.hooks.*hook)(gpu, copy);
    if (changes(copy, fault)) noteFired(fault);
  }
}

void tryDraw(Gpu& gpu, Draw& given) {
  tryEach(gpu, given, &Hooks::draw, [&](const Draw& draw, const Fault&) {
    const bool readsOthers = draw.inputs != given.inputs && !gpu.pipeline.fragment->inputs.empty();
    return readsOthers || !writesAlike(draw, given) || !draw.spoils.empty();
  });
}

void tryRead(Gpu& gpu, Read& given) {
  tryEach(gpu, given, &Hooks::read, [&](const Read& read, const Fault& fault) {
    if (read.isJunkIf && read.set->bound == Bound::AsSet) {
      gpu.whenSubmitted([&fault, test = read.isJunkIf](const Submission& submission) {
        if (test(submission)) noteFired(fault);
      });
    }
    return read.isJunk || read.displace || read.staleArea || read.view != given.view;
  });
}

void tryStore(Gpu& gpu, Store& given) {
  tryEach(gpu, given, &Hooks::store,
          [](const Store& store, const Fault&) { return store.lostArea || store.lostResolve; });
}

}  // namespace

void followSurvey() {
  static const bool isOn = modeName() == "survey";
  if (!isOn) return;
  std::string active;
  std::ifstream(surveyFile("active")) >> active;
  fired.clear();
  useHooks(active.empty() ? Hooks{.draw = tryDraw, .read = tryRead, .store = tryStore} : hooksNamed(active));
}

}  // namespace faults
