// PIPE: pipelines, libraries and shader objects.
#include "mistakes.h"

namespace faults {

const bool hasPipelineFaults = addFaults({
    {"remap_needs_later_bind",
     "PIPE-1",
     "Locations take effect only when a pipeline is bound after them.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (!usesShaderObjects(gpu) && gpu.pass.hasSince(Event::Locations, Event::Bind))
              draw.locations = gpu.before.locations;
          }}},
    {"inputs_need_later_bind",
     "PIPE-1",
     "Input indices take effect only when a pipeline is bound after them.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (!usesShaderObjects(gpu) && gpu.pass.hasSince(Event::Inputs, Event::Bind))
              draw.inputs = gpu.before.inputs;
          }}},
    {"cache_key_lacks_locations",
     "PIPE-2",
     "A pipeline cache returns a pipeline that differs in its locations.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (!usesShaderObjects(gpu)) draw.locations = gpu.pipeline.firstInCache.locations;
          }}},
    {"cache_key_lacks_inputs",
     "PIPE-2",
     "A pipeline cache returns a pipeline that differs in its colour indices.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (!usesShaderObjects(gpu)) draw.inputs.colors = gpu.pipeline.firstInCache.inputs.colors;
          }}},
    {"cache_key_lacks_depth_index",
     "PIPE-2 DS-1",
     "A pipeline cache returns a pipeline that differs in its depth and stencil indices.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            const InputMap& first = gpu.pipeline.firstInCache.inputs;
            if (!usesShaderObjects(gpu) && first.colors == draw.inputs.colors) draw.inputs = first;
          },
      .read = junkIfUnmapped}},
    {"linking_loses_locations",
     "PIPE-3",
     "Fast linking drops the output library's locations.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.build == Build::Libraries) draw.locations = kIdentity;
          }}},
    {"optimising_loses_inputs",
     "PIPE-3",
     "Link-time optimisation drops the shader library's input indices.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.build == Build::OptimizedLibraries) draw.inputs = {};
          }}},
    {"linking_loses_stencil_index",
     "PIPE-3 DS-2",
     "Linking drops the stencil index.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.isLinked()) draw.inputs.stencil = kNoIndex;
          },
      .read = junkIfUnmapped}},
    {"shader_library_sets_locations",
     "PIPE-4",
     "Locations that are given to the fragment shader library win.",
     {.draw = [](Gpu& gpu,
                 Draw& draw) { draw.locations = gpu.pipeline.locationsOfShaderLibrary.value_or(draw.locations); }}},
    {"shader_library_keeps_first_link",
     "PIPE-4",
     "A fragment shader library keeps the locations that it was first used with.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.isLinked())
              draw.locations = gpu.mapsOfFirstDrawWith.at(gpu.pipeline.fragment.get()).locations;
          }}},
    {"shader_objects_ignore_locations",
     "PIPE-5",
     "Shader objects ignore the location map.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (usesShaderObjects(gpu)) draw.locations = kIdentity;
          }}},
    {"shader_object_keeps_locations",
     "PIPE-5",
     "A shader object keeps the locations that it was first used with.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (usesShaderObjects(gpu))
              draw.locations = gpu.mapsOfFirstDrawWith.at(gpu.pipeline.fragment.get()).locations;
          }},
     kLavapipeNext},
    {"shader_object_keeps_inputs",
     "PIPE-5",
     "A shader object keeps the input indices that it was first used with.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            if (usesShaderObjects(gpu)) draw.inputs = gpu.mapsOfFirstDrawWith.at(gpu.pipeline.fragment.get()).inputs;
          }},
     kLavapipeNext},
    {"default_pipeline_resets_inputs",
     "PIPE-6",
     "A draw whose pipeline has no index map resets the command buffer's.",
     {.draw =
          [](Gpu& gpu, Draw&) {
            if (!usesShaderObjects(gpu) && gpu.pipeline.maps.inputs == InputMap()) gpu.held.inputs = {};
          }}},
    {"undefined_format_shifts_locations",
     "PIPE-7",
     "Attachments after one of undefined format take the entries before their own.",
     {.draw =
          [](Gpu& gpu, Draw& draw) {
            size_t next = 0;
            for (size_t place = 0; place < gpu.pipeline.formats.size(); ++place) {
              const bool isLeftOut = !gpu.pipeline.formats[place] && gpu.pass.colors[place].view.image;
              draw.locations[place] = isLeftOut ? kUnused : gpu.held.locations[next++];
            }
          }}},
});

}  // namespace faults
