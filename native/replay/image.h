#pragma once

#include "folder.h"

namespace localread::replay {

/// Where an image lies in a plan's readbacks, and the bounds of its every channel. tools/repro/bounds.ts writes these.
class ExpectedImage {
 public:
  ExpectedImage(const Json& description, Folder& folder);

  /// How the image strays from its bounds, if it does.
  std::optional<std::string> fault(const Execution& execution) const;

 private:
  enum class Sign { None, TwosComplement, Magnitude };

  struct Field {
    unsigned offset;
    unsigned bits;
    Sign sign;

    int64_t valueIn(const uint8_t* texel) const;
    std::string show(int64_t value) const;
  };

  static Sign signNamed(const std::string& name);
  std::pair<int64_t, int64_t> boundsOf(size_t texel, size_t field) const;
  bool isRight(size_t texel, const uint8_t* bytes) const;
  std::string describe(size_t texel, const uint8_t* bytes) const;

  std::string name_;
  std::string buffer_;
  uint32_t offset_;
  uint16_t width_, height_, layers_, samples_, texelBytes_;
  std::vector<Field> fields_;
  const Bytes& bounds_;
  size_t texels_ = 0;
};

}  // namespace localread::replay
