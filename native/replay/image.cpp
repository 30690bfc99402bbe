#include "image.h"

#include <sstream>

namespace localread::replay {

ExpectedImage::Sign ExpectedImage::signNamed(const std::string& name) {
  if (name == "none") return Sign::None;
  if (name == "twos_complement") return Sign::TwosComplement;
  if (name == "magnitude") return Sign::Magnitude;
  throw std::runtime_error("expected.json is damaged: unknown sign \"" + name + '"');
}

ExpectedImage::ExpectedImage(const Json& description, Folder& folder)
    : name_(description.at("name")),
      buffer_(description.at("buffer")),
      offset_(description.at("offset")),
      width_(description.at("width")),
      height_(description.at("height")),
      layers_(description.at("layers")),
      samples_(description.at("samples")),
      texelBytes_(description.at("texelBytes")),
      bounds_(folder.bytes(description.at("bounds"))) {
  for (const Json& field : description.at("fields")) {
    fields_.push_back({field.at("offset"), field.at("bits"), signNamed(field.at("sign"))});
  }
  const auto fits = [&](const Field& field) {
    return field.bits >= 1 && field.bits <= 32 && uint64_t{field.offset} + field.bits <= 8u * texelBytes_;
  };
  if (fields_.empty() || !std::ranges::all_of(fields_, fits)) {
    throw std::runtime_error("expected.json is damaged: the fields of \"" + name_ + "\" do not fit its texels");
  }
  const size_t bytesPerTexel = 2 * sizeof(uint32_t) * fields_.size();
  texels_ = bounds_.size() / bytesPerTexel;
  if (bounds_.size() % bytesPerTexel != 0 || texels_ != uint64_t{width_} * height_ * layers_ * samples_) {
    throw std::runtime_error(description.at("bounds").get<std::string>() + " is damaged: it has the wrong size");
  }
}

int64_t ExpectedImage::Field::valueIn(const uint8_t* texel) const {
  int64_t code = 0;
  for (unsigned bit = 0; bit < bits; ++bit) code |= int64_t{texel[(offset + bit) / 8] >> (offset + bit) % 8 & 1} << bit;
  const int64_t signBit = int64_t{1} << (bits - 1);
  if (sign == Sign::None || code < signBit) return code;
  return sign == Sign::Magnitude ? signBit - code : code - 2 * signBit;
}

/// A float is shown as its sign and the rest of its bits.
std::string ExpectedImage::Field::show(int64_t value) const {
  if (sign != Sign::Magnitude) return std::to_string(value);
  std::ostringstream text;
  text << (value < 0 ? "-0x" : "0x") << std::hex << std::abs(value);
  return text.str();
}

std::pair<int64_t, int64_t> ExpectedImage::boundsOf(size_t texel, size_t field) const {
  const auto bound = [&](size_t side) {
    const uint32_t word = wordAt(bounds_, 2 * (texel * fields_.size() + field) + side);
    return fields_[field].sign == Sign::None ? int64_t{word} : int64_t{static_cast<int32_t>(word)};
  };
  return {bound(0), bound(1)};
}

bool ExpectedImage::isRight(size_t texel, const uint8_t* bytes) const {
  for (size_t field = 0; field < fields_.size(); ++field) {
    const auto [low, high] = boundsOf(texel, field);
    const int64_t value = fields_[field].valueIn(bytes);
    if (value < low || value > high) return false;
  }
  return true;
}

std::string ExpectedImage::describe(size_t texel, const uint8_t* bytes) const {
  const size_t slice = texel / width_ / height_;
  std::ostringstream text;
  text << '(' << texel % width_ << ", " << texel / width_ % height_ << ')';
  if (layers_ > 1) text << ", layer " << slice / samples_;
  if (samples_ > 1) text << ", sample " << slice % samples_;
  text << ": expected";
  for (size_t field = 0; field < fields_.size(); ++field) {
    const auto [low, high] = boundsOf(texel, field);
    text << ' ' << fields_[field].show(low) << (high == low ? "" : ".." + fields_[field].show(high));
  }
  text << ", got";
  for (const Field& field : fields_) text << ' ' << field.show(field.valueIn(bytes));
  return text.str();
}

std::optional<std::string> ExpectedImage::fault(const Execution& execution) const {
  const auto buffer = execution.readbacks.find(buffer_);
  if (buffer == execution.readbacks.end() || buffer->second.size() < offset_ + uint64_t{texels_} * texelBytes_) {
    throw std::runtime_error("expected.json is damaged: the plan does not read back all of \"" + name_ + '"');
  }
  size_t wrong = 0;
  std::string first;
  for (size_t texel = 0; texel < texels_; ++texel) {
    const uint8_t* bytes = buffer->second.data() + offset_ + texel * texelBytes_;
    if (!isRight(texel, bytes) && wrong++ == 0) first = describe(texel, bytes);
  }
  if (wrong == 0) return std::nullopt;
  return std::to_string(wrong) + " of " + std::to_string(texels_) + " texels of \"" + name_ + "\" differ, first at " +
         first;
}

}  // namespace localread::replay
