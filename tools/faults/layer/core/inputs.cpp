// A tiler finds an input by its index. The real drivers use the descriptor, so the layer gives them other descriptors.
#include "inputs.h"

#include "damage.h"
#include "read_cache.h"
#include "scratch.h"

namespace faults {
namespace {

const Attachment* attachmentAt(const Pass& pass, const InputMap& map, uint32_t index, bool isInteger) {
  const uint32_t place = holderOf(map.colors, pass.colors.size(), index);
  if (place != kUnused && pass.colors[place].view.image) return &pass.colors[place];
  const Attachment* depth = map.depth == index && pass.depth.view.image ? &pass.depth : nullptr;
  const Attachment* stencil = map.stencil == index && pass.stencil.view.image ? &pass.stencil : nullptr;
  if (depth && stencil) return isInteger ? stencil : depth;
  return depth ? depth : stencil;
}

View viewToRead(Gpu& gpu, const Draw& draw, const InputVariable& variable, uint32_t element, const View& described) {
  const Attachment* attachment = attachmentAt(gpu.pass, draw.inputs, variable.index + element, variable.isInteger);
  View view = attachment ? attachment->view : described;
  Read read{variable,
            element,
            attachment,
            view,
            gpu.pass.lastWritten.contains(resourceOf(view)),
            bool(gpu.pipeline.ordered & view.aspects)};
  if (hooks().read) hooks().read(gpu, read);

  view = read.view;
  if (!read.isOrdered) view.image = cached(gpu, resourceOf(view)).image;
  if (read.displace) view = displaced(gpu, view, read.displace);
  if (read.isJunk) {
    view.image = makeTwin(gpu, resourceOf(view)).image;
    spoilImage(gpu, view.image, view.range());
  }
  return view;
}

/// Generated shaders bind a storage resource once to read it, and again to write it.
bool substituteStorage(Gpu& gpu, uint32_t set, uint32_t binding, Descriptor& descriptor) {
  const bool isImage = descriptor.type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
  if (!hooks().flush || (!isImage && descriptor.type != VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)) return false;
  View view = isImage ? gpu.objects.views.at(descriptor.image.imageView) : View();
  const Resource resource = isImage ? resourceOf(view) : Resource{.buffer = descriptor.buffer.buffer};
  startCaching(gpu, resource);
  if (!gpu.pipeline.fragment->isReadOnly(set, binding)) return false;
  view.image = cached(gpu, resource).image;
  if (isImage)
    descriptor.image.imageView = makeView(gpu, view);
  else
    descriptor.buffer.buffer = cached(gpu, resource).buffer;
  return true;
}

}  // namespace

std::map<uint32_t, DescriptorSet> substituteSets(Gpu& gpu, const Draw& draw) {
  std::map<uint32_t, DescriptorSet> substitutes;
  const std::vector<InputVariable> variables = gpu.pipeline.fragment->inputs();
  for (const auto& [number, bound] : gpu.sets) {
    DescriptorSet set = gpu.objects.sets[bound.handle];
    bool differs = false;
    for (auto& [slot, descriptor] : set.descriptors) {
      const auto [binding, element] = slot;
      differs |= substituteStorage(gpu, number, binding, descriptor);
      for (const InputVariable& variable : variables) {
        if (variable.set != number || variable.binding != binding) continue;
        const View described = gpu.objects.views.at(descriptor.image.imageView);
        const View view = viewToRead(gpu, draw, variable, element, described);
        if (view == described) continue;
        descriptor.image.imageView = makeView(gpu, view);
        differs = true;
      }
    }
    if (differs) substitutes[number] = set;
  }
  return substitutes;
}

}  // namespace faults
