// Gives the real driver the imitated one's state for the length of a draw.
//
// lavapipe routes outputs by the command buffer's map alone, and lets dynamic state override any pipeline. With no
// fault, the two states are equal and nothing is added.
#include "draws.h"

#include <cstring>

#include "inputs.h"

namespace faults {
namespace {

void setOutputState(Gpu& gpu, const Draw& draw) {
  ColorMap locations = draw.locations;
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
  if (pipeline.discardsPrimitives) return written;
  for (const uint32_t location : pipeline.fragment->locations) {
    const uint32_t place = holderOf(draw.locations, draw.count, location);
    if (place == kUnused || !draw.colors[place].mask || !draw.colors[place].isEnabled) continue;
    const bool isLeftOut = pipeline.build != Build::ShaderObjects &&
                           (place >= pipeline.formats.size() || pipeline.formats[place] == VK_FORMAT_UNDEFINED);
    if (!isLeftOut) written.insert(resourceOf(gpu.pass.colors[place].view));
  }
  if (pipeline.testsDepth && pipeline.writesDepth) written.insert(resourceOf(gpu.pass.depth.view));
  if (pipeline.testsStencil && pipeline.writesStencil) written.insert(resourceOf(gpu.pass.stencil.view));
  return written;
}

/// Draws once more, with an output of the shader sent to an attachment for which it was not meant.
void spoilUnderDraw(Gpu& gpu, Draw draw, uint32_t place, const std::function<void()>& issue) {
  const std::set<uint32_t>& locations = gpu.pipeline.fragment->locations;
  if (locations.empty()) return;
  draw.locations = kAllUnused;
  draw.locations[place] = *locations.begin();
  draw.colors[place] = {.mask = 0xf};
  setOutputState(gpu, draw);
  RECORD(gpu, vkCmdSetDepthWriteEnable, VK_FALSE);
  issue();
  RECORD(gpu, vkCmdSetDepthWriteEnable, gpu.pipeline.writesDepth);
}

void remember(Gpu& gpu, const Draw& draw) {
  Pass& pass = gpu.pass;
  History& history = *pass.history;
  PastDraw past{gpu.pipeline, gpu.pipeline.fragment, {}, pass.lastWritten};
  for (const Read& read : readsOf(gpu, draw)) past.reads.insert(resourceOf(read.view));
  for (const Resource& resource : past.writes) {
    history.firstWriter.emplace(resource, history.draws.size());
    history.lastWriter[resource] = history.draws.size();
  }
  history.draws.push_back(past);
  history.vertices += gpu.call.vertices;
  history.stages |= gpu.pipeline.stages;
  history.queries.insert(gpu.queries.begin(), gpu.queries.end());
  history.capturesVertices |= gpu.capturesVertices;
  history.writesStorage |= past.fragment->writesStorage;

  pass.written.insert(past.writes.begin(), past.writes.end());
  const bool isSure =
      gpu.call.vertices > 0 && !gpu.isConditional && gpu.pipeline.cullMode != VK_CULL_MODE_FRONT_AND_BACK;
  if (isSure) pass.surelyWritten.insert(past.writes.begin(), past.writes.end());
  pass.events.push_back(Event::Draw);
  gpu.mapsOfLastDraw = gpu.commanded;
}

}  // namespace

bool writesAlike(const Draw& first, const Draw& second) {
  return std::equal(first.locations.begin(), first.locations.begin() + first.count, second.locations.begin()) &&
         std::memcmp(first.colors.data(), second.colors.data(), first.count * sizeof(ColorState)) == 0 &&
         first.alphaToCoverage == second.alphaToCoverage;
}

void imitateDraw(Gpu& gpu, const DrawCall& call, const std::function<void()>& issue) {
  if (!gpu.isInPass) return issue();
  Pass& pass = gpu.pass;
  const Pipeline& pipeline = gpu.pipeline;
  gpu.call = call;
  applyDynamicState(gpu);

  const Draw real{pass.colors.size(), gpu.commanded.locations, gpu.commanded.inputs, pipeline.colors,
                  bool(pipeline.alphaToCoverage)};
  Draw draw = real;
  draw.locations = gpu.held.locations;
  draw.inputs = gpu.held.inputs;
  gpu.mapsOfFirstDrawWith.emplace(pipeline.fragment.get(), gpu.commanded);
  if (const auto hook = pass.object ? hooks().subpassDraw : hooks().draw) hook(gpu, draw);
  pass.lastWritten = writtenBy(gpu, draw);

  const bool overridesState = !writesAlike(draw, real) || !draw.spoils.empty();
  drawWithSubstitutes(gpu, pass.object ? Substitutes() : substitutesFor(gpu, draw), [&] {
    for (const uint32_t place : draw.spoils) spoilUnderDraw(gpu, draw, place, issue);
    if (overridesState) setOutputState(gpu, draw);
    issue();
    if (overridesState) setOutputState(gpu, real);
  });
  remember(gpu, draw);
}

}  // namespace faults
