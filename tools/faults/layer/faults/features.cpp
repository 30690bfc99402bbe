// FEAT: what the device reports, and the core names of the commands.
#include "mistakes.h"

namespace faults {

const bool hasFeatureFaults = addFaults({
    {"feature_missing_from_1_4",
     "FEAT-1",
     "VkPhysicalDeviceVulkan14Features denies local read.",
     {.features =
          [](VkPhysicalDeviceFeatures2& features) {
            auto* core = answerIn<VkPhysicalDeviceVulkan14Features>(
                features.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES);
            if (core) core->dynamicRenderingLocalRead = VK_FALSE;
          }}},
    {"extension_has_1_4_limits",
     "FEAT-3 FEAT-2",
     "The device lists the extension, but cannot read multisample depth or stencil.",
     {.read = [](Gpu& gpu, Read& read) { read.isJunk = read.view.aspects != kColor && isMultisampled(gpu); }}},
    {"core_locations_do_nothing",
     "FEAT-4",
     "vkCmdSetRenderingAttachmentLocations works only under its KHR name.",
     {.setLocations =
          [](Gpu& gpu, const Remap& remap) {
            if (remap.isCoreName) gpu.held.locations = gpu.before.locations;
          }}},
    {"core_inputs_do_nothing",
     "FEAT-4",
     "vkCmdSetRenderingInputAttachmentIndices works only under its KHR name.",
     {.setInputs =
          [](Gpu& gpu, const Remap& remap) {
            if (remap.isCoreName) gpu.held.inputs = gpu.before.inputs;
          }}},
});

}  // namespace faults
