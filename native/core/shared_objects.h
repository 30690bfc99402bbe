#pragma once

#include <list>

#include "object.h"

namespace localread {

/// The objects that one device keeps between plans, by id, within a memory budget.
class SharedObjects {
 public:
  /// Null if it is not kept. Finding an object counts as using it.
  Object::Pointer find(const std::string& id);
  /// Keeps the object, unless it holds state of its plan or was made from an object that is not kept.
  void offer(const std::string& id, const Object::Pointer& object);
  /// Drops the least recently used until the rest cost at most `budget` bytes.
  void trim(size_t budget);
  size_t cost() const { return cost_; }

 private:
  struct Entry {
    std::string id;
    Object::Pointer object;
  };
  using Position = std::list<Entry>::iterator;

  void touch(const Object& object);

  /// Oldest first. A parent always stands after its children, so none is dropped while a child is kept.
  std::list<Entry> entries_;
  std::unordered_map<std::string_view, Position> byId_;
  std::unordered_map<const Object*, Position> byObject_;
  size_t cost_ = 0;
};

}  // namespace localread
