#include "folder.h"

#include <cstring>
#include <fstream>

#include "core/crc32.h"

namespace localread::replay {
namespace {

constexpr int kFormatVersion = 1;
constexpr uintmax_t kLargestFile = uintmax_t{1} << 30;
/// The JSON library copies and prints by recursion.
constexpr int kDeepestNesting = 64;

/// Whether the instructions fill the module exactly, up to the end of a function. Drivers assume as much.
bool isWholeSpirv(const Bytes& bytes) {
  constexpr uint32_t kMagic = 0x07230203, kFunctionEnd = 0x00010038;
  constexpr size_t kHeaderWords = 5;
  const size_t words = bytes.size() / 4;
  if (bytes.size() % 4 != 0 || words <= kHeaderWords || wordAt(bytes, 0) != kMagic) return false;
  size_t at = kHeaderWords;
  while (at < words && wordAt(bytes, at) >> 16 != 0) at += wordAt(bytes, at) >> 16;
  return at == words && wordAt(bytes, words - 1) == kFunctionEnd;
}

Bytes readFile(const std::filesystem::path& file) {
  std::error_code error;
  const uintmax_t size = std::filesystem::file_size(file, error);
  if (error) throw std::runtime_error("cannot read " + utf8Of(file) + ": " + error.message());
  if (size > kLargestFile) throw std::runtime_error(utf8Of(file) + " is larger than 1 GiB");
  Bytes bytes(size);
  if (!std::ifstream(file, std::ios::binary).read(reinterpret_cast<char*>(bytes.data()), bytes.size())) {
    throw std::runtime_error("cannot read " + utf8Of(file));
  }
  return bytes;
}

}  // namespace

uint32_t wordAt(const Bytes& bytes, size_t index) {
  uint32_t word;
  std::memcpy(&word, bytes.data() + sizeof word * index, sizeof word);
  return word;
}

Json parseDocument(std::string_view text, const std::string& name) {
  return readingMembersOf(name, [&] {
    Json document = Json::parse(text, [&](int depth, Json::parse_event_t, Json&) {
      if (depth > kDeepestNesting) throw std::runtime_error(name + " is damaged: it nests too deeply");
      return true;
    });
    if (document.at("formatVersion") == kFormatVersion) return document;
    throw std::runtime_error(name + " has formatVersion " + document.at("formatVersion").dump() +
                             ", and this replayer reads " + std::to_string(kFormatVersion) +
                             ". Build the replayer that came with it.");
  });
}

std::string linesOf(Json plan) {
  std::string calls;
  for (const Json& call : plan.at("calls")) calls += '\n' + call.dump();
  for (const char* member : {"calls", "blobs", "name"}) plan.erase(member);
  return plan.dump() + calls;
}

const Bytes& Folder::bytes(const std::string& name) {
  if (const auto found = files_.find(name); found != files_.end()) return found->second;
  const std::filesystem::path relative = pathFromUtf8(name);
  if (relative.has_root_path() || std::ranges::count(relative, "..") > 0) {
    throw std::runtime_error(name + " lies outside " + utf8Of(path_));
  }
  Bytes contents = readFile(path_ / relative);
  if (checksums_ && !(checksums_->contains(name) && checksums_->at(name) == crc32(contents.data(), contents.size()))) {
    throw std::runtime_error(name + " is damaged: it does not match its checksum in bundle.json. " +
                             "If you changed it on purpose, pass --edited.");
  }
  if (name.ends_with(".spv") && !isWholeSpirv(contents)) {
    throw std::runtime_error(name + " is damaged: it is not a whole SPIR-V module");
  }
  return files_[name] = std::move(contents);
}

Json Folder::document(const std::string& name) {
  const Bytes& text = bytes(name);
  return parseDocument({reinterpret_cast<const char*>(text.data()), text.size()}, name);
}

Blobs Folder::blobsOf(const Json& plan) {
  Blobs blobs;
  for (const auto& [name, file] : plan.at("blobs").items()) blobs.emplace(name, bytes(file));
  return blobs;
}

}  // namespace localread::replay
