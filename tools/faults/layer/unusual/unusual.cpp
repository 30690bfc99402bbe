// A driver that takes every liberty that we know the specification to give. No valid case may fail on it.
#include "core/damage.h"
#include "core/fault.h"
#include "rounding.h"
#include "widening.h"

namespace faults {
namespace {

/// Outputs start as junk, and so do the components that they lack.
void addJunkOutputs(Shader& shader, const ShaderFacts& facts) {
  constexpr uint32_t kJunk = 0x3ee5a93b;
  const bool sharesLocations =
      facts.outputDecorations.contains(Decoration::Component) || facts.outputDecorations.contains(Decoration::Index);
  for (const OutputVariable& output : facts.outputs) {
    const bool hasInitialiser = shader.definition(output.id).words.size() > 3;
    if (output.location == kUnused || hasInitialiser || shader.definition(output.scalarType).words[1] != 32) continue;
    const Id junk = shader.constant(Op::Constant, output.scalarType, {kJunk});
    shader.initialise(output.id, output.width == 1
                                     ? junk
                                     : shader.constant(Op::ConstantComposite, output.type, Words(output.width, junk)));
    for (uint32_t component = output.width; component < 4 && !sharesLocations; ++component) {
      shader.addOutput(output.scalarType, junk, output.location, component);
    }
  }
}

void spoilUnloaded(Gpu& gpu) {
  if (gpu.pass.isResumed()) return;
  for (const Attachment& attachment : gpu.pass.attached) {
    const VkAttachmentLoadOp load = attachment.info.loadOp;
    // With STORE_OP_NONE as well, memory must stay as it is unless something writes.
    const bool isLeftAlone = attachment.info.storeOp == VK_ATTACHMENT_STORE_OP_NONE;
    if (load == VK_ATTACHMENT_LOAD_OP_DONT_CARE || (load == VK_ATTACHMENT_LOAD_OP_NONE && !isLeftAlone)) {
      spoilArea(gpu, attachment.view, gpu.pass.area);
    }
  }
}

void spoilUnstored(Gpu& gpu) {
  if (gpu.pass.suspends()) return;
  for (const Attachment& attachment : gpu.pass.attached) {
    const VkAttachmentStoreOp store = attachment.info.storeOp;
    const VkAttachmentLoadOp load = attachment.info.loadOp;
    const bool isWritten = load == VK_ATTACHMENT_LOAD_OP_CLEAR || load == VK_ATTACHMENT_LOAD_OP_DONT_CARE ||
                           gpu.pass.surelyWritten.contains(resourceOf(attachment.view));
    if (store == VK_ATTACHMENT_STORE_OP_DONT_CARE || (store == VK_ATTACHMENT_STORE_OP_NONE && isWritten)) {
      spoilArea(gpu, attachment.view, gpu.pass.area);
    }
  }
}

}  // namespace

Hooks unusualHooks() {
  return {
      .allocated = [](Gpu& gpu, VkDeviceMemory memory, VkDeviceSize size) { fillMemory(gpu, memory, size, 0x3b); },
      .shader =
          [](Shader& shader, const Pipeline& pipeline) {
            roundOutputsAway(shader, pipeline);
            addJunkOutputs(shader, *pipeline.fragment);
          },
      .begin = spoilUnloaded,
      // Compiled into the pipeline, where the other modes take the command buffer's.
      .draw =
          [](Gpu& gpu, Draw& draw) {
            if (gpu.pipeline.build != Build::ShaderObjects) draw.inputs = gpu.pipeline.maps.inputs;
          },
      .clearValue = roundClearValueAway,
      // Having this hook is enough: shaders then see a write only after a barrier that covers it.
      .flush = [](Gpu&, Flush&) {},
      .end =
          [](Gpu& gpu) {
            spoilUnstored(gpu);
            roundWidenedTexelsDown(gpu);
          },
      .transition =
          [](Gpu& gpu, const Transition& move) {
            if (move.from == VK_IMAGE_LAYOUT_UNDEFINED) spoilImage(gpu, move.image, move.range);
          },
  };
}

}  // namespace faults
