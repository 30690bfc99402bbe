// Once a pass is complete, a driver chooses to render it in tiles or directly. Each mode reads inputs in its own way.
#include "conditions.h"

namespace faults {

static bool couldTile(Gpu& gpu, const Read& read) { return areaExceeds(gpu, 32) && isAfterDraw(gpu, read); }

// clang-format off
const bool hasRenderModeFaults = addHardwareFaults("render_modes", {
    {"direct_for_few_draws",
     "BAR-1",
     "A large pass of fewer than five draws is direct, and misses a flush.",
     JUNK_AT_SUBMISSION(areaExceeds(gpu, 256) && isAfterDraw(gpu, read), submission.pass->draws.size() < 5)},
    {"tiled_for_five_draws",
     "BAR-1",
     "A pass of five draws or more is tiled, but its inputs point at memory.",
     JUNK_AT_SUBMISSION(couldTile(gpu, read), submission.pass->draws.size() >= 5)},
    {"tiled_depth_for_five_draws",
     "DS-1",
     "A pass of five draws or more is tiled, but its depth input points at memory.",
     JUNK_AT_SUBMISSION(couldTile(gpu, read) && isDepth(read), submission.pass->draws.size() >= 5)},
    {"tiled_samples_for_five_draws",
     "MS-1",
     "A pass of five draws or more is tiled, but its multisample inputs point at memory.",
     JUNK_AT_SUBMISSION(couldTile(gpu, read) && isMultisampled(gpu), submission.pass->draws.size() >= 5)},
    {"tiled_load_for_five_draws",
     "LS-1",
     "A pass of five draws or more is tiled, and does not load what it only reads.",
     JUNK_AT_SUBMISSION(areaExceeds(gpu, 32) && isAfterLoad(gpu, read), submission.pass->draws.size() >= 5)},
    {"binned_for_many_draws",
     "IDX-7 BAR-1",
     "Several bins and 16 draws add a binning pass, which loses the inputs.",
     JUNK_AT_SUBMISSION(hasSeveralBins(gpu) && isAfterDraw(gpu, read), submission.pass->draws.size() >= 16)},
    {"direct_for_tessellation",
     "BAR-1",
     "Tessellation anywhere makes a pass direct, but its inputs point at the tile.",
     JUNK_AT_SUBMISSION(isAfterDraw(gpu, read), submission.pass->stages & VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT)},
    {"direct_for_transform_feedback",
     "BAR-1",
     "Transform feedback makes a pass direct, but its inputs point at the tile.",
     JUNK_AT_SUBMISSION(isAfterDraw(gpu, read), submission.pass->capturesVertices)},
    {"direct_for_primitive_query",
     "BAR-1",
     "A query of the primitives generated makes a pass direct, but its inputs point at the tile.",
     JUNK_AT_SUBMISSION(isAfterDraw(gpu, read),
                        submission.pass->queries.contains(VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT))},
    {"direct_for_storage_writes",
     "STO-4",
     "A write to storage makes a pass of several tiles direct, but its inputs point at the tile.",
     JUNK_AT_SUBMISSION(couldTile(gpu, read), submission.pass->writesStorage)},
    {"mode_chosen_before_resume",
     "SUS-2",
     "The first part of a suspended pass is prepared for the wrong mode.",
     JUNK_AT_SUBMISSION(couldTile(gpu, read) && gpu.pass.suspends(), submission.pass->draws.size() >= 3)},
    {"direct_layers_lose_locations",
     "MV-2 LOC-2",
     "A large layered pass is direct, where locations are ignored.",
     ON_DRAW(gpu.pass.layers > 1 && areaExceeds(gpu, 32), forgetLocations(draw))},
});
// clang-format on

}  // namespace faults
