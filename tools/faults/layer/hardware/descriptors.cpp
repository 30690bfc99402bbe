// The descriptor of an input points into tile memory. Each path that writes one must build that, for each kind of view.
#include "conditions.h"

namespace faults {

static bool isWritten(const Gpu& gpu, const Read& read, Bound bound, Written written) {
  return isAfterDraw(gpu, read) && read.set->bound == bound && read.descriptor.written == written;
}

static bool hasBindingFlag(const Gpu& gpu, const Read& read, VkDescriptorBindingFlags flag) {
  return isAfterDraw(gpu, read) && read.binding.flags & flag;
}

static bool hasImageFlag(Gpu& gpu, const Read& read, VkImageCreateFlags flag) {
  return isAfterDraw(gpu, read) && imageOf(gpu, read.view).flags & flag;
}

static bool hasUsage(Gpu& gpu, const Read& read, VkImageUsageFlags usage) {
  return isAfterDraw(gpu, read) && imageOf(gpu, read.view).usage & usage;
}

static bool isLargerThanOthers(Gpu& gpu, const View& view) {
  const auto widthOf = [&](const View& any) { return imageOf(gpu, any).extentAt(any.level).width; };
  return std::ranges::any_of(gpu.pass.attached, [&](const Attachment& at) { return widthOf(at.view) < widthOf(view); });
}

static bool writesVolume(Gpu& gpu) {
  return std::ranges::any_of(gpu.pass.attached,
                             [&](const Attachment& at) { return imageOf(gpu, at.view).imageType == VK_IMAGE_TYPE_3D; });
}

static bool isAspectAlone(const Gpu& gpu, const Read& read) {
  return isCombined(read.view) && !(gpu.pass.depth.view.image && gpu.pass.stencil.view.image);
}

// clang-format off
const bool hasDescriptorFaults = addHardwareFaults("descriptors", {
    {"template_points_at_memory",
     "IDX-9 BAR-1",
     "A descriptor that a template writes points at memory.",
     ON_READ(isWritten(gpu, read, Bound::AsSet, Written::ByTemplate), readMemory(gpu, read))},
    {"copy_points_at_memory",
     "IDX-9 BAR-1",
     "A copied descriptor points at memory.",
     ON_READ(isWritten(gpu, read, Bound::AsSet, Written::ByCopy), readMemory(gpu, read))},
    {"push_points_at_memory",
     "IDX-9 BAR-1",
     "A pushed descriptor points at memory.",
     ON_READ(isWritten(gpu, read, Bound::Pushed, Written::Directly), readMemory(gpu, read))},
    {"pushed_template_points_at_memory",
     "IDX-9 BAR-1",
     "A descriptor that a template pushes points at memory.",
     ON_READ(isWritten(gpu, read, Bound::Pushed, Written::ByTemplate), readMemory(gpu, read))},
    {"buffer_points_at_memory",
     "IDX-9 BAR-1",
     "A descriptor in a descriptor buffer points at memory.",
     ON_READ(isWritten(gpu, read, Bound::FromBuffer, Written::IntoBuffer), readMemory(gpu, read))},
    {"mutable_points_at_memory",
     "IDX-9 BAR-1",
     "A mutable descriptor points at memory.",
     ON_READ(isAfterDraw(gpu, read) && read.binding.type == VK_DESCRIPTOR_TYPE_MUTABLE_EXT, readMemory(gpu, read))},
    {"overflow_points_at_memory",
     "IDX-9 BAR-1",
     "A descriptor that a write to an earlier binding runs on into points at memory.",
     ON_READ(isAfterDraw(gpu, read) && read.descriptor.isOverflow, readMemory(gpu, read))},
    {"bind_2_points_at_memory",
     "IDX-9 BAR-1",
     "A descriptor that the commands of maintenance6 bind points at memory.",
     ON_READ(isAfterDraw(gpu, read) && read.set->isByMaintenance6, readMemory(gpu, read))},
    {"partly_bound_points_at_memory",
     "IDX-9 BAR-1",
     "A descriptor in a partially bound binding points at memory.",
     ON_READ(hasBindingFlag(gpu, read, VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT), readMemory(gpu, read))},
    {"dynamic_offsets_shift_inputs",
     "IDX-9",
     "Dynamic buffers in a set shift its inputs.",
     ON_READ(!read.set->dynamicOffsets.empty(), readJunk(read))},
    {"push_ignores_indices",
     "IDX-2 IDX-9",
     "A pushed input is found by its place, not by its index.",
     ON_READ(isColor(read) && read.set->bound == Bound::Pushed,
             readColor(gpu, read, read.index()))},
    {"push_has_no_stencil_plane",
     "DS-2 IDX-9",
     "A pushed descriptor lacks the stencil plane of a combined format.",
     ON_READ(isStencil(read) && isCombined(read.view) && read.set->bound == Bound::Pushed, readJunk(read))},
    {"template_has_no_samples",
     "MS-1 IDX-9",
     "A template leaves out what a multisample input needs.",
     ON_READ(isMultisampled(gpu) && read.descriptor.written == Written::ByTemplate, readJunk(read))},
    {"buffer_ignores_indices",
     "IDX-2 IDX-9",
     "An input in a descriptor buffer is found by its place.",
     ON_READ(isColor(read) && read.set->bound == Bound::FromBuffer,
             readColor(gpu, read, read.index()))},
    {"buffer_has_no_depth",
     "DS-1 IDX-9",
     "A descriptor buffer cannot hold a depth or stencil input.",
     ON_READ(read.view.aspects != kColor && read.set->bound == Bound::FromBuffer, readJunk(read))},
    {"cube_face_read_as_cube",
     "IDX-13",
     "A face of a cube-compatible image is read as a cube.",
     ON_READ(hasImageFlag(gpu, read, VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT), readJunk(read))},
    {"cube_view_not_patched",
     "IDX-13",
     "A cube view is not patched to 2D.",
     ON_READ(read.described.type == VK_IMAGE_VIEW_TYPE_CUBE || read.described.type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY,
             readJunk(read))},
    {"slice_of_volume_loses_locations",
     "LOC-2",
     "Slices of a 3D image, which cannot be inputs, are written through a path that ignores the locations.",
     ON_DRAW(writesVolume(gpu), forgetLocations(draw))},
    {"one_dimension_read_as_two",
     "IDX-13",
     "A 1D image is read as 2D.",
     ON_READ(imageOf(gpu, read.view).imageType == VK_IMAGE_TYPE_1D, readJunk(read))},
    {"array_view_of_one_layer",
     "IDX-13",
     "An array view of one layer takes its layer from an unset register.",
     ON_READ(read.described.type == VK_IMAGE_VIEW_TYPE_2D_ARRAY && read.described.layers == 1, readJunk(read))},
    {"linear_image_read_as_tiled",
     "IDX-13",
     "A linear image is read with the optimal tiling.",
     ON_READ(imageOf(gpu, read.view).tiling == VK_IMAGE_TILING_LINEAR, readJunk(read))},
    {"swapchain_read_as_tiled",
     "IDX-13",
     "An image that is laid out for the display is read with the usual tiling.",
     ON_READ(imageOf(gpu, read.view).isPresentable, readJunk(read))},
    {"input_has_image_format",
     "IDX-11",
     "An input has the format of its image, not of its view.",
     ON_READ(isColor(read), read.view.format = imageOf(gpu, read.view).format)},
    {"mutable_image_keeps_swap",
     "IDX-11",
     "The components of a mutable image are swapped in the tile.",
     ON_READ(hasImageFlag(gpu, read, VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT), readJunk(read))},
    {"input_has_pitch_of_area",
     "IDX-13",
     "An attachment that is larger than the others is read with their pitch.",
     ON_READ(read.attachment && isLargerThanOthers(gpu, read.view), readJunk(read))},
    {"view_usage_hides_input",
     "IDX-9",
     "A view with a usage of its own gets no input descriptor.",
     ON_READ(read.described.hasOwnUsage, readJunk(read))},
    {"storage_usage_points_at_memory",
     "BAR-1",
     "An attachment that could be a storage image is read from memory.",
     ON_READ(hasUsage(gpu, read, VK_IMAGE_USAGE_STORAGE_BIT), readMemory(gpu, read))},
    {"host_usage_points_at_memory",
     "BAR-1",
     "An attachment that the host could copy is read from memory.",
     ON_READ(hasUsage(gpu, read, VK_IMAGE_USAGE_HOST_TRANSFER_BIT), readMemory(gpu, read))},
    {"feedback_layout_points_at_memory",
     "LAY-1 BAR-1",
     "An attachment in the feedback loop layout is read from memory.",
     ON_READ(isAfterDraw(gpu, read) &&
             read.attachment->info.imageLayout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT,
             readMemory(gpu, read))},
    {"lone_depth_has_wrong_plane",
     "DS-1",
     "Depth that is attached without its stencil is read at the wrong offset.",
     ON_READ(isDepth(read) && isAspectAlone(gpu, read), readJunk(read))},
    {"lone_stencil_has_wrong_plane",
     "DS-2",
     "Stencil that is attached without its depth is read at the wrong offset.",
     ON_READ(isStencil(read) && isAspectAlone(gpu, read), readJunk(read))},
});
// clang-format on

}  // namespace faults
