#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace localread {

/// The checksum of zlib and PNG.
inline uint32_t crc32(const void* bytes, size_t size) {
  static constexpr auto kTable = [] {
    std::array<uint32_t, 256> table{};
    for (uint32_t byte = 0; byte < table.size(); ++byte) {
      uint32_t crc = byte;
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
      table[byte] = crc;
    }
    return table;
  }();
  uint32_t crc = ~0u;
  for (size_t at = 0; at < size; ++at) crc = (crc >> 8) ^ kTable[(crc ^ static_cast<const uint8_t*>(bytes)[at]) & 0xff];
  return ~crc;
}

}  // namespace localread
