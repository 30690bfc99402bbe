// Just enough SPIR-V to read the interface of a fragment shader and to patch it.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "api.h"

namespace faults {

// clang-format off
enum class Op : uint32_t {
  ExtInstImport = 11, ExtInst = 12, MemoryModel = 14, EntryPoint = 15, ExecutionMode = 16, Capability = 17,
  TypeVoid = 19, TypeBool = 20, TypeInt = 21, TypeFloat = 22, TypeVector = 23, TypeImage = 25, TypeArray = 28,
  TypeRuntimeArray = 29, TypeStruct = 30, TypePointer = 32, TypeFunction = 33, Constant = 43, ConstantComposite = 44,
  Function = 54, FunctionParameter = 55, FunctionEnd = 56, FunctionCall = 57, Variable = 59, ImageTexelPointer = 60,
  Load = 61, Store = 62, CopyMemory = 63, AccessChain = 65, InBoundsAccessChain = 66, Decorate = 71,
  MemberDecorate = 72, CompositeConstruct = 80, CompositeExtract = 81, CopyObject = 83, ImageRead = 98,
  ImageWrite = 99, Bitcast = 124, FAdd = 129, FMul = 133, FDiv = 136, Select = 169, FOrdLessThan = 184,
  BitwiseXor = 198, BitwiseAnd = 199, DPdx = 207, FwidthCoarse = 215, LoopMerge = 246, SelectionMerge = 247,
  Label = 248, Kill = 252, Return = 253, TerminateInvocation = 4416, DemoteToHelperInvocation = 5380,
};
enum class Decoration : uint32_t {
  RelaxedPrecision = 0, BuiltIn = 11, NonWritable = 24, NonReadable = 25, Location = 30, Component = 31,
  Index = 32, Binding = 33, DescriptorSet = 34, InputAttachmentIndex = 43, NonUniform = 5300,
};
enum class BuiltIn : uint32_t { SampleId = 18, SampleMask = 20, FragDepth = 22 };
enum class Capability : uint32_t { VulkanMemoryModel = 5345 };
enum class StorageClass : uint32_t { Output = 3 };
// clang-format on

using Id = uint32_t;
using Words = std::vector<uint32_t>;

inline Words wordsOf(const void* code, size_t bytes) {
  const auto* first = static_cast<const uint32_t*>(code);
  return Words(first, first + bytes / sizeof *first);
}

struct Instruction {
  Op op;
  Words words;
};

/// A module, and one of its fragment entry points.
class Shader {
 public:
  Shader(const Words& code, std::string_view entryName);
  Words assemble() const;

  uint32_t minorVersion() const { return header_[1] >> 8 & 0xff; }
  const Instruction& entryPoint() const;
  bool isInInterface(Id variable) const;
  std::optional<uint32_t> decoration(Id target, Decoration kind) const;
  std::optional<uint32_t> memberDecoration(Id structure, uint32_t member, Decoration kind) const;
  /// Of a type, a plain constant or a global variable. `find` gives null for anything else.
  const Instruction& definition(Id id) const;
  const Instruction* find(Id id) const;

  Id newId() { return header_[kBoundWord]++; }
  /// These two find a declaration, or add it.
  Id type(Op op, const Words& operands);
  Id constant(Op op, Id type, const Words& operands);
  /// The instruction set GLSL.std.450.
  Id glslImport();
  void initialise(Id variable, Id value);
  /// Adds an output that starts with a value and is never written.
  void addOutput(Id type, Id value, uint32_t location, uint32_t component);

  /// Appends an instruction to `code`, and returns its result.
  Id emit(std::vector<Instruction>& code, Op op, Id type, const Words& operands);
  /// Lets `edit` change each instruction of some kinds, in order, and put code before it.
  void rewrite(const std::set<Op>& ops,
               const std::function<void(Instruction&, std::vector<Instruction>& before)>& edit);

  std::vector<Instruction> instructions;

 private:
  static constexpr size_t kBoundWord = 3;
  Id declare(Op op, Words words, size_t resultPlace);
  std::vector<Instruction>::iterator first(Op op);

  Words header_;
  std::string entryName_;
};

}  // namespace faults
