#include "substitution.h"

#include "scratch.h"

namespace faults {
namespace {

using SetSubstitutes = std::map<Slot, Substitute>;
using Undo = std::function<void()>;

VkWriteDescriptorSet writeOf(VkDescriptorSet set, Slot slot, const Descriptor& descriptor) {
  return {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
          nullptr,
          set,
          slot.first,
          slot.second,
          1,
          descriptor.type,
          &descriptor.image,
          &descriptor.buffer,
          nullptr};
}

void copySet(Gpu& gpu, VkDescriptorSet from, VkDescriptorSet to) {
  for (const auto& [number, binding] : gpu.objects.sets.at(from).layout.bindings) {
    const VkCopyDescriptorSet copy{
        VK_STRUCTURE_TYPE_COPY_DESCRIPTOR_SET, nullptr, from, number, 0, to, number, 0, binding.count};
    if (binding.count > 0) CALL(gpu, vkUpdateDescriptorSets, 0, nullptr, 1, &copy);
  }
}

/// The layer's set is filled at each submission, as the application may update its own until then.
Undo substituteSet(Gpu& gpu, uint32_t number, const BoundSet& bound, const SetSubstitutes& substitutes) {
  const VkDescriptorSet own = makeSet(gpu, gpu.objects.sets.at(bound.handle));
  gpu.whenSubmitted([&gpu, own, theirs = bound.handle, substitutes](const Submission& submission) {
    copySet(gpu, theirs, own);
    for (auto [slot, substitute] : substitutes) {
      if (substitute.isJunkIf && substitute.isJunkIf(submission))
        substitute.descriptor.image.imageView = substitute.junk;
      const VkWriteDescriptorSet write = writeOf(own, slot, substitute.descriptor);
      CALL(gpu, vkUpdateDescriptorSets, 1, &write, 0, nullptr);
    }
  });
  const auto bind = [&gpu, &bound, number](VkDescriptorSet set) {
    RECORD(gpu, vkCmdBindDescriptorSets, VK_PIPELINE_BIND_POINT_GRAPHICS, bound.pipelineLayout, number, 1, &set,
           bound.dynamicOffsets.size(), bound.dynamicOffsets.data());
  };
  bind(own);
  return [bind, &bound] { bind(bound.handle); };
}

Undo substitutePushed(Gpu& gpu, uint32_t number, const BoundSet& bound, Slot slot, const Descriptor& own) {
  const auto push = [&gpu, &bound, number, slot](const Descriptor& descriptor) {
    const VkWriteDescriptorSet write = writeOf(VK_NULL_HANDLE, slot, descriptor);
    RECORD(gpu, vkCmdPushDescriptorSet, VK_PIPELINE_BIND_POINT_GRAPHICS, bound.pipelineLayout, number, 1, &write);
  };
  push(own);
  return [push, theirs = bound.contents.descriptors.at(slot)] { push(theirs); };
}

/// Overwrites an input's descriptor in the application's buffer, and puts it back afterwards.
Undo substituteInBuffer(Gpu& gpu, const BoundSet& bound, Slot slot, const Descriptor& own) {
  const size_t size = gpu.objects.inputDescriptorSize;
  std::vector<char> bytes(size);
  const VkDescriptorGetInfoEXT info{
      VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT, nullptr, own.type, {.pInputAttachmentImage = &own.image}};
  CALL(gpu, vkGetDescriptorEXT, &info, size, bytes.data());

  VkDeviceSize offset;
  CALL(gpu, vkGetDescriptorSetLayoutBindingOffsetEXT, bound.contents.layout.handle, slot.first, &offset);
  const auto [start, buffer] = *std::prev(gpu.objects.buffersByAddress.upper_bound(bound.address));
  offset += bound.address - start + slot.second * size;
  const Resource theirs{.buffer = buffer};
  const Resource saved = makeLike(gpu, theirs);
  copyContents(gpu, theirs, saved, {});
  RECORD(gpu, vkCmdUpdateBuffer, buffer, offset, size, bytes.data());
  addFullBarrier(gpu);
  return [&gpu, theirs, saved] { copyContents(gpu, saved, theirs, {}); };
}

}  // namespace

void drawWithSubstitutes(Gpu& gpu, const Substitutes& substitutes, const std::function<void()>& draw) {
  std::vector<Undo> undos;
  for (const auto& [number, inSet] : substitutes) {
    const BoundSet& set = gpu.sets.at(number);
    if (set.bound == Bound::AsSet) undos.push_back(substituteSet(gpu, number, set, inSet));
    for (const auto& [slot, substitute] : inSet) {
      if (set.bound == Bound::Pushed) undos.push_back(substitutePushed(gpu, number, set, slot, substitute.descriptor));
      if (set.bound == Bound::FromBuffer) undos.push_back(substituteInBuffer(gpu, set, slot, substitute.descriptor));
    }
  }
  draw();
  for (; !undos.empty(); undos.pop_back()) undos.back()();
}

}  // namespace faults
