// Just enough SPIR-V to read the interface of a fragment shader and to patch it.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "api.h"

namespace faults {

// clang-format off
enum class Op : uint32_t {
  ExtInstImport = 11, ExtInst = 12, EntryPoint = 15, TypeBool = 20, TypeInt = 21, TypeFloat = 22, TypeVector = 23,
  TypeImage = 25, TypeArray = 28, TypePointer = 32, Constant = 43, ConstantComposite = 44, Function = 54,
  Variable = 59, Load = 61, Store = 62, Decorate = 71, MemberDecorate = 72, CompositeConstruct = 80,
  CompositeExtract = 81, ImageRead = 98, Bitcast = 124, FAdd = 129, FMul = 133, FDiv = 136, Select = 169,
  FOrdLessThan = 184, BitwiseXor = 198, BitwiseAnd = 199, Return = 253,
};
enum class Decoration : uint32_t {
  BuiltIn = 11, NonWritable = 24, Location = 30, Component = 31, Index = 32, Binding = 33, DescriptorSet = 34,
  InputAttachmentIndex = 43,
};
// clang-format on

using Id = uint32_t;
using Words = std::vector<uint32_t>;

struct Instruction {
  Op op;
  Words words;
};

struct InputVariable {
  uint32_t set;
  uint32_t binding;
  /// kNoIndex if it has no decoration.
  uint32_t index;
  bool isInteger;
};

struct OutputVariable {
  Id id;
  Id type;
  Id scalarType;
  uint32_t width;
  /// kUnused for a built-in.
  uint32_t location;
};

class Shader {
 public:
  Shader(const uint32_t* code, size_t bytes);
  Words assemble() const;

  std::vector<InputVariable> inputs() const;
  /// The outputs that are scalars or vectors.
  std::vector<OutputVariable> outputs() const;
  /// Whether the shader has a storage image or buffer there that it cannot write.
  bool isReadOnly(uint32_t set, uint32_t binding) const;
  std::optional<uint32_t> decoration(Id target, Decoration kind) const;
  /// Of a type, a constant or a variable.
  const Instruction& definition(Id id) const;

  Id newId() { return header_[kBoundWord]++; }
  /// These two find a declaration, or add it.
  Id type(Op op, const Words& operands);
  Id constant(Op op, Id type, const Words& operands);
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
};

}  // namespace faults
