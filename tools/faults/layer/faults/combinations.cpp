// A map or a barrier fails only where two or three features meet.
#include "mistakes.h"

namespace faults {

const bool hasCombinationFaults = addFaults({
    {"libraries_in_secondary",
     "SEC-1 PIPE-3",
     "Linked pipelines lose their locations in a secondary.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.isLinked() && continuesInSecondary(gpu)) draw.locations = kIdentity;
          }}},
    {"shader_objects_in_secondary",
     "SEC-1 PIPE-5",
     "Shader objects lose the inherited input indices.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (usesShaderObjects(gpu) && continuesInSecondary(gpu)) draw.inputs = {};
          }},
     kLavapipeNext},
    {"secondary_after_resume",
     "SEC-1 SUS-1",
     "A secondary of a resumed pass inherits no maps.",
     {.inherit =
          [](Gpu& gpu, const Secondary&) {
            if (gpu.pass.isResumed()) gpu.held = {};
          }}},
    {"multisample_in_secondary",
     "SEC-3 SEC-1 MS-1",
     "A barrier in a secondary misses multisample attachments.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = continuesInSecondary(gpu) && isMultisampled(gpu); }}},
    {"storage_in_secondary",
     "STO-4 SEC-1",
     "A barrier in a secondary misses storage.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = continuesInSecondary(gpu) && !flush.attachment; }}},
    {"storage_after_resume",
     "STO-4 SUS-2",
     "A barrier after a resume misses storage.",
     {.flush = [](Gpu& gpu, Flush& flush) { flush.isSkipped = gpu.pass.isResumed() && !flush.attachment; }}},
    {"multiview_after_resume",
     "MV-1 SUS-2",
     "After a resume, every view reads the first layer.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (gpu.pass.viewMask && gpu.pass.isResumed()) read.displace = inFirstLayer;
          }}},
    {"multisample_multiview",
     "MV-1 MS-1",
     "With several samples, a barrier covers only the first layer.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            if (flush.barrier && isMultisampled(gpu)) flush.layerMask = 1;
          }}},
    {"multiview_base_layer",
     "MV-1 IDX-13",
     "With multiview, an input ignores the base layer of its view.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (gpu.pass.viewMask) read.view.baseLayer = 0;
          }}},
    {"dynamic_enable_with_libraries",
     "LOC-13 LOC-11 PIPE-3",
     "With linked pipelines, dynamic write enables are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.isLinked() && gpu.pipeline.hasDynamicColors) indexByLocation(draw, &ColorState::isEnabled);
          }}},
    {"multisample_blend_by_location",
     "LOC-11 MS-1",
     "With several samples, blend enables are indexed by location.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (isMultisampled(gpu)) indexByLocation(draw, &ColorState::blends);
          }}},
    {"feedback_in_secondary",
     "FB-1 FB-2 SEC-1",
     "In a secondary, a draw cannot read an attachment that it writes.",
     {.read = [](Gpu& gpu, Read& read) { read.isJunk = read.isFeedback && continuesInSecondary(gpu); }}},
    {"depth_beside_eight_colors",
     "DS-1 DS-7 IDX-2",
     "Depth and stencil have no input slot beside eight colour attachments.",
     {.read = [](Gpu& gpu,
                 Read& read) { read.isJunk = read.view.aspects != kColor && gpu.pass.colors.size() == kMostColors; }}},
    {"eight_colors_in_secondary",
     "SEC-1 LOC-2",
     "A secondary inherits only the first four locations.",
     {.inherit =
          [](Gpu& gpu, const Secondary&) {
            std::copy(kIdentity.begin() + 4, kIdentity.end(), gpu.held.locations.begin() + 4);
          }}},
    {"libraries_secondary_resume",
     "SEC-1 PIPE-3 SUS-1",
     "Linked pipelines lose their input indices in a secondary of a resumed pass.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.isLinked() && continuesInSecondary(gpu) && gpu.pass.isResumed()) draw.inputs = {};
          }}},
});

}  // namespace faults
