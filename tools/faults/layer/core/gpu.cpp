#include "gpu.h"

namespace faults {

PFN_vkVoidFunction Gpu::next(const char* name) {
  PFN_vkVoidFunction& found = functions[name];
  if (!found) found = getProcAddr(device, name);
  if (!found) found = getProcAddr(device, (std::string(name) + "KHR").c_str());
  if (!found) found = getProcAddr(device, (std::string(name) + "EXT").c_str());
  if (!found) giveUp(std::string("the driver has no ") + name);
  return found;
}

void Gpu::whenSubmitted(SubmissionWork work) {
  objects.commandBuffers[commands].atSubmission.emplace_back(pass.history, work);
}

void Gpu::cleanUp() {
  if (cleanups.empty()) return;
  check(CALL(*this, vkDeviceWaitIdle));
  for (; !cleanups.empty(); cleanups.pop_back()) cleanups.back()();
}

}  // namespace faults
