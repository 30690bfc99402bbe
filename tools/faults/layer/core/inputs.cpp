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

bool isSameSubresource(const View& first, const View& second) {
  return resourceOf(first) == resourceOf(second) && first.level == second.level && first.baseLayer == second.baseLayer;
}

/// Null if the layer cannot see it: it is in a descriptor buffer, or is yet to be written.
const Descriptor* descriptorAt(Gpu& gpu, const BoundSet& set, Slot slot) {
  const Descriptors& descriptors = contentsOf(gpu, set).descriptors;
  return descriptors.contains(slot) ? &descriptors.at(slot) : nullptr;
}

std::optional<Read> readOf(Gpu& gpu, const Draw& draw, const InputVariable& variable, uint32_t element) {
  const BoundSet& set = gpu.sets.at(variable.set);
  const Descriptor* descriptor = descriptorAt(gpu, set, {variable.binding, element});
  const Attachment* attachment = attachmentAt(gpu.pass, draw.inputs, variable.index + element, variable.isInteger);
  const bool isDescribed = descriptor && descriptor->image.imageView;
  if (!isDescribed && (!attachment || set.bound == Bound::Pushed)) return std::nullopt;

  Read read{.variable = variable, .element = element, .attachment = attachment, .set = &set};
  read.binding = contentsOf(gpu, set).layout.bindings.at(variable.binding);
  read.descriptor = descriptor ? *descriptor : Descriptor{VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT};
  if (set.bound == Bound::FromBuffer) read.descriptor.written = Written::IntoBuffer;
  if (isDescribed) read.described = gpu.objects.views.at(descriptor->image.imageView);
  if (set.bound == Bound::FromBuffer) {
    // A valid descriptor names what the application's own map does.
    const auto* named = attachmentAt(gpu.pass, gpu.commanded.inputs, variable.index + element, variable.isInteger);
    if (named) read.described = named->view;
  }
  read.view = !attachment || isSameSubresource(attachment->view, read.described) ? read.described : attachment->view;
  read.isFeedback = gpu.pass.lastWritten.contains(resourceOf(read.view));
  read.isOrdered = gpu.pipeline.ordered & read.view.aspects;
  return read;
}

View junkLike(Gpu& gpu, View view) {
  view.image = makeLike(gpu, resourceOf(view)).image;
  spoilImage(gpu, view.image, {view.aspects, view.level, 1, 0, VK_REMAINING_ARRAY_LAYERS});
  return view;
}

View partlyStale(Gpu& gpu, View view, VkRect2D area) {
  const Resource current = resourceOf(view);
  if (!gpu.pass.memory.contains(current)) return view;
  const Resource copy = makeLike(gpu, current);
  copyContents(gpu, current, copy, areaOf(gpu, view.image));
  copyContents(gpu, gpu.pass.memory.at(current), copy, area);
  view.image = copy.image;
  return view;
}

View viewToRead(Gpu& gpu, const Read& read) {
  if (read.isJunk) return junkLike(gpu, read.view);
  View view = read.view;
  if (!read.isOrdered) view.image = cached(gpu, resourceOf(view)).image;
  if (read.staleArea) view = partlyStale(gpu, view, *read.staleArea);
  return read.displace ? displaced(gpu, view, read.displace) : view;
}

void substituteInputs(Gpu& gpu, const Draw& draw, Substitutes& substitutes) {
  for (Read& read : readsOf(gpu, draw)) {
    if (hooks().read) hooks().read(gpu, read);
    const View view = viewToRead(gpu, read);
    if (!read.isJunkIf && (view == read.described || !read.described.image)) continue;
    Substitute substitute{{VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, {VK_NULL_HANDLE, makeView(gpu, view), kAnyLayout}}};
    if (read.isJunkIf) substitute = {substitute.descriptor, read.isJunkIf, makeView(gpu, junkLike(gpu, view))};
    substitutes[read.variable.set].insert_or_assign({read.variable.binding, read.element}, substitute);
  }
}

/// Generated shaders bind a storage resource once to read it, and again to write it.
void substituteStorage(Gpu& gpu, uint32_t number, Slot slot, Descriptor descriptor, Substitutes& substitutes) {
  const bool isImage = descriptor.type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
  if (!isImage && descriptor.type != VK_DESCRIPTOR_TYPE_STORAGE_BUFFER) return;
  View view = isImage ? gpu.objects.views[descriptor.image.imageView] : View();
  const Resource resource = isImage ? resourceOf(view) : Resource{.buffer = descriptor.buffer.buffer};
  if (!resource.image && !resource.buffer) return;
  startCaching(gpu, resource);
  if (!gpu.pipeline.fragment->readOnlyStorage.contains({number, slot.first})) return;
  view.image = cached(gpu, resource).image;
  if (isImage)
    descriptor.image.imageView = makeView(gpu, view);
  else
    descriptor.buffer.buffer = cached(gpu, resource).buffer;
  substitutes[number].insert_or_assign(slot, Substitute{descriptor});
}

}  // namespace

std::vector<Read> readsOf(Gpu& gpu, const Draw& draw) {
  std::vector<Read> reads;
  for (const InputVariable& variable : gpu.pipeline.fragment->inputs) {
    if (!gpu.sets.contains(variable.set)) continue;
    const auto& bindings = contentsOf(gpu, gpu.sets.at(variable.set)).layout.bindings;
    const uint32_t count = bindings.contains(variable.binding) ? bindings.at(variable.binding).count : 0;
    for (uint32_t element = 0; element < std::min(count, variable.length); ++element) {
      if (auto read = readOf(gpu, draw, variable, element)) reads.push_back(*read);
    }
  }
  return reads;
}

Substitutes substitutesFor(Gpu& gpu, const Draw& draw) {
  Substitutes substitutes;
  substituteInputs(gpu, draw, substitutes);
  if (!hooks().flush) return substitutes;
  for (const auto& [number, set] : gpu.sets) {
    for (const auto& [slot, descriptor] : contentsOf(gpu, set).descriptors)
      substituteStorage(gpu, number, slot, descriptor, substitutes);
  }
  return substitutes;
}

}  // namespace faults
