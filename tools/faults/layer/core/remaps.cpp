// The commands that set the two maps, under their core and KHR names.
#include "fault.h"
#include "intercept.h"

namespace faults {
namespace {

void noteLocations(Gpu& gpu, const VkRenderingAttachmentLocationInfo* info, bool isCoreName) {
  gpu.before.locations = gpu.held.locations;
  gpu.commanded.locations = gpu.held.locations = locationsOf(info);
  if (hooks().setLocations) hooks().setLocations(gpu, {!info->pColorAttachmentLocations, isCoreName});
  gpu.pass.events.push_back(Event::Locations);
  gpu.pass.history->remaps++;
}

void noteInputs(Gpu& gpu, const VkRenderingInputAttachmentIndexInfo* info, bool isCoreName) {
  gpu.before.inputs = gpu.held.inputs;
  gpu.commanded.inputs = gpu.held.inputs = inputsOf(info);
  if (hooks().setInputs) hooks().setInputs(gpu, {!info->pColorAttachmentInputIndices, isCoreName});
  gpu.pass.events.push_back(Event::Inputs);
  gpu.pass.history->remaps++;
}

}  // namespace

INTERCEPT(void, vkCmdSetRenderingAttachmentLocations, const VkRenderingAttachmentLocationInfo* info) {
  RECORD(gpu, vkCmdSetRenderingAttachmentLocations, info);
  noteLocations(gpu, info, true);
}

INTERCEPT(void, vkCmdSetRenderingAttachmentLocationsKHR, const VkRenderingAttachmentLocationInfo* info) {
  RECORD(gpu, vkCmdSetRenderingAttachmentLocationsKHR, info);
  noteLocations(gpu, info, false);
}

INTERCEPT(void, vkCmdSetRenderingInputAttachmentIndices, const VkRenderingInputAttachmentIndexInfo* info) {
  RECORD(gpu, vkCmdSetRenderingInputAttachmentIndices, info);
  noteInputs(gpu, info, true);
}

INTERCEPT(void, vkCmdSetRenderingInputAttachmentIndicesKHR, const VkRenderingInputAttachmentIndexInfo* info) {
  RECORD(gpu, vkCmdSetRenderingInputAttachmentIndicesKHR, info);
  noteInputs(gpu, info, false);
}

}  // namespace faults
