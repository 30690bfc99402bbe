#include "rounding.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace faults {
namespace {

/// Arithmetic on the host, for clear values.
struct OnHost {
  float number(float value) { return value; }
  float add(float a, float b) { return a + b; }
  float multiply(float a, float b) { return a * b; }
  float divide(float a, float b) { return a / b; }
  float floor(float a) { return std::floor(a); }
  float ceil(float a) { return std::ceil(a); }
  float power(float a, float b) { return std::pow(a, b); }
  float clamp(float a, float low, float high) { return std::clamp(a, low, high); }
  float ifLess(float a, float b, float then, float otherwise) { return a < b ? then : otherwise; }
  float keepBits(float a, uint32_t mask) { return std::bit_cast<float>(std::bit_cast<uint32_t>(a) & mask); }
};

/// The same arithmetic as SPIR-V, for outputs.
struct InShader {
  Shader& shader;
  std::vector<Instruction>& code;
  Id real = shader.type(Op::TypeFloat, {32});

  Id number(float value) { return shader.constant(Op::Constant, real, {std::bit_cast<uint32_t>(value)}); }
  Id add(Id a, Id b) { return shader.emit(code, Op::FAdd, real, {a, b}); }
  Id multiply(Id a, Id b) { return shader.emit(code, Op::FMul, real, {a, b}); }
  Id divide(Id a, Id b) { return shader.emit(code, Op::FDiv, real, {a, b}); }
  Id floor(Id a) { return glsl({8, a}); }
  Id ceil(Id a) { return glsl({9, a}); }
  Id power(Id a, Id b) { return glsl({26, a, b}); }
  Id clamp(Id a, Id low, Id high) { return glsl({43, a, low, high}); }
  Id ifLess(Id a, Id b, Id then, Id otherwise) {
    const Id isLess = shader.emit(code, Op::FOrdLessThan, shader.type(Op::TypeBool, {}), {a, b});
    return shader.emit(code, Op::Select, real, {isLess, then, otherwise});
  }
  Id keepBits(Id a, uint32_t mask) {
    const Id word = shader.type(Op::TypeInt, {32, 0});
    const Id bits = shader.emit(code, Op::Bitcast, word, {a});
    return shader.emit(code, Op::Bitcast, real,
                       {shader.emit(code, Op::BitwiseAnd, word, {bits, shader.constant(Op::Constant, word, {mask})})});
  }
  /// An instruction of GLSL.std.450, by number, and its operands.
  Id glsl(Words operands) {
    operands.insert(operands.begin(), shader.glslImport());
    return shader.emit(code, Op::ExtInst, real, operands);
  }
};

/// A value that is already whole stays as it is.
auto fartherWhole(auto& math, auto value) {
  const auto below = math.floor(value);
  return math.ifLess(value, math.add(below, math.number(0.5f)), math.ceil(value), below);
}

auto fartherNormalised(auto& math, auto value, float lowest, float largestCode) {
  const auto scaled = math.multiply(math.clamp(value, math.number(lowest), math.number(1)), math.number(largestCode));
  return math.divide(fartherWhole(math, scaled), math.number(largestCode));
}

auto fartherSrgb(auto& math, auto value) {
  const auto n = [&](float constant) { return math.number(constant); };
  const auto linear = math.clamp(value, n(0), n(1));
  const auto curved = math.add(math.multiply(math.power(linear, n(1 / 2.4f)), n(1.055f)), n(-0.055f));
  const auto encoded = math.ifLess(linear, n(0.0031308f), math.multiply(linear, n(12.92f)), curved);
  const auto code = fartherNormalised(math, math.ifLess(linear, n(1), encoded, n(1)), 0, 255);
  const auto straightened = math.power(math.divide(math.add(code, n(0.055f)), n(1.055f)), n(2.4f));
  return math.ifLess(code, n(0.04045f), math.divide(code, n(12.92f)), straightened);
}

auto fartherFloat(auto& math, auto value, int mantissaBits) {
  constexpr uint32_t kExponent = 0x7f800000;
  const auto leadingBit = math.clamp(math.keepBits(value, kExponent), math.number(0x1p-14f), math.number(0x1p15f));
  const auto step = math.multiply(leadingBit, math.number(std::ldexp(1.0f, -mantissaBits)));
  return math.multiply(fartherWhole(math, math.divide(value, step)), step);
}

/// Components of more than 16 bits are left alone, as 32-bit arithmetic could not name their neighbours.
template <class Value>
Value farther(auto& math, Value value, const FormatInfo& format, uint32_t component) {
  const uint32_t bits = format.bits[component];
  if (bits == 0 || bits > 16 || format.isInteger()) return value;
  if (format.numeric == "SFLOAT") return fartherFloat(math, value, 10);
  if (format.numeric == "UFLOAT") return fartherFloat(math, value, bits - 5);
  if (format.numeric == "SNORM") return fartherNormalised(math, value, -1, (1 << (bits - 1)) - 1);
  if (format.numeric == "SRGB" && component < 3) return fartherSrgb(math, value);
  return fartherNormalised(math, value, 0, (1 << bits) - 1);
}

VkFormat formatBehind(const Shader& shader, const Pipeline& pipeline, const OutputVariable& output) {
  if (shader.decoration(output.id, Decoration::BuiltIn) == uint32_t(BuiltIn::FragDepth)) return pipeline.depthFormat;
  if (output.location == kUnused || shader.decoration(output.id, Decoration::Index) == 1u) return VK_FORMAT_UNDEFINED;
  const uint32_t place = holderOf(pipeline.maps.locations, pipeline.formats.size(), output.location);
  return place == kUnused ? VK_FORMAT_UNDEFINED : pipeline.formats[place];
}

void roundOutput(Shader& shader, std::vector<Instruction>& code, const OutputVariable& output,
                 const FormatInfo& format) {
  InShader math{shader, code};
  const Id value = shader.emit(code, Op::Load, output.type, {output.id});
  const uint32_t first = shader.decoration(output.id, Decoration::Component).value_or(0);
  Words parts;
  for (uint32_t component = 0; component < output.width; ++component) {
    const Id part = output.width == 1 ? value : shader.emit(code, Op::CompositeExtract, math.real, {value, component});
    parts.push_back(farther(math, part, format, first + component));
  }
  code.push_back(
      {Op::Store,
       {output.id, output.width == 1 ? parts[0] : shader.emit(code, Op::CompositeConstruct, output.type, parts)}});
}

}  // namespace

void roundOutputsAway(Shader& shader, const Pipeline& pipeline) {
  const Id main = shader.entryPoint().words[1];
  Id function = 0;
  shader.rewrite({Op::Function, Op::Return}, [&](Instruction& instruction, std::vector<Instruction>& before) {
    if (instruction.op == Op::Function) function = instruction.words[1];
    if (instruction.op != Op::Return || function != main) return;
    for (const OutputVariable& output : pipeline.fragment->outputs) {
      const Instruction& scalar = shader.definition(output.scalarType);
      if (scalar.op != Op::TypeFloat || scalar.words[1] != 32) continue;
      roundOutput(shader, before, output, describe(formatBehind(shader, pipeline, output)));
    }
  });
}

void roundClearValueAway(VkFormat format, VkClearValue& value) {
  OnHost math;
  const FormatInfo info = describe(format);
  // Depth is the first component, and the only one with bits.
  for (uint32_t component = 0; component < 4 && !info.isInteger(); ++component) {
    if (info.bits[component])
      value.color.float32[component] = farther(math, value.color.float32[component], info, component);
  }
}

}  // namespace faults
