// MS and MV: the wrong sample, view or layer.
#include "core/read_cache.h"
#include "mistakes.h"

namespace faults {

/// Replaces the Sample operand of each image read with `(sample & keep) ^ flip`.
static void changeSamples(Shader& shader, uint32_t keep, uint32_t flip) {
  constexpr size_t kOperandsWord = 4;
  constexpr uint32_t kSampleOperand = 0x40;
  const Id integer = shader.type(Op::TypeInt, {32, 1});
  shader.rewrite({Op::ImageRead}, [&](Instruction& read, std::vector<Instruction>& before) {
    if (read.words.size() <= kOperandsWord || !(read.words[kOperandsWord] & kSampleOperand)) return;
    Id& sample = read.words.back();
    sample = shader.emit(before, Op::BitwiseAnd, integer, {sample, shader.constant(Op::Constant, integer, {keep})});
    sample = shader.emit(before, Op::BitwiseXor, integer, {sample, shader.constant(Op::Constant, integer, {flip})});
  });
}

const bool hasSampleAndViewFaults = addFaults({
    {"reads_sample_0",
     "MS-1",
     "A multisample input always gives sample 0.",
     {.shader = [](Shader& shader, const Pipeline&) { changeSamples(shader, 0, 0); }}},
    {"reads_neighbouring_sample",
     "MS-2 MS-1 PIPE-3",
     "In a linked pipeline, samples are exchanged in pairs.",
     {.shader =
          [](Shader& shader, const Pipeline& pipeline) {
            if (pipeline.isLinked()) changeSamples(shader, ~0u, 1);
          }}},
    {"per_pixel_reads_two_samples",
     "MS-3",
     "A shader that runs once a pixel can reach only the first two samples.",
     {.shader =
          [](Shader& shader, const Pipeline& pipeline) {
            if (!pipeline.fragment->builtIns.contains(BuiltIn::SampleId)) changeSamples(shader, 1, 0);
          }}},
    {"multisample_ignores_indices",
     "MS-1 IDX-2",
     "Multisample inputs ignore the index map.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (isMultisampled(gpu)) draw.inputs.colors = kIdentity;
          }}},
    {"multisample_stencil_stale",
     "MS-1 DS-2",
     "Barriers miss multisample stencil.",
     {.flush = [](Gpu& gpu,
                  Flush& flush) { flush.isSkipped = flushesAttachment(flush, kStencil) && isMultisampled(gpu); }}},
    {"resolve_at_last_barrier",
     "MS-4",
     "After a barrier, the resolve misses what is drawn later.",
     {.flush = flushCorrectly,
      .end =
          [](Gpu& gpu) {
            for (const Attachment& color : gpu.pass.colors) {
              if (!hasEnded(gpu) || !color.info.resolveMode || gpu.pass.count(Event::Barrier) == 0) continue;
              View source = color.view;
              source.image = cached(gpu, resourceOf(source)).image;
              resolveAgain(gpu, source, color);
            }
          }}},
    {"views_read_layer_0",
     "MV-1",
     "Every view reads the first layer.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (gpu.pass.viewMask) read.displace = inFirstLayer;
          }}},
    {"views_read_packed_layers",
     "MV-1",
     "The nth view of the mask reads layer n, whatever its index.",
     {.read =
          [](Gpu& gpu, Read& read) {
            const uint32_t mask = gpu.pass.viewMask;
            if (mask & (mask + 1))
              read.displace = [=](Texel at) {
                return Texel{at.x, at.y, uint32_t(std::popcount(mask & ((1u << at.layer) - 1)))};
              };
          }}},
    {"barrier_covers_first_view",
     "MV-1",
     "A barrier covers only the first view.",
     {.flush =
          [](Gpu& gpu, Flush& flush) {
            if (flush.barrier && gpu.pass.viewMask) flush.layerMask = 1u << std::countr_zero(gpu.pass.viewMask);
          }}},
    {"multiview_depth_reads_layer_0",
     "MV-1 DS-1",
     "Every view reads the first layer of depth and stencil.",
     {.read =
          [](Gpu& gpu, Read& read) {
            if (gpu.pass.viewMask && read.view.aspects != kColor) read.displace = inFirstLayer;
          }}},
    {"multiview_ignores_locations",
     "MV-1 LOC-2",
     "Multiview passes ignore the location map.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pass.viewMask) draw.locations = kIdentity;
          }}},
    {"layers_ignore_locations",
     "MV-2 LOC-8",
     "Layered passes without multiview ignore the location map.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pass.layers > 1) draw.locations = kIdentity;
          }}},
});

}  // namespace faults
