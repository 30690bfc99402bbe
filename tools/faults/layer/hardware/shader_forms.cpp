// The compiler lowers reads to tile reads, and builds the location map into the outputs.
// Each fault misses one way to write a read or an output in SPIR-V.
#include "conditions.h"

namespace faults {

static bool decoratesOutput(const Gpu& gpu, Decoration kind) { return shaderOf(gpu).outputDecorations.contains(kind); }

static bool hasDerivatives(const Gpu& gpu) {
  const auto first = shaderOf(gpu).ops.lower_bound(Op::DPdx);
  return first != shaderOf(gpu).ops.end() && *first <= Op::FwidthCoarse;
}

static bool hasNarrowOutput(const Gpu& gpu) {
  return std::ranges::any_of(shaderOf(gpu).outputs,
                             [](const auto& at) { return at.location != kUnused && at.width < 4; });
}

static void readFirstElement(Gpu& gpu, Read& read) {
  readColor(gpu, read, holderOf(gpu.held.inputs.colors, gpu.pass.colors.size(), read.variable.index));
}

// clang-format off
const bool hasShaderFormFaults = addHardwareFaults("shader_forms", {
    {"unknown_depth_operand",
     "IDX-1",
     "An input whose type has Depth = 2, as DXC emits, is not lowered.",
     ON_READ(read.variable.depthOperand == 2 && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"depth_operand_on_depth",
     "DS-1",
     "A depth input whose type has a Depth operand other than 0 is not lowered.",
     ON_READ(read.variable.depthOperand != 0 && isDepth(read), readJunk(read))},
    {"relaxed_input_not_converted",
     "IDX-11",
     "An input of relaxed precision is not converted.",
     ON_READ(read.variable.isRelaxed, readJunk(read))},
    {"input_as_parameter",
     "IDX-2",
     "An input that is passed to a function loses its index.",
     ON_READ(shaderOf(gpu).passesInput && isColor(read), readColor(gpu, read, 0))},
    {"read_in_callee",
     "IDX-1",
     "Only reads in the entry point are lowered.",
     ON_READ(shaderOf(gpu).readsInCallee && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"read_in_loop",
     "IDX-1",
     "A read of a single sample in a loop does not wait for the tile.",
     ON_READ(shaderOf(gpu).readsInLoop && samplesOf(gpu) == 1 && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"read_in_branch",
     "IDX-1",
     "A read in a branch does not wait for the tile.",
     ON_READ(shaderOf(gpu).readsInBranch && isAfterDraw(gpu, read), readMemory(gpu, read))},
    {"read_with_derivatives",
     "IDX-1",
     "Reads break in a shader that keeps helper invocations for derivatives.",
     ON_READ(hasDerivatives(gpu), readJunk(read))},
    {"read_with_demotion",
     "IDX-1 BAR-9",
     "Reads break in a shader that demotes to a helper.",
     ON_READ(shaderOf(gpu).ops.contains(Op::DemoteToHelperInvocation), readJunk(read))},
    {"read_with_sample_mask",
     "MS-1",
     "Reads break in a shader that uses the sample mask.",
     ON_READ(shaderOf(gpu).builtIns.contains(BuiltIn::SampleMask), readJunk(read))},
    {"read_in_memory_model",
     "BAR-1",
     "Under the Vulkan memory model, reads are not made coherent.",
     ON_READ(shaderOf(gpu).capabilities.contains(Capability::VulkanMemoryModel) && isAfterDraw(gpu, read),
             readMemory(gpu, read))},
    {"unsized_input_array",
     "IDX-8",
     "An input array with no constant length has one element.",
     ON_READ(read.variable.length == kUnused && isColor(read), readFirstElement(gpu, read))},
    {"nonuniform_input_index",
     "IDX-8",
     "A non-uniform subscript is taken for 0.",
     ON_READ(read.variable.isIndexedDynamically && shaderOf(gpu).decorations.contains(Decoration::NonUniform) &&
             isColor(read), readFirstElement(gpu, read))},
    {"old_spirv_lists_no_inputs",
     "IDX-2",
     "Before SPIR-V 1.4 the interface lists no inputs, so their indices are not mapped.",
     ON_DRAW(shaderOf(gpu).minorVersion < 4, forgetIndices(draw))},
    {"optimised_code_not_mapped",
     "IDX-2 LOC-2",
     "Optimised code takes a path that skips both maps.",
     ON_DRAW(!shaderOf(gpu).hasLocalVariables, forgetIndices(draw), forgetLocations(draw))},
    {"shared_module_not_mapped",
     "LOC-2",
     "In a module with several entry points, outputs are not remapped.",
     ON_DRAW(shaderOf(gpu).sharesModule, forgetLocations(draw))},
    {"specialized_not_mapped",
     "PIPE-2 LOC-2",
     "A specialized shader is compiled again, without its locations.",
     ON_DRAW(gpu.pipeline.isSpecialized, forgetLocations(draw))},
    {"output_array_not_mapped",
     "LOC-2",
     "An array of outputs is not remapped.",
     ON_DRAW(shaderOf(gpu).hasOutputArray, forgetLocations(draw))},
    {"output_block_not_mapped",
     "LOC-2",
     "A structure of outputs is not remapped.",
     ON_DRAW(shaderOf(gpu).hasOutputBlock, forgetLocations(draw))},
    {"output_component_not_mapped",
     "LOC-2",
     "Outputs that share a location by components are not remapped.",
     ON_DRAW(decoratesOutput(gpu, Decoration::Component), forgetLocations(draw))},
    {"relaxed_output_not_mapped",
     "LOC-2 LOC-14",
     "Outputs of relaxed precision are not remapped.",
     ON_DRAW(decoratesOutput(gpu, Decoration::RelaxedPrecision), forgetLocations(draw))},
    {"narrow_output_not_mapped",
     "LOC-2 LOC-14",
     "Outputs of fewer than four components are not remapped.",
     ON_DRAW(hasNarrowOutput(gpu), forgetLocations(draw))},
    {"output_parts_not_mapped",
     "LOC-2",
     "Stores to single components of an output are not remapped.",
     ON_DRAW(shaderOf(gpu).storesOutputInParts, forgetLocations(draw))},
    {"initialised_output_not_mapped",
     "LOC-2",
     "An output with an initialiser is not remapped.",
     ON_DRAW(shaderOf(gpu).hasOutputInitialiser, forgetLocations(draw))},
    {"loaded_output_not_mapped",
     "LOC-2",
     "An output that the shader reads back is not remapped.",
     ON_DRAW(shaderOf(gpu).loadsOutput, forgetLocations(draw))},
    {"library_without_formats",
     "PIPE-3 IDX-11",
     "A fragment shader library that is given no formats reads inputs as RGBA8.",
     ON_READ(gpu.pipeline.isCompiledWithoutFormats && read.view.format != VK_FORMAT_R8G8B8A8_UNORM, readJunk(read))},
});
// clang-format on

}  // namespace faults
