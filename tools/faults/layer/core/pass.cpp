#include "pass.h"

#include <algorithm>

namespace faults {

bool Pass::controlsFeedback() const {
  // VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR, which the oldest supported headers lack.
  constexpr VkRenderingFlags kControlBit = 0x100;
  return flags & kControlBit;
}

size_t Pass::count(Event event) const { return std::ranges::count(events, event); }

bool Pass::hasSince(Event later, Event earlier) const {
  const auto start = std::find(events.rbegin(), events.rend(), earlier);
  return start != events.rend() && std::find(events.rbegin(), start, later) != start;
}

const Attachment* Pass::find(const Resource& resource) const {
  const auto found = std::ranges::find(attached, resource, [](const Attachment& at) { return resourceOf(at.view); });
  return found == attached.end() ? nullptr : &*found;
}

}  // namespace faults
