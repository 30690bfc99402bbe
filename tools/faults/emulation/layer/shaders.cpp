// Turns the tile reads of a module into input attachment reads. The numbers are those of the SPIR-V specification.
#include <algorithm>

#include "emulation.h"

namespace emulation {
namespace {

constexpr Op kOpExtension{10}, kOpColorRead{4160}, kOpDepthRead{4161}, kOpStencilRead{4162};
constexpr uint32_t kColorCapability = 4166, kStencilCapability = 4168, kInputAttachmentCapability = 40;
constexpr uint32_t kNonCoherentColor = 4169, kNonCoherentDepth = 4170, kNonCoherentStencil = 4171;
constexpr uint32_t kEarlyFragmentTests = 9;
constexpr uint32_t kTileImageClass = 4172, kUniformConstantClass = 0;
constexpr uint32_t kTileImageDim = 4173, kSubpassDim = 6;
constexpr uint32_t kSampleOperand = 0x40;

bool isTileCapability(const Instruction& at) {
  return at.op == Op::Capability && at.words[0] >= kColorCapability && at.words[0] <= kStencilCapability;
}

std::optional<Id> sampleOf(const Instruction& at) {
  const size_t place = at.op == kOpColorRead ? 3 : 2;
  const bool isRead = at.op >= kOpColorRead && at.op <= kOpStencilRead;
  return isRead && at.words.size() > place ? std::optional(at.words[place]) : std::nullopt;
}

class Rewriter {
 public:
  explicit Rewriter(const Words& code) : shader_(code, "main") {}

  Words run() {
    if (std::ranges::none_of(shader_.instructions, isTileCapability)) return shader_.assemble();
    for (const Instruction& at : shader_.instructions) {
      if (at.op == Op::ExecutionMode) modes_.insert(at.words[1]);
      // A tile image's type does not say so, but the attachments of a pass have one sample count.
      if (sampleOf(at)) isMultisampled_ = true;
    }
    dropExtension();
    redeclareColors();
    shader_.rewrite({kOpColorRead, kOpDepthRead, kOpStencilRead},
                    [&](Instruction& read, std::vector<Instruction>& before) { replace(read, before); });
    if (isMode("tile_tests_run_early")) {
      insertBefore(Op::ExecutionMode, {Op::ExecutionMode, {shader_.entryPoint().words[1], kEarlyFragmentTests}});
    }
    return shader_.assemble();
  }

 private:
  void dropExtension() {
    std::erase_if(shader_.instructions, [](const Instruction& at) {
      if (at.op == Op::ExecutionMode) return at.words[1] >= kNonCoherentColor && at.words[1] <= kNonCoherentStencil;
      if (at.op != kOpExtension) return isTileCapability(at);
      return reinterpret_cast<const char*>(at.words.data()) == std::string_view("SPV_EXT_shader_tile_image");
    });
    shader_.instructions.insert(shader_.instructions.begin(), {Op::Capability, {kInputAttachmentCapability}});
  }

  void redeclareColors() {
    std::vector<Id> variables;
    for (auto& [op, words] : shader_.instructions) {
      if (op == Op::TypeImage && words[2] == kTileImageDim) {
        words[2] = kSubpassDim;
        words[5] = isMultisampled_;
      } else if (op == Op::TypePointer && words[1] == kTileImageClass) {
        words[1] = kUniformConstantClass;
      } else if (op == Op::Variable && words[2] == kTileImageClass) {
        words[2] = kUniformConstantClass;
        variables.push_back(words[1]);
      }
    }
    for (const Id variable : variables) {
      const uint32_t location = shader_.decoration(variable, Decoration::Location).value();
      const Words decoration{variable, uint32_t(Decoration::Location), location};
      std::erase_if(shader_.instructions,
                    [&](const auto& at) { return at.op == Op::Decorate && at.words == decoration; });
      bind(variable, location, kNonCoherentColor);
    }
  }

  void insertBefore(Op first, const Instruction& instruction) {
    shader_.instructions.insert(std::ranges::find(shader_.instructions, first, &Instruction::op), instruction);
  }

  void decorate(Id target, Decoration kind, uint32_t value) {
    insertBefore(Op::Decorate, {Op::Decorate, {target, uint32_t(kind), value}});
  }

  void bind(Id variable, uint32_t slot, uint32_t nonCoherentMode) {
    decorate(variable, Decoration::DescriptorSet, kSet);
    decorate(variable, Decoration::Binding, slot + (modes_.contains(nonCoherentMode) ? kSlots : 0));
    decorate(variable, Decoration::InputAttachmentIndex, slot);
  }

  Id addVariable(Id type) {
    const Id pointer = shader_.type(Op::TypePointer, {kUniformConstantClass, type});
    const Id variable = shader_.newId();
    insertBefore(Op::Function, {Op::Variable, {pointer, variable, kUniformConstantClass}});
    if (shader_.minorVersion() >= 4) const_cast<Instruction&>(shader_.entryPoint()).words.push_back(variable);
    return variable;
  }

  Id intType() { return shader_.type(Op::TypeInt, {32, 1}); }
  Id integer(uint32_t value) { return shader_.constant(Op::Constant, intType(), {value}); }

  Words readOperands(Id image, std::optional<Id> sample) {
    const Id pair = shader_.type(Op::TypeVector, {intType(), 2});
    const Id here = shader_.constant(Op::ConstantComposite, pair, {integer(0), integer(0)});
    if (!isMultisampled_) return {image, here};
    return {image, here, kSampleOperand, sample && !isMode("tile_reads_sample_0") ? *sample : integer(0)};
  }

  void replace(Instruction& read, std::vector<Instruction>& before) {
    const Id type = read.words[0], result = read.words[1];
    if (read.op == kOpColorRead) {
      Words words = readOperands(read.words[2], sampleOf(read));
      words.insert(words.begin(), {type, result});
      read = {Op::ImageRead, words};
      return;
    }
    const Id imageType = shader_.type(Op::TypeImage, {type, kSubpassDim, 0, 0, isMultisampled_, 2, 0});
    Id& variable = aspectVariables_[read.op];
    if (!variable) {
      variable = addVariable(imageType);
      if (read.op == kOpDepthRead) bind(variable, kDepthSlot, kNonCoherentDepth);
      if (read.op == kOpStencilRead) bind(variable, kStencilSlot, kNonCoherentStencil);
    }
    const Words operands = readOperands(shader_.emit(before, Op::Load, imageType, {variable}), sampleOf(read));
    const Id texel = shader_.emit(before, Op::ImageRead, shader_.type(Op::TypeVector, {type, 4}), operands);
    read = {Op::CompositeExtract, {type, result, texel, 0}};
  }

  Shader shader_;
  std::set<uint32_t> modes_;
  bool isMultisampled_ = false;
  std::map<Op, Id> aspectVariables_;
};

}  // namespace

Words withoutTileReads(const Words& code) { return Rewriter(code).run(); }

}  // namespace emulation
