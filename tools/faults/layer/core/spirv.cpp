#include "spirv.h"

#include <algorithm>

#include "maps.h"

namespace faults {
namespace {

constexpr size_t kHeaderWords = 5;
constexpr uint32_t kOutputClass = 3;
constexpr uint32_t kSubpassData = 6;

bool declaresType(Op op) { return op >= Op::TypeBool && op <= Op::TypePointer; }
bool declaresValue(Op op) { return op == Op::Constant || op == Op::ConstantComposite || op == Op::Variable; }

}  // namespace

Shader::Shader(const uint32_t* code, size_t bytes) : header_(code, code + kHeaderWords) {
  for (const uint32_t* word = code + kHeaderWords; word < code + bytes / 4; word += *word >> 16) {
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

std::vector<InputVariable> Shader::inputs() const {
  std::vector<InputVariable> found;
  for (const auto& [op, words] : instructions) {
    if (op != Op::Variable) continue;
    const Instruction* type = &definition(definition(words[0]).words[2]);
    if (type->op == Op::TypeArray) type = &definition(type->words[1]);
    if (type->op != Op::TypeImage || type->words[2] != kSubpassData) continue;
    found.push_back({decoration(words[1], Decoration::DescriptorSet).value_or(0),
                     decoration(words[1], Decoration::Binding).value_or(0),
                     decoration(words[1], Decoration::InputAttachmentIndex).value_or(kNoIndex),
                     definition(type->words[1]).op == Op::TypeInt});
  }
  return found;
}

std::vector<OutputVariable> Shader::outputs() const {
  std::vector<OutputVariable> found;
  for (const auto& [op, words] : instructions) {
    if (op != Op::Variable || words[2] != kOutputClass) continue;
    const Instruction& type = definition(definition(words[0]).words[2]);
    const uint32_t location = decoration(words[1], Decoration::Location).value_or(kUnused);
    if (type.op == Op::TypeVector) found.push_back({words[1], type.words[0], type.words[1], type.words[2], location});
    if (type.op == Op::TypeFloat || type.op == Op::TypeInt) {
      found.push_back({words[1], type.words[0], type.words[0], 1, location});
    }
  }
  return found;
}

bool Shader::isReadOnly(uint32_t set, uint32_t binding) const {
  for (const auto& [op, words] : instructions) {
    if (op != Op::Variable || decoration(words[1], Decoration::DescriptorSet) != set ||
        decoration(words[1], Decoration::Binding) != binding)
      continue;
    const Words onMember{definition(words[0]).words[2], 0, uint32_t(Decoration::NonWritable)};
    return decoration(words[1], Decoration::NonWritable) ||
           std::ranges::any_of(instructions, [&](const Instruction& other) {
             return other.op == Op::MemberDecorate && other.words == onMember;
           });
  }
  return false;
}

std::optional<uint32_t> Shader::decoration(Id target, Decoration kind) const {
  for (const auto& [op, words] : instructions) {
    if (op == Op::Decorate && words[0] == target && words[1] == uint32_t(kind)) return words.back();
  }
  return std::nullopt;
}

const Instruction& Shader::definition(Id id) const {
  for (const Instruction& instruction : instructions) {
    const auto& [op, words] = instruction;
    if ((declaresType(op) && words[0] == id) || (declaresValue(op) && words[1] == id)) return instruction;
  }
  giveUp("a shader uses a type or constant of a kind that the layer does not know");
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
  first(Op::EntryPoint)->words.push_back(id);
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
