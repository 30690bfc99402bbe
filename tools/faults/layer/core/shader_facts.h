// What the entry point of a fragment shader uses, and which forms of SPIR-V it takes for that.
#pragma once

#include "maps.h"
#include "spirv.h"

namespace faults {

struct InputVariable {
  uint32_t set = 0;
  uint32_t binding = 0;
  /// kNoIndex if it has no decoration.
  uint32_t index = kNoIndex;
  bool isInteger = false;
  /// kUnused if a specialization constant or the descriptor set gives the length.
  uint32_t length = 1;
  /// The Depth operand of its image type. glslang gives 0, and DXC 2.
  uint32_t depthOperand = 0;
  bool isRelaxed = false;
  bool isIndexedDynamically = false;
};

struct OutputVariable {
  Id id;
  Id type;
  Id scalarType;
  uint32_t width;
  /// kUnused for a built-in.
  uint32_t location;
};

struct ShaderFacts {
  uint32_t minorVersion = 0;
  /// Only those that the entry point can reach.
  std::vector<InputVariable> inputs;
  /// The outputs that are scalars or vectors.
  std::vector<OutputVariable> outputs;
  /// Those of every output, arrays and blocks included.
  std::set<uint32_t> locations;
  /// The set and binding of each storage resource that it only reads.
  std::set<std::pair<uint32_t, uint32_t>> readOnlyStorage;

  /// The instructions of the functions that the entry point can reach.
  std::set<Op> ops;
  std::set<Decoration> decorations;
  std::set<Decoration> outputDecorations;
  std::set<BuiltIn> builtIns;
  std::set<Capability> capabilities;
  bool hasEarlyTests = false;
  /// The module has other entry points.
  bool sharesModule = false;
  bool writesStorage = false;
  /// An optimiser leaves none.
  bool hasLocalVariables = false;
  bool readsInCallee = false;
  bool readsInLoop = false;
  bool readsInBranch = false;
  /// An input is the argument of a function.
  bool passesInput = false;
  bool hasOutputArray = false;
  bool hasOutputBlock = false;
  bool hasOutputInitialiser = false;
  bool loadsOutput = false;
  bool storesOutputInParts = false;

  bool discards() const {
    return ops.contains(Op::Kill) || ops.contains(Op::TerminateInvocation) ||
           ops.contains(Op::DemoteToHelperInvocation);
  }
};

/// A fragment shader as the application gave it. The default is that of a pipeline with none.
struct FragmentShader : ShaderFacts {
  FragmentShader() = default;
  FragmentShader(const Words& code, std::string_view entryName);

  std::optional<Shader> code;
};

}  // namespace faults
