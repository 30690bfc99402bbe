#include "spirv.h"

#include <algorithm>
#include <cstring>

namespace faults {
namespace {

constexpr size_t kHeaderWords = 5;
constexpr uint32_t kOutputClass = uint32_t(StorageClass::Output);
constexpr uint32_t kFragmentModel = 4;

std::string_view textAt(const Words& words, size_t place) { return reinterpret_cast<const char*>(&words[place]); }

bool declaresType(Op op) { return op >= Op::TypeVoid && op <= Op::TypeFunction; }
bool declaresValue(Op op) { return op == Op::Constant || op == Op::ConstantComposite || op == Op::Variable; }

}  // namespace

Shader::Shader(const Words& code, std::string_view entryName)
    : header_(code.begin(), code.begin() + kHeaderWords), entryName_(entryName) {
  for (auto word = code.begin() + kHeaderWords; word < code.end(); word += *word >> 16) {
    instructions.push_back({Op(*word & 0xffff), Words(word + 1, word + (*word >> 16))});
  }
}

Words Shader::assemble() const {
  Words code = header_;
  for (const auto& [op, words] : instructions) {
    code.push_back((words.size() + 1) << 16 | uint32_t(op));
    code.insert(code.end(), words.begin(), words.end());
  }
  return code;
}

const Instruction& Shader::entryPoint() const {
  return *std::ranges::find_if(instructions, [&](const Instruction& at) {
    return at.op == Op::EntryPoint && at.words[0] == kFragmentModel && textAt(at.words, 2) == entryName_;
  });
}

bool Shader::isInInterface(Id variable) const {
  const Words& words = entryPoint().words;
  return std::find(words.begin() + 3 + entryName_.size() / 4, words.end(), variable) != words.end();
}

std::optional<uint32_t> Shader::decoration(Id target, Decoration kind) const {
  for (const auto& [op, words] : instructions) {
    if (declaresType(op)) break;
    if (op == Op::Decorate && words[0] == target && words[1] == uint32_t(kind)) return words.back();
  }
  return std::nullopt;
}

std::optional<uint32_t> Shader::memberDecoration(Id structure, uint32_t member, Decoration kind) const {
  for (const auto& [op, words] : instructions) {
    if (declaresType(op)) break;
    if (op == Op::MemberDecorate && words[0] == structure && words[1] == member && words[2] == uint32_t(kind))
      return words.back();
  }
  return std::nullopt;
}

const Instruction* Shader::find(Id id) const {
  for (const Instruction& instruction : instructions) {
    const auto& [op, words] = instruction;
    if (op == Op::Function) break;
    if ((declaresType(op) && words[0] == id) || (declaresValue(op) && words[1] == id)) return &instruction;
  }
  return nullptr;
}

const Instruction& Shader::definition(Id id) const {
  if (!find(id)) giveUp("a shader uses a type or constant of a kind that the layer does not know");
  return *find(id);
}

Id Shader::glslImport() {
  constexpr std::string_view kName = "GLSL.std.450";
  for (const auto& [op, words] : instructions) {
    if (op == Op::ExtInstImport && textAt(words, 1) == kName) return words[0];
  }
  Words words(2 + kName.size() / 4);
  words[0] = newId();
  std::memcpy(&words[1], kName.data(), kName.size());
  instructions.insert(first(Op::MemoryModel), {Op::ExtInstImport, words});
  return words[0];
}

Id Shader::type(Op op, const Words& operands) {
  Words words{0};
  words.insert(words.end(), operands.begin(), operands.end());
  return declare(op, words, 0);
}

Id Shader::constant(Op op, Id type, const Words& operands) {
  Words words{type, 0};
  words.insert(words.end(), operands.begin(), operands.end());
  return declare(op, words, 1);
}

void Shader::initialise(Id variable, Id value) {
  // The declaration moves to the end, where it follows that of the value.
  Words words = definition(variable).words;
  std::erase_if(instructions, [&](const Instruction& at) { return at.op == Op::Variable && at.words == words; });
  instructions.insert(first(Op::Function), {Op::Variable, {words[0], variable, words[2], value}});
}

void Shader::addOutput(Id valueType, Id value, uint32_t location, uint32_t component) {
  const Id pointer = type(Op::TypePointer, {kOutputClass, valueType});
  const Id id = newId();
  instructions.insert(first(Op::Function), {Op::Variable, {pointer, id, kOutputClass, value}});
  instructions.insert(first(Op::Decorate), {{Op::Decorate, {id, uint32_t(Decoration::Location), location}},
                                            {Op::Decorate, {id, uint32_t(Decoration::Component), component}}});
  const_cast<Instruction&>(entryPoint()).words.push_back(id);
}

Id Shader::emit(std::vector<Instruction>& code, Op op, Id type, const Words& operands) {
  Words words{type, newId()};
  words.insert(words.end(), operands.begin(), operands.end());
  code.push_back({op, words});
  return words[1];
}

void Shader::rewrite(const std::set<Op>& ops,
                     const std::function<void(Instruction&, std::vector<Instruction>&)>& edit) {
  // `edit` may declare things, which moves the instructions of the functions, but not their distance from the end.
  for (size_t fromEnd = instructions.size(); fromEnd > 0; --fromEnd) {
    if (!ops.contains((instructions.end() - fromEnd)->op)) continue;
    Instruction instruction = *(instructions.end() - fromEnd);
    std::vector<Instruction> before;
    edit(instruction, before);
    *(instructions.end() - fromEnd) = instruction;
    instructions.insert(instructions.end() - fromEnd, before.begin(), before.end());
  }
}

Id Shader::declare(Op op, Words words, size_t resultPlace) {
  for (const Instruction& known : instructions) {
    if (known.op != op || known.words.size() != words.size()) continue;
    words[resultPlace] = known.words[resultPlace];
    if (words == known.words) return words[resultPlace];
  }
  words[resultPlace] = newId();
  instructions.insert(first(Op::Function), {op, words});
  return words[resultPlace];
}

std::vector<Instruction>::iterator Shader::first(Op op) {
  return std::ranges::find(instructions, op, &Instruction::op);
}

}  // namespace faults
