#pragma once

#include "replay.h"

namespace localread::replay {

/// The files of a bundle, or those beside a file of plans. Each is checked as it is read, and read once.
class Folder {
 public:
  explicit Folder(std::filesystem::path path) : path_(std::move(path)) {}

  /// From now on, a file must have the CRC-32 that `checksums` gives for its name.
  void requireChecksums(Json checksums) { checksums_ = std::move(checksums); }

  const Bytes& bytes(const std::string& name);
  Json document(const std::string& name);
  /// The contents of the files that a plan's `blobs` names.
  Blobs blobsOf(const Json& plan);

 private:
  std::filesystem::path path_;
  std::optional<Json> checksums_;
  std::map<std::string, Bytes> files_;
};

/// Parses a JSON object, and refuses a `formatVersion` that this program does not know. `name` is for errors.
Json parseDocument(std::string_view text, const std::string& name);

/// A plan as Executor::run takes it.
std::string linesOf(Json plan);

/// Runs `read`, and blames the file for any member that is absent or of the wrong type.
template <class Read>
auto readingMembersOf(const std::string& name, Read read) {
  try {
    return read();
  } catch (const Json::exception& error) {
    throw std::runtime_error(name + " is damaged: " + error.what());
  }
}

/// The little-endian word at that index.
uint32_t wordAt(const Bytes& bytes, size_t index);

}  // namespace localread::replay
