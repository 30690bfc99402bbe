// Mistakes and conditions that several faults share.
#pragma once

#include <algorithm>
#include <bit>

#include "core/damage.h"
#include "core/fault.h"

namespace faults {

/// Gives each attachment the state of the attachment whose index equals its location.
template <class Value>
void indexByLocation(Draw& draw, Value ColorState::* member) {
  const ColorStates given = draw.colors;
  for (size_t place = 0; place < draw.count; ++place) {
    if (draw.locations[place] < draw.count) draw.colors[place].*member = given[draw.locations[place]].*member;
  }
}

inline bool isRemapped(const Gpu& gpu) { return gpu.commanded.locations != kIdentity; }

inline bool continuesInSecondary(const Gpu& gpu) { return gpu.secondary && gpu.secondary->continuesPass; }

inline bool usesShaderObjects(const Gpu& gpu) { return gpu.pipeline.build == Build::ShaderObjects; }

inline uint32_t samplesOf(Gpu& gpu) {
  return gpu.pass.attached.empty() ? 1u : uint32_t(gpu.objects.images[gpu.pass.attached[0].view.image].samples);
}

inline bool isMultisampled(Gpu& gpu) { return samplesOf(gpu) > 1; }

/// These three are false for an input that is not attached.
inline bool isColor(const Read& read) { return read.attachment && read.view.aspects == kColor; }
inline bool isDepth(const Read& read) { return read.attachment && read.view.aspects == kDepth; }
inline bool isStencil(const Read& read) { return read.attachment && read.view.aspects == kStencil; }

/// A barrier's flush of an attachment with one of these aspects.
inline bool flushesAttachment(const Flush& flush, VkImageAspectFlags aspects = kColor | kDepth | kStencil) {
  return flush.barrier && flush.attachment && flush.resource.aspect & aspects;
}

/// Inside a pass, spoils the attachments that meet a condition.
inline void spoilEach(Gpu& gpu, auto condition) {
  for (const Attachment& attachment : gpu.pass.attached) {
    if (condition(attachment)) spoilInPass(gpu, attachment);
  }
}

/// Outside a pass, spoils the render area of the attachments that meet a condition.
inline void spoilAreaOfEach(Gpu& gpu, auto condition) {
  for (const Attachment& attachment : gpu.pass.attached) {
    if (condition(attachment)) spoilArea(gpu, attachment.view, gpu.pass.area);
  }
}

/// Whether a dynamic pass has ended for good.
inline bool hasEnded(const Gpu& gpu) { return !gpu.pass.object && !gpu.pass.suspends(); }

inline bool hasNoLocation(const Gpu& gpu, const Attachment& attachment) {
  return attachment.view.aspects == kColor && gpu.commanded.locations[attachment.place] == kUnused;
}

/// Redirects a read to a colour attachment, if there is one at that place.
inline void readColor(const Gpu& gpu, Read& read, uint32_t place) {
  if (place < gpu.pass.colors.size() && gpu.pass.colors[place].view.image) read.view = gpu.pass.colors[place].view;
}

inline void shiftRead(Read& read, VkOffset2D by) {
  if (by.x || by.y) read.displace = [=](Texel at) { return Texel{at.x - by.x, at.y - by.y, at.layer}; };
}

inline Texel inFirstLayer(Texel at) { return {at.x, at.y, 0}; }

/// For a driver that cannot fall back on the descriptor of an attached image when its map lacks the index.
inline void junkIfUnmapped(Gpu& gpu, Read& read) {
  read.isJunk = !read.attachment && gpu.pass.find(resourceOf(read.view));
}

/// For a fault that needs the read cache, but flushes it correctly.
inline void flushCorrectly(Gpu&, Flush&) {}

}  // namespace faults
