// Early and coarse depth tests, and the removal of fragments that a later opaque draw will cover.
#include "conditions.h"

namespace faults {

static bool hasPlainDepth(const ShaderFacts& shader, const DrawState& state) {
  return !shader.builtIns.contains(BuiltIn::FragDepth) && !shader.builtIns.contains(BuiltIn::SampleMask) &&
         !shader.discards() && !shader.writesStorage && !state.alphaToCoverage &&
         !(state.testsStencil && state.writesStencil);
}

/// Whether the draw replaces whatever it writes.
static bool isOpaque(const Gpu& gpu) {
  const auto isPlain = [&](const Attachment& at) {
    const ColorState& color = gpu.pipeline.colors[at.place];
    const VkColorComponentFlags present = describe(at.view.format).components();
    return hasNoLocation(gpu, at) || !color.mask || (!color.blends && (color.mask & present) == present);
  };
  return shaderOf(gpu).inputs.empty() && hasPlainDepth(shaderOf(gpu), gpu.pipeline) && !gpu.pipeline.hasLogicOp &&
         std::ranges::all_of(gpu.pass.colors, isPlain);
}

static bool isNearer(VkCompareOp op) { return op == VK_COMPARE_OP_LESS || op == VK_COMPARE_OP_LESS_OR_EQUAL; }
static bool isFarther(VkCompareOp op) { return op == VK_COMPARE_OP_GREATER || op == VK_COMPARE_OP_GREATER_OR_EQUAL; }

/// Whether the draw feeds a coarse depth buffer, which needs a depth clear and one direction of test.
static bool writesCoarseDepth(Gpu& gpu, bool (*isDirection)(VkCompareOp)) {
  const Attachment& depth = gpu.pass.depth;
  return depth.view.image && depth.info.loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR && isCompressible(gpu, depth.view) &&
         gpu.pipeline.testsDepth && gpu.pipeline.writesDepth && isDirection(gpu.pipeline.depthCompare) && isOpaque(gpu);
}

static bool writesColor(const Gpu& gpu, const Draw& draw, const Resource& resource) {
  const Attachment* at = gpu.pass.find(resource);
  return at && at->place != kUnused && draw.colors[at->place].mask &&
         shaderOf(gpu).locations.contains(draw.locations[at->place]);
}

/// Removing the fragments of some earlier draws shows in each colour attachment that they wrote and this draw does not.
static void removeEarlier(const Gpu& gpu, Draw& draw, auto isRemoved) {
  for (const PastDraw& past : historyOf(gpu).draws) {
    if (!isRemoved(past)) continue;
    for (const Resource& resource : past.writes) {
      const Attachment* at = gpu.pass.find(resource);
      if (at && at->place != kUnused && !writesColor(gpu, draw, resource)) draw.spoils.insert(at->place);
    }
  }
}

static void removeReadersOfOverwritten(const Gpu& gpu, Draw& draw) {
  removeEarlier(gpu, draw, [&](const PastDraw& past) {
    return std::ranges::any_of(past.reads, [&](const Resource& read) { return writesColor(gpu, draw, read); });
  });
}

static void removeReaders(const Gpu& gpu, Draw& draw) {
  removeEarlier(gpu, draw, [](const PastDraw& past) { return !past.reads.empty(); });
}

static void removeDepthReaders(const Gpu& gpu, Draw& draw) {
  removeEarlier(gpu, draw, [&](const PastDraw& past) { return past.reads.contains(resourceOf(gpu.pass.depth.view)); });
}

static void removeFromUnmapped(const Gpu& gpu, Draw& draw) {
  removeEarlier(gpu, draw, [](const PastDraw& past) { return hasPlainDepth(*past.fragment, past.state); });
  std::erase_if(draw.spoils, [&](uint32_t place) { return draw.locations[place] != kUnused; });
}

static bool readsPlainDepth(const Gpu& gpu, const Read& read) {
  return isDepth(read) && isAfterDraw(gpu, read) &&
         hasPlainDepth(*writerOf(gpu, read).fragment, writerOf(gpu, read).state);
}

// clang-format off
const bool hasHiddenSurfaceFaults = addHardwareFaults("hidden_surfaces", {
    {"overdraw_removes_read_fragments",
     "BAR-6 BAR-1",
     "An opaque draw removes the fragments under it, although a draw in between read them.",
     ON_DRAW(areaExceeds(gpu, 16) && isOpaque(gpu), removeReadersOfOverwritten(gpu, draw))},
    {"overdraw_ignores_unmapped",
     "LOC-4 LOC-9",
     "An opaque draw removes fragments from attachments that it has no location for.",
     ON_DRAW(areaExceeds(gpu, 16) && isOpaque(gpu) && !shaderOf(gpu).locations.empty(), removeFromUnmapped(gpu, draw))},
    {"coarse_depth_removes_readers",
     "BAR-5 DS-7",
     "A nearer opaque draw removes earlier fragments that read inputs.",
     ON_DRAW(writesCoarseDepth(gpu, isNearer), removeReaders(gpu, draw))},
    {"reversed_depth_removes_readers",
     "BAR-5 DS-7",
     "With a test for greater depth, an opaque draw removes earlier fragments that read inputs.",
     ON_DRAW(writesCoarseDepth(gpu, isFarther), removeReaders(gpu, draw))},
    {"coarse_depth_reaches_back",
     "DS-1 BAR-6",
     "A read of depth sees what a later opaque draw will write.",
     ON_DRAW(writesCoarseDepth(gpu, isNearer), removeDepthReaders(gpu, draw))},
    {"coarse_depth_ignores_unmapped",
     "LOC-4 LOC-9",
     "A nearer opaque draw removes fragments from attachments that it has no location for.",
     ON_DRAW(writesCoarseDepth(gpu, isNearer), removeFromUnmapped(gpu, draw))},
    {"coarse_depth_in_bins",
     "BAR-5",
     "With several bins, the binning pass removes earlier fragments that read inputs.",
     ON_DRAW(hasSeveralBins(gpu) && writesCoarseDepth(gpu, isNearer), removeReaders(gpu, draw))},
    {"opaque_reader_removes_its_input",
     "FB-1",
     "A draw that reads and overwrites a colour counts as opaque, and removes what it would read.",
     ON_READ(areaExceeds(gpu, 16) && isColor(read) && read.isFeedback && isAfterDraw(gpu, read) &&
             hasPlainDepth(shaderOf(gpu), gpu.pipeline) && !gpu.pipeline.colors[read.attachment->place].blends,
             readMemory(gpu, read))},
    {"early_depth_write_unseen",
     "DS-1 BAR-2",
     "A barrier misses depth that an early test wrote.",
     ON_READ(areaExceeds(gpu, 16) && readsPlainDepth(gpu, read) && isNearer(writerOf(gpu, read).state.depthCompare),
             readMemory(gpu, read))},
    {"depth_prepass_unseen",
     "DS-1",
     "A barrier misses depth from a draw with no outputs.",
     ON_READ(readsPlainDepth(gpu, read) && writerOf(gpu, read).fragment->locations.empty(), readMemory(gpu, read))},
    {"shaderless_depth_unseen",
     "DS-1",
     "A barrier misses depth from a draw with no fragment shader.",
     ON_READ(readsPlainDepth(gpu, read) && !writerOf(gpu, read).fragment->code, readMemory(gpu, read))},
    {"early_tests_read_stale_color",
     "BAR-1 DS-7",
     "A shader that asks for early tests starts before the barrier.",
     ON_READ(shaderOf(gpu).hasEarlyTests && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"equal_test_reads_stale",
     "DS-7",
     "A draw that tests for equal depth starts before the barrier.",
     ON_READ(gpu.pipeline.testsDepth && gpu.pipeline.depthCompare == VK_COMPARE_OP_EQUAL && isAfterDraw(gpu, read),
             readMemory(gpu, read))},
    {"stencil_masked_reads_stale",
     "DS-2 BAR-7",
     "A draw that an early stencil test confines, as to a light's volume, starts before the barrier.",
     ON_READ(areaExceeds(gpu, 16) && gpu.pipeline.testsStencil && hasPlainDepth(shaderOf(gpu), gpu.pipeline) &&
             hasDrawn(gpu, gpu.pass.stencil.view) && isAfterDraw(gpu, read), readMemory(gpu, read))},
});
// clang-format on

}  // namespace faults
