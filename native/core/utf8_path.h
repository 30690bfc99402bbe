// Paths are UTF-8 in plans, arguments and messages. Windows would take plain strings to be in its local code page.
#pragma once

#include <filesystem>
#include <string>

namespace localread {

inline std::filesystem::path pathFromUtf8(const std::string& text) { return std::u8string(text.begin(), text.end()); }

inline std::string utf8Of(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

}  // namespace localread
