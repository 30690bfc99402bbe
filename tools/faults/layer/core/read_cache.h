// A cache between what a pass writes and what its shaders read. It exists only for a fault with a `flush` hook.
#pragma once

#include "fault.h"

namespace faults {

/// Starts to cache a resource at its present contents, unless it is cached already.
void startCaching(Gpu& gpu, const Resource& resource);
/// For the rest of the pass, shaders see every write at once.
void stopCaching(Gpu& gpu);
/// The copy that shaders see, or else the resource itself.
Resource cached(Gpu& gpu, const Resource& resource);
/// Flushes what a barrier makes visible or, with no barrier, what the load operations have written.
void flushCache(Gpu& gpu, const Barrier* barrier);

}  // namespace faults
