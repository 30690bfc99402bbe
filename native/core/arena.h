#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>
#include <vector>

namespace localread {

/// Memory for the arguments of one call.
class Arena {
 public:
  /// Zeroed, and aligned for any Vulkan type.
  std::byte* allocate(size_t size) {
    size = (size / kAlignment + 1) * kAlignment;
    while (current_ < blocks_.size() && blocks_[current_].used + size > blocks_[current_].bytes.size()) ++current_;
    if (current_ == blocks_.size()) blocks_.push_back({std::vector<std::byte>(std::max(size, kBlockSize)), 0});
    Block& block = blocks_[current_];
    std::byte* start = block.bytes.data() + block.used;
    block.used += size;
    std::memset(start, 0, size);
    return start;
  }

  /// Takes everything back and fills it with junk, which exposes a driver that keeps a pointer past its call.
  void scramble() {
    for (Block& block : blocks_) {
      std::memset(block.bytes.data(), 0xCD, block.used);
      block.used = 0;
    }
    current_ = 0;
  }

  /// All that is in use, or nothing if that does not lie in one piece.
  std::span<const std::byte> contents() const {
    if (blocks_.empty() || current_ > 0) return {};
    return std::span(blocks_[0].bytes).first(blocks_[0].used);
  }

  /// Puts earlier contents back at their old address, so that the pointers among them hold again.
  std::byte* restore(std::span<const std::byte> earlier) {
    std::ranges::copy(earlier, blocks_[0].bytes.begin());
    blocks_[0].used = earlier.size();
    return blocks_[0].bytes.data();
  }

 private:
  static constexpr size_t kAlignment = 8;
  static constexpr size_t kBlockSize = 64 * 1024;

  struct Block {
    std::vector<std::byte> bytes;
    size_t used;
  };
  std::vector<Block> blocks_;
  size_t current_ = 0;
};

}  // namespace localread
