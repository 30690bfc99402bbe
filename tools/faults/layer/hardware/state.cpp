// Fixed-function state that a driver compiles into the shader, or that changes where a fragment is.
#include "conditions.h"

namespace faults {

static bool isTopology(const Gpu& gpu, VkPrimitiveTopology first, VkPrimitiveTopology last) {
  return gpu.pipeline.topology >= first && gpu.pipeline.topology <= last;
}

static bool setsByCommand(const Gpu& gpu, VkDynamicState state) { return gpu.pipeline.dynamicStates.contains(state); }

static bool blendsWithConstant(const Draw& draw) {
  return std::any_of(draw.colors.begin(), draw.colors.begin() + draw.count, [](const ColorState& color) {
    const auto isConstant = [](VkBlendFactor factor) {
      return factor >= VK_BLEND_FACTOR_CONSTANT_COLOR && factor <= VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA;
    };
    return color.blends &&
           (isConstant(color.equation.srcColorBlendFactor) || isConstant(color.equation.dstColorBlendFactor));
  });
}

static bool isMaskedOut(const Gpu& gpu, const Read& read) {
  const uint32_t place = read.attachment->place;
  return shaderOf(gpu).locations.contains(gpu.held.locations[place]) && !gpu.pipeline.colors[place].mask;
}

// clang-format off
const bool hasStateFaults = addHardwareFaults("state", {
    {"points_read_beside",
     "IDX-13",
     "Points read the texel beside theirs.",
     ON_READ(gpu.pipeline.topology == VK_PRIMITIVE_TOPOLOGY_POINT_LIST, shiftRead(read, {1, 0}))},
    {"lines_read_beside",
     "IDX-13",
     "Lines read the texel beside theirs.",
     ON_READ(isTopology(gpu, VK_PRIMITIVE_TOPOLOGY_LINE_LIST, VK_PRIMITIVE_TOPOLOGY_LINE_STRIP),
             shiftRead(read, {0, 1}))},
    {"strips_and_fans_lose_locations",
     "LOC-2",
     "Strips and fans are drawn by a path that loses the locations.",
     ON_DRAW(isTopology(gpu, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN),
             forgetLocations(draw))},
    {"restart_loses_inputs",
     "BAR-1",
     "Primitive restart is unrolled by a hidden dispatch, which loses the tile.",
     ON_READ(gpu.pipeline.restartsPrimitives && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"wireframe_reads_beside",
     "IDX-13",
     "Polygons that are not filled read the texel beside theirs.",
     ON_READ(gpu.pipeline.polygonMode != VK_POLYGON_MODE_FILL, shiftRead(read, {1, 0}))},
    {"culling_loses_locations",
     "LOC-2",
     "With culling on, the locations are set for one face only.",
     ON_DRAW(gpu.pipeline.cullMode, forgetLocations(draw))},
    {"viewports_misplace_inputs",
     "IDX-13",
     "With several viewports, inputs are misplaced.",
     ON_READ(gpu.pipeline.viewportCount > 1, shiftRead(read, {1, 1}))},
    {"bias_changes_read_depth",
     "DS-1",
     "Depth bias is added to the depth that is read.",
     ON_READ(gpu.pipeline.biasesDepth && isDepth(read), readJunk(read))},
    {"clamp_changes_read_depth",
     "DS-1",
     "With depth clamping, depth is read through the viewport's range.",
     ON_READ(gpu.pipeline.clampsDepth && isDepth(read), readJunk(read))},
    {"logic_op_by_location",
     "LOC-11",
     "A logic operation is compiled in, for the default locations.",
     ON_DRAW(gpu.pipeline.hasLogicOp, forgetLocations(draw))},
    {"alpha_to_one_by_location",
     "LOC-17",
     "Alpha-to-one is compiled in, for the default locations.",
     ON_DRAW(gpu.pipeline.alphaToOne, forgetLocations(draw))},
    {"blend_constants_by_location",
     "LOC-11",
     "A blend with constants is compiled in, for the default locations.",
     ON_DRAW(blendsWithConstant(draw), forgetLocations(draw))},
    {"sample_mask_hides_samples",
     "MS-1",
     "With a sample mask, multisample inputs are not fetched.",
     ON_READ(isMultisampled(gpu) && ~gpu.pipeline.sampleMask & ((1u << samplesOf(gpu)) - 1), readJunk(read))},
    {"sample_shading_state_ignored",
     "MS-2",
     "Sample shading that the pipeline asks for breaks multisample inputs.",
     ON_READ(isMultisampled(gpu) && gpu.pipeline.shadesSamples, readJunk(read))},
    {"masked_attachment_not_fetched",
     "LOC-12 IDX-1",
     "An attachment whose output is masked out entirely is not fetched.",
     ON_READ(isColor(read) && isMaskedOut(gpu, read), readJunk(read))},
    {"dynamic_samples_read_as_one",
     "MS-1",
     "With a dynamic sample count, inputs are compiled for one sample.",
     ON_READ(isMultisampled(gpu) && setsByCommand(gpu, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT), readJunk(read))},
    {"dynamic_depth_write_unseen",
     "DS-1",
     "A pipeline with dynamic depth writes is taken not to write depth.",
     ON_READ(isDepth(read) && isAfterDraw(gpu, read) && setsByCommand(gpu, VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE),
             readMemory(gpu, read))},
    {"dynamic_discard_drops_maps",
     "LOC-2",
     "With dynamic rasterizer discard, the pipeline's fragment state loses its locations.",
     ON_DRAW(setsByCommand(gpu, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE), forgetLocations(draw))},
    {"dynamic_feedback_loop_off",
     "FB-1",
     "Turning the dynamic feedback loop off turns off local feedback too.",
     ON_READ(read.isFeedback && setsByCommand(gpu, VK_DYNAMIC_STATE_ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT),
             readJunk(read))},
    {"fewer_formats_shrink_tile",
     "PIPE-7",
     "A pipeline with fewer colour formats than the pass loses the other attachments under it.",
     ON_DRAW(!usesShaderObjects(gpu) && gpu.pipeline.formats.size() < draw.count && gpu.pass.colors.back().view.image,
             draw.spoils.insert(draw.count - 1))},
});
// clang-format on

}  // namespace faults
