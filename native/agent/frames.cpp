#include "frames.h"

#include <cstring>

#include "core/crc32.h"

namespace localread::agent {
namespace {

/// The core insists on a little-endian machine, so these are the bytes on the link.
struct Header {
  uint32_t magic;
  FrameKind kind;
  uint16_t length;
  uint32_t sequence;
  uint32_t payloadChecksum;
  uint32_t headerChecksum;
};
static_assert(sizeof(Header) == kHeaderBytes);

constexpr uint32_t kMagic = 0xfa524cf5;

uint32_t checksumOf(const Header& header) { return crc32(&header, offsetof(Header, headerChecksum)); }

}  // namespace

void FrameWriter::send(FrameKind kind, std::string_view payload) {
  const std::lock_guard lock(mutex_);
  write(kind, payload);
}

bool FrameWriter::sendUnlessBusy(FrameKind kind) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock) write(kind, "");
  return lock.owns_lock();
}

void FrameWriter::write(FrameKind kind, std::string_view payload) {
  char frame[kHeaderBytes + kLargestPayload];
  const size_t length = payload.copy(frame + kHeaderBytes, kLargestPayload);
  Header header{kMagic, kind, static_cast<uint16_t>(length), sequence_++, crc32(payload.data(), length), 0};
  header.headerChecksum = checksumOf(header);
  std::memcpy(frame, &header, kHeaderBytes);
  if (!writeAll(stream_, frame, kHeaderBytes + length)) isBroken_ = true;
}

Status::Input FrameReader::read(std::string& payload) {
  Header header;
  if (!readExactly(&header, sizeof header)) return Status::kEnded;
  if (header.magic != kMagic || header.headerChecksum != checksumOf(header) || header.kind != FrameKind::Data ||
      header.sequence != sequence_++ || header.length > kLargestPayload) {
    return Status::kGarbled;
  }
  payload.resize(header.length);
  if (!readExactly(payload.data(), payload.size())) return Status::kEnded;
  return crc32(payload.data(), payload.size()) == header.payloadChecksum ? Status::kOpen : Status::kGarbled;
}

bool FrameReader::readExactly(void* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const size_t count = readSome(stream_, static_cast<char*>(bytes) + done, size - done);
    if (count == 0) return false;
    done += count;
  }
  return true;
}

}  // namespace localread::agent
