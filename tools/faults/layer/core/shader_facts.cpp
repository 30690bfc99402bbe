#include "shader_facts.h"

#include <algorithm>
#include <map>

namespace faults {
namespace {

/// Walks the functions that the entry point can reach, and then the variables that they use.
class Reader {
 public:
  Reader(const Shader& shader, ShaderFacts& found) : shader_(shader), found_(found) {}

  void read() {
    found_.minorVersion = shader_.minorVersion();
    readDeclarations();
    visit(shader_.entryPoint().words[1], true);
    for (const auto& [op, words] : shader_.instructions) {
      if (op == Op::Function) break;
      if (op != Op::Variable) continue;
      if (StorageClass(words[2]) == StorageClass::Output)
        readOutput(words);
      else if (used_.contains(words[1]))
        readResource(words[1], pointee(words[0]));
    }
  }

 private:
  const Instruction& pointee(Id pointer) const { return shader_.definition(shader_.definition(pointer).words[2]); }

  static bool isArray(const Instruction& type) { return type.op == Op::TypeArray || type.op == Op::TypeRuntimeArray; }

  static bool isInputType(const Instruction& type) {
    constexpr uint32_t kSubpassData = 6;
    return type.op == Op::TypeImage && type.words[2] == kSubpassData;
  }

  uint32_t lengthOf(const Instruction& array) const {
    const Instruction* length = array.op == Op::TypeArray ? shader_.find(array.words[2]) : nullptr;
    return length && length->op == Op::Constant ? length->words[2] : kUnused;
  }

  void readDeclarations() {
    constexpr uint32_t kEarlyFragmentTests = 9;
    const Id entry = shader_.entryPoint().words[1];
    for (const auto& [op, words] : shader_.instructions) {
      if (op == Op::Capability) found_.capabilities.insert(Capability(words[0]));
      if (op == Op::EntryPoint && words[1] != entry) found_.sharesModule = true;
      if (op == Op::ExecutionMode && words[0] == entry && words[1] == kEarlyFragmentTests) found_.hasEarlyTests = true;
      if (op == Op::Decorate) found_.decorations.insert(Decoration(words[1]));
      if (op == Op::Variable && StorageClass(words[2]) == StorageClass::Output) outputPointers_.insert(words[1]);
    }
  }

  void visit(Id function, bool isEntry) {
    if (!visited_.insert(function).second) return;
    auto at = std::ranges::find_if(
        shader_.instructions, [&](const Instruction& it) { return it.op == Op::Function && it.words[1] == function; });
    // The labels at which the loops and branches that are open here end.
    std::set<Id> loops, branches;
    for (; at->op != Op::FunctionEnd; ++at) {
      const auto& [op, words] = *at;
      found_.ops.insert(op);
      if (op == Op::LoopMerge) loops.insert(words[0]);
      if (op == Op::SelectionMerge) branches.insert(words[0]);
      if (op == Op::Label) loops.erase(words[0]), branches.erase(words[0]);
      if (op == Op::Variable) found_.hasLocalVariables = true;
      if (op == Op::ImageWrite) found_.writesStorage = true;
      if (op == Op::FunctionParameter) readParameter(shader_.definition(words[0]));
      if (op == Op::FunctionCall) visit(words[2], false);
      if (op == Op::ImageRead && inputValues_.contains(words[2])) {
        found_.readsInCallee |= !isEntry;
        found_.readsInLoop |= !loops.empty();
        found_.readsInBranch |= !branches.empty();
      }
      readAccess(*at);
    }
  }

  void readParameter(const Instruction& type) {
    const Instruction* value = type.op == Op::TypePointer ? &shader_.definition(type.words[2]) : &type;
    found_.passesInput |= isInputType(isArray(*value) ? shader_.definition(value->words[1]) : *value);
  }

  void readAccess(const Instruction& instruction) {
    const auto& [op, words] = instruction;
    const bool isChain = op == Op::AccessChain || op == Op::InBoundsAccessChain;
    if (op == Op::FunctionCall) used_.insert(words.begin() + 3, words.end());
    if (op == Op::Store) used_.insert(words[0]);
    if (op == Op::CopyMemory) used_.insert({words[0], words[1]});
    if (op == Op::Load || op == Op::CopyObject || op == Op::ImageTexelPointer || isChain) used_.insert(words[2]);
    if (op == Op::Load || op == Op::CopyObject || op == Op::FunctionParameter || op == Op::CompositeExtract) {
      if (isInputType(shader_.definition(words[0]))) inputValues_.insert(words[1]);
    }
    if (op == Op::Load) found_.loadsOutput |= outputPointers_.contains(words[2]);
    if (!isChain || words.size() < 4) return;
    const Instruction* subscript = shader_.find(words[3]);
    if (!subscript || subscript->op != Op::Constant) indexedDynamically_.insert(words[2]);
    if (!outputPointers_.contains(words[2])) return;
    outputPointers_.insert(words[1]);
    const Op part = pointee(words[0]).op;
    found_.storesOutputInParts |= part == Op::TypeFloat || part == Op::TypeInt;
  }

  void readResource(Id id, const Instruction& declared) {
    if (const auto builtIn = shader_.decoration(id, Decoration::BuiltIn)) found_.builtIns.insert(BuiltIn(*builtIn));
    const auto binding = shader_.decoration(id, Decoration::Binding);
    if (!binding) return;
    const uint32_t set = shader_.decoration(id, Decoration::DescriptorSet).value_or(0);
    const Instruction& type = isArray(declared) ? shader_.definition(declared.words[1]) : declared;
    if (isInputType(type)) {
      found_.inputs.push_back({.set = set,
                               .binding = *binding,
                               .index = shader_.decoration(id, Decoration::InputAttachmentIndex).value_or(kNoIndex),
                               .isInteger = shader_.definition(type.words[1]).op == Op::TypeInt,
                               .length = isArray(declared) ? lengthOf(declared) : 1,
                               .depthOperand = type.words[3],
                               .isRelaxed = shader_.decoration(id, Decoration::RelaxedPrecision).has_value(),
                               .isIndexedDynamically = indexedDynamically_.contains(id)});
    } else if (hasDecoration(id, type, Decoration::NonWritable)) {
      found_.readOnlyStorage.insert({set, *binding});
    } else if (hasDecoration(id, type, Decoration::NonReadable)) {
      found_.writesStorage = true;
    }
  }

  bool hasDecoration(Id variable, const Instruction& type, Decoration kind) const {
    return shader_.decoration(variable, kind) || shader_.memberDecoration(type.words[0], 0, kind);
  }

  /// Returns the location after the last that the type takes.
  uint32_t addLocations(const Instruction& type, uint32_t location) {
    if (type.op == Op::TypeArray) {
      found_.hasOutputArray = true;
      const uint32_t length = lengthOf(type) == kUnused ? 1 : lengthOf(type);
      for (uint32_t element = 0; element < length; ++element)
        location = addLocations(shader_.definition(type.words[1]), location);
    } else if (type.op == Op::TypeStruct) {
      found_.hasOutputBlock = true;
      for (uint32_t member = 0; member + 1 < type.words.size(); ++member) {
        location = shader_.memberDecoration(type.words[0], member, Decoration::Location).value_or(location);
        location = addLocations(shader_.definition(type.words[member + 1]), location);
      }
    } else {
      found_.locations.insert(location++);
    }
    return location;
  }

  void readOutput(const Words& variable) {
    const Id id = variable[1];
    if (!shader_.isInInterface(id)) return;
    const Instruction& type = pointee(variable[0]);
    const auto location = shader_.decoration(id, Decoration::Location);
    if (const auto builtIn = shader_.decoration(id, Decoration::BuiltIn))
      found_.builtIns.insert(BuiltIn(*builtIn));
    else
      addLocations(type, location.value_or(0));
    found_.hasOutputInitialiser |= variable.size() > 3;
    for (const Decoration kind : {Decoration::RelaxedPrecision, Decoration::Component, Decoration::Index}) {
      if (shader_.decoration(id, kind)) found_.outputDecorations.insert(kind);
    }
    if (type.op == Op::TypeVector)
      found_.outputs.push_back({id, type.words[0], type.words[1], type.words[2], location.value_or(kUnused)});
    if (type.op == Op::TypeFloat || type.op == Op::TypeInt)
      found_.outputs.push_back({id, type.words[0], type.words[0], 1, location.value_or(kUnused)});
  }

  const Shader& shader_;
  ShaderFacts& found_;
  std::set<Id> visited_, used_, indexedDynamically_, inputValues_, outputPointers_;
};

}  // namespace

FragmentShader::FragmentShader(const Words& words, std::string_view entryName) : code(Shader(words, entryName)) {
  Reader(*code, *this).read();
}

}  // namespace faults
