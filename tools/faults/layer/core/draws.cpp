// Gives the real driver the imitated one's state for the length of a draw.
//
// lavapipe routes outputs by the command buffer's map alone, and lets dynamic state override any pipeline. With no
// fault, the two states are equal and nothing is added. Indexed and indirect draws go straight to the real driver.
#include <cstring>

#include "inputs.h"
#include "intercept.h"
#include "scratch.h"

namespace faults {
namespace {

bool writesAlike(const Draw& first, const Draw& second) {
  return std::equal(first.locations.begin(), first.locations.begin() + first.count, second.locations.begin()) &&
         std::memcmp(first.colors.data(), second.colors.data(), first.count * sizeof(ColorState)) == 0 &&
         first.alphaToCoverage == second.alphaToCoverage;
}

void setOutputState(Gpu& gpu, const Draw& draw) {
  Slots locations = draw.locations;
  std::vector<VkBool32> enables;
  for (uint32_t place = 0; place < draw.count; ++place) {
    // The real driver must not crash, so of two attachments at one location the first wins.
    if (holderOf(locations, place, locations[place]) != kUnused) locations[place] = kUnused;
    const ColorState& color = draw.colors[place];
    RECORD(gpu, vkCmdSetColorBlendEnableEXT, place, 1, &color.blends);
    RECORD(gpu, vkCmdSetColorBlendEquationEXT, place, 1, &color.equation);
    RECORD(gpu, vkCmdSetColorWriteMaskEXT, place, 1, &color.mask);
    enables.push_back(color.isEnabled);
  }
  const VkRenderingAttachmentLocationInfo info{VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO, nullptr,
                                               uint32_t(draw.count), locations.data()};
  RECORD(gpu, vkCmdSetRenderingAttachmentLocations, &info);
  RECORD(gpu, vkCmdSetColorWriteEnableEXT, enables.size(), enables.data());
  RECORD(gpu, vkCmdSetAlphaToCoverageEnableEXT, draw.alphaToCoverage);
}

std::set<Resource> writtenBy(const Gpu& gpu, const Draw& draw) {
  const Pipeline& pipeline = gpu.pipeline;
  std::set<Resource> written;
  for (const OutputVariable& output : pipeline.fragment->outputs()) {
    const uint32_t place = output.location == kUnused ? kUnused : holderOf(draw.locations, draw.count, output.location);
    if (place == kUnused || !draw.colors[place].mask || !draw.colors[place].isEnabled) continue;
    const bool isLeftOut = place < pipeline.formats.size() && pipeline.formats[place] == VK_FORMAT_UNDEFINED;
    if (!isLeftOut) written.insert(resourceOf(gpu.pass.colors[place].view));
  }
  if (pipeline.testsDepth && pipeline.writesDepth) written.insert(resourceOf(gpu.pass.depth.view));
  if (pipeline.testsStencil && pipeline.writesStencil) written.insert(resourceOf(gpu.pass.stencil.view));
  return written;
}

void bindSet(Gpu& gpu, uint32_t number, VkDescriptorSet set) {
  RECORD(gpu, vkCmdBindDescriptorSets, VK_PIPELINE_BIND_POINT_GRAPHICS, gpu.sets.at(number).layout, number, 1, &set, 0,
         nullptr);
}

}  // namespace

INTERCEPT(void, vkCmdDraw, uint32_t vertices, uint32_t instances, uint32_t firstVertex, uint32_t firstInstance) {
  Pass& pass = gpu.pass;
  const Pipeline& pipeline = gpu.pipeline;
  if (!gpu.isInPass || !pipeline.fragment)
    return RECORD(gpu, vkCmdDraw, vertices, instances, firstVertex, firstInstance);

  const Draw real{pass.colors.size(), gpu.commanded.locations, gpu.commanded.inputs,
                  pipeline.hasDynamicColors ? gpu.dynamicColors : pipeline.colors, pipeline.alphaToCoverage};
  Draw draw = real;
  draw.locations = gpu.held.locations;
  draw.inputs = gpu.held.inputs;
  gpu.ofFirstDrawWith.emplace(pipeline.fragment.get(), gpu.commanded);
  if (const auto hook = pass.object ? hooks().subpassDraw : hooks().draw) hook(gpu, draw);
  pass.lastWritten = writtenBy(gpu, draw);
  const auto substitutes = pass.object ? std::map<uint32_t, DescriptorSet>() : substituteSets(gpu, draw);

  for (const auto& [number, set] : substitutes) bindSet(gpu, number, makeSet(gpu, set));
  if (!writesAlike(draw, real)) setOutputState(gpu, draw);
  RECORD(gpu, vkCmdDraw, vertices, instances, firstVertex, firstInstance);
  if (!writesAlike(draw, real)) setOutputState(gpu, real);
  for (const auto& [number, set] : substitutes) bindSet(gpu, number, gpu.sets.at(number).handle);

  pass.written.insert(pass.lastWritten.begin(), pass.lastWritten.end());
  pass.events.push_back(Event::Draw);
  gpu.ofLastDraw = gpu.commanded;
}

}  // namespace faults
