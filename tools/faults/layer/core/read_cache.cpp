#include "read_cache.h"

#include <algorithm>

#include "scratch.h"

namespace faults {
namespace {

bool makesVisible(const Barrier& barrier, const Resource& resource, bool isAttachment) {
  const VkAccessFlags2 reads = isAttachment ? VK_ACCESS_2_INPUT_ATTACHMENT_READ_BIT
                                            : VK_ACCESS_2_SHADER_READ_BIT | VK_ACCESS_2_SHADER_STORAGE_READ_BIT;
  const bool isCovered = barrier.isGlobal || std::ranges::count(barrier.images, resource.image) > 0 ||
                         std::ranges::count(barrier.buffers, resource.buffer) > 0;
  return isCovered && barrier.dstAccess & (reads | VK_ACCESS_2_MEMORY_READ_BIT);
}

}  // namespace

void startCaching(Gpu& gpu, const Resource& resource) {
  if (!hooks().flush || !gpu.pass.canCache || gpu.pass.cache.contains(resource)) return;
  const Resource copy = gpu.pass.cache[resource] = makeLike(gpu, resource);
  copyContents(gpu, resource, copy, areaOf(gpu, resource.image));
}

void stopCaching(Gpu& gpu) {
  gpu.pass.canCache = false;
  gpu.pass.cache.clear();
}

Resource cached(Gpu& gpu, const Resource& resource) {
  return gpu.pass.cache.contains(resource) ? gpu.pass.cache.at(resource) : resource;
}

void flushCache(Gpu& gpu, const Barrier* barrier) {
  for (const auto& [resource, copy] : gpu.pass.cache) {
    const Attachment* attachment = gpu.pass.find(resource);
    if (barrier && !makesVisible(*barrier, resource, attachment)) continue;
    Flush flush{barrier, resource, attachment, attachment ? gpu.pass.area : areaOf(gpu, resource.image)};
    hooks().flush(gpu, flush);
    if (flush.isSkipped) continue;
    copyContents(gpu, resource, copy, flush.area, attachment ? attachment->view.baseLayer : 0, flush.layerMask);
  }
}

}  // namespace faults
