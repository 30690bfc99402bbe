// The pass that is being recorded, and what has happened in it.
#pragma once

#include "history.h"

namespace faults {

/// One aspect of an attached image. `view.image` is null for an unused one.
struct Attachment {
  View view;
  VkRenderingAttachmentInfo info = blank<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
  /// The attachment index, for colour. With a render pass object, the index among all of its attachments.
  uint32_t place = kUnused;
  bool hasFeedbackFlag = false;
  View resolveTarget;
};

enum class Event { Begin, Locations, Inputs, Bind, ColorState, Draw, Barrier, Clear, Secondary };

/// A resumed pass keeps everything here but `flags` and `events`.
struct Pass {
  /// Null for dynamic rendering.
  const RenderPass* object = nullptr;
  uint32_t subpass = 0;
  VkRenderingFlags flags = 0;
  VkRect2D area{};
  uint32_t layers = 1;
  uint32_t viewMask = 0;
  /// The driver keeps the samples where the layer cannot copy them.
  bool rendersToSingleSample = false;
  /// With a render pass object, these three are those of the subpass.
  std::vector<Attachment> colors;
  Attachment depth;
  Attachment stencil;
  /// Every aspect of every attachment that has a view.
  std::vector<Attachment> attached;

  std::shared_ptr<History> history = std::make_shared<History>();
  /// The commands since it began or resumed. A hook runs before its own command is added.
  std::vector<Event> events;
  bool lastBarrierHasAccess = true;
  /// What draws and clears have written: ever, and the latest of them alone.
  std::set<Resource> written;
  std::set<Resource> lastWritten;
  /// The part of `written` that no query, count or state can have stopped.
  std::set<Resource> surelyWritten;
  /// The copies that shaders read in place of the resources, if the fault has a `flush` hook.
  std::map<Resource, Resource> cache;
  bool canCache = true;
  /// Copies of the attachments from before the load operations, if the fault asks for them.
  std::map<Resource, Resource> memory;

  bool isResumed() const { return flags & VK_RENDERING_RESUMING_BIT; }
  bool suspends() const { return flags & VK_RENDERING_SUSPENDING_BIT; }
  /// Whether feedback is allowed only on the attachments that have `hasFeedbackFlag` (maintenance10).
  bool controlsFeedback() const;
  size_t count(Event event) const;
  /// Whether there has been a `later` event since the last `earlier` one, which must have happened.
  bool hasSince(Event later, Event earlier) const;
  const Attachment* find(const Resource& resource) const;
};

}  // namespace faults
