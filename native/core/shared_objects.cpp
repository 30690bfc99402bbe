#include "shared_objects.h"

namespace localread {
namespace {

/// Roughly the bytes that the driver and the layer hold for an object.
size_t costOf(const Object& object) {
  if (object.type() == "VkPipeline" || object.type() == "VkShaderEXT") return 768 * 1024;
  if (object.type() == "VkShaderModule") return 128 * 1024;
  return 8 * 1024 + static_cast<size_t>(object.memorySize());
}

/// An image does so if it cannot be wiped.
bool holdsPlanState(const Object& object) {
  const std::string_view type = object.type();
  if (type == "VkImage") return object.hostBytes().empty();
  return type == "VkCommandBuffer" || type == "VkDescriptorSet" || type == "VkEvent" || type == "VkQueryPool" ||
         type == "VkSemaphore";
}

}  // namespace

Object::Pointer SharedObjects::find(const std::string& id) {
  const auto found = byId_.find(id);
  if (found == byId_.end()) return nullptr;
  touch(*found->second->object);
  return found->second->object;
}

void SharedObjects::offer(const std::string& id, const Object::Pointer& object) {
  const auto isKept = [&](const Object::Pointer& parent) { return byObject_.contains(parent.get()); };
  if (holdsPlanState(*object) || !std::ranges::all_of(object->parents(), isKept)) return;
  const Position position = entries_.insert(entries_.end(), {id, object});
  byId_.emplace(position->id, position);
  byObject_.emplace(object.get(), position);
  cost_ += costOf(*object);
  touch(*object);
}

void SharedObjects::trim(size_t budget) {
  while (cost_ > budget) {
    const Entry& oldest = entries_.front();
    cost_ -= costOf(*oldest.object);
    byId_.erase(oldest.id);
    byObject_.erase(oldest.object.get());
    entries_.pop_front();
  }
}

void SharedObjects::touch(const Object& object) {
  entries_.splice(entries_.end(), entries_, byObject_.at(&object));
  for (const Object::Pointer& parent : object.parents()) touch(*parent);
}

}  // namespace localread
