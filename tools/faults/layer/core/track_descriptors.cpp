// Follows each way to write and to bind descriptors.
#include <cstring>

#include "intercept.h"

namespace faults {
namespace {

constexpr VkPipelineBindPoint kGraphics = VK_PIPELINE_BIND_POINT_GRAPHICS;

/// The slots of `count` descriptors, which run on into later bindings.
std::vector<Slot> slotsFrom(const SetLayout& layout, Slot first, uint32_t count) {
  std::vector<Slot> slots;
  uint32_t element = first.second;
  for (auto at = layout.bindings.find(first.first); at != layout.bindings.end() && slots.size() < count; ++at) {
    for (; element < at->second.count && slots.size() < count; ++element) slots.push_back({at->first, element});
    element -= std::min(element, at->second.count);
  }
  return slots;
}

/// `infoAt` gives the VkDescriptorImageInfo or VkDescriptorBufferInfo of each descriptor.
void noteWrite(DescriptorSet& set, Slot first, uint32_t count, VkDescriptorType type, Written written, auto infoAt) {
  const bool isImage = type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT || type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
  const auto slots = slotsFrom(set.layout, first, count);
  for (uint32_t place = 0; place < slots.size(); ++place) {
    Descriptor descriptor{.type = type, .written = written, .isOverflow = slots[place].first != first.first};
    if (isImage) std::memcpy(&descriptor.image, infoAt(place, true), sizeof(descriptor.image));
    if (type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)
      std::memcpy(&descriptor.buffer, infoAt(place, false), sizeof(descriptor.buffer));
    set.descriptors.insert_or_assign(slots[place], descriptor);
  }
}

void noteWrite(DescriptorSet& set, const VkWriteDescriptorSet& write) {
  noteWrite(set, {write.dstBinding, write.dstArrayElement}, write.descriptorCount, write.descriptorType,
            Written::Directly, [&](uint32_t place, bool isImage) -> const void* {
              if (isImage) return write.pImageInfo + place;
              return write.pBufferInfo + place;
            });
}

void noteTemplate(DescriptorSet& set, const UpdateTemplate& update, const void* data) {
  for (const VkDescriptorUpdateTemplateEntry& entry : update.entries) {
    noteWrite(set, {entry.dstBinding, entry.dstArrayElement}, entry.descriptorCount, entry.descriptorType,
              Written::ByTemplate, [&](uint32_t place, bool) {
                return static_cast<const char*>(data) + entry.offset + place * entry.stride;
              });
  }
}

void noteCopy(Objects& objects, const VkCopyDescriptorSet& copy) {
  const DescriptorSet& from = objects.sets[copy.srcSet];
  DescriptorSet& to = objects.sets[copy.dstSet];
  const auto sources = slotsFrom(from.layout, {copy.srcBinding, copy.srcArrayElement}, copy.descriptorCount);
  const auto targets = slotsFrom(to.layout, {copy.dstBinding, copy.dstArrayElement}, copy.descriptorCount);
  for (size_t place = 0; place < std::min(sources.size(), targets.size()); ++place) {
    if (!from.descriptors.contains(sources[place])) continue;
    Descriptor descriptor = from.descriptors.at(sources[place]);
    descriptor.written = Written::ByCopy;
    descriptor.isOverflow = targets[place].first != copy.dstBinding;
    to.descriptors.insert_or_assign(targets[place], descriptor);
  }
}

void noteSets(Gpu& gpu, VkPipelineLayout layout, uint32_t number, std::span<const VkDescriptorSet> sets,
              const uint32_t* offsets, bool isByMaintenance6) {
  for (const VkDescriptorSet handle : sets) {
    BoundSet& bound = gpu.sets[number++] = {Bound::AsSet, layout, isByMaintenance6, handle};
    for (const auto& [place, binding] : gpu.objects.sets[handle].layout.bindings) {
      if (binding.type != VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC &&
          binding.type != VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC)
        continue;
      bound.dynamicOffsets.insert(bound.dynamicOffsets.end(), offsets, offsets + binding.count);
      offsets += binding.count;
    }
  }
}

/// A push keeps the descriptors that it does not name.
DescriptorSet& pushedSet(Gpu& gpu, VkPipelineLayout layout, uint32_t number, bool isByMaintenance6) {
  const SetLayout& setLayout = gpu.objects.pipelineLayouts.at(layout).at(number);
  BoundSet& set = gpu.sets[number];
  if (set.bound != Bound::Pushed || set.contents.layout.handle != setLayout.handle) set = {Bound::Pushed};
  set.pipelineLayout = layout;
  set.isByMaintenance6 = isByMaintenance6;
  set.contents.layout = setLayout;
  return set.contents;
}

void noteOffsets(Gpu& gpu, VkPipelineLayout layout, uint32_t first, uint32_t count, const uint32_t* buffers,
                 const VkDeviceSize* offsets, bool isByMaintenance6) {
  for (uint32_t place = 0; place < count; ++place) {
    BoundSet& set = gpu.sets[first + place] = {Bound::FromBuffer, layout, isByMaintenance6};
    set.contents.layout = gpu.objects.pipelineLayouts.at(layout).at(first + place);
    set.address = gpu.descriptorBuffers.at(buffers[place]) + offsets[place];
  }
}

bool isForGraphics(const auto* info) { return info->stageFlags & VK_SHADER_STAGE_ALL_GRAPHICS; }

}  // namespace

const DescriptorSet& contentsOf(Gpu& gpu, const BoundSet& set) {
  return set.bound == Bound::AsSet ? gpu.objects.sets[set.handle] : set.contents;
}

INTERCEPT(VkResult, vkCreateDescriptorSetLayout, const VkDescriptorSetLayoutCreateInfo* info, Allocator allocator,
          VkDescriptorSetLayout* handle) {
  const VkResult result = CALL(gpu, vkCreateDescriptorSetLayout, info, allocator, handle);
  if (result != VK_SUCCESS) return result;
  SetLayout& layout = gpu.objects.setLayouts[*handle] = {*handle, {}};
  const auto* flags = findInChain<VkDescriptorSetLayoutBindingFlagsCreateInfo>(
      info->pNext, VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO);
  for (uint32_t place = 0; place < info->bindingCount; ++place) {
    const VkDescriptorSetLayoutBinding& given = info->pBindings[place];
    layout.bindings[given.binding] = {given.descriptorType, given.descriptorCount,
                                      flags && flags->bindingCount ? flags->pBindingFlags[place] : 0};
  }
  return result;
}

INTERCEPT(VkResult, vkCreatePipelineLayout, const VkPipelineLayoutCreateInfo* info, Allocator allocator,
          VkPipelineLayout* handle) {
  const VkResult result = CALL(gpu, vkCreatePipelineLayout, info, allocator, handle);
  if (result != VK_SUCCESS) return result;
  auto& layouts = gpu.objects.pipelineLayouts[*handle] = {};
  for (const auto set : items(info->pSetLayouts, info->setLayoutCount)) layouts.push_back(gpu.objects.setLayouts[set]);
  return result;
}

INTERCEPT(VkResult, vkCreateDescriptorUpdateTemplate, const VkDescriptorUpdateTemplateCreateInfo* info,
          Allocator allocator, VkDescriptorUpdateTemplate* handle) {
  const VkResult result = CALL(gpu, vkCreateDescriptorUpdateTemplate, info, allocator, handle);
  const auto entries = items(info->pDescriptorUpdateEntries, info->descriptorUpdateEntryCount);
  if (result == VK_SUCCESS)
    gpu.objects.templates[*handle] = {{entries.begin(), entries.end()}, info->pipelineBindPoint};
  return result;
}

INTERCEPT(VkResult, vkAllocateDescriptorSets, const VkDescriptorSetAllocateInfo* info, VkDescriptorSet* sets) {
  const VkResult result = CALL(gpu, vkAllocateDescriptorSets, info, sets);
  const auto* counts = findInChain<VkDescriptorSetVariableDescriptorCountAllocateInfo>(
      info->pNext, VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO);
  for (uint32_t place = 0; result == VK_SUCCESS && place < info->descriptorSetCount; ++place) {
    DescriptorSet& set = gpu.objects.sets[sets[place]] = {gpu.objects.setLayouts[info->pSetLayouts[place]], {}, {}};
    for (auto& [number, binding] : set.layout.bindings) {
      if (!(binding.flags & VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT)) continue;
      set.variableCount = binding.count = counts && counts->descriptorSetCount ? counts->pDescriptorCounts[place] : 0;
    }
  }
  return result;
}

INTERCEPT(void, vkUpdateDescriptorSets, uint32_t writeCount, const VkWriteDescriptorSet* writes, uint32_t copyCount,
          const VkCopyDescriptorSet* copies) {
  CALL(gpu, vkUpdateDescriptorSets, writeCount, writes, copyCount, copies);
  for (const VkWriteDescriptorSet& write : items(writes, writeCount)) noteWrite(gpu.objects.sets[write.dstSet], write);
  for (const VkCopyDescriptorSet& copy : items(copies, copyCount)) noteCopy(gpu.objects, copy);
}

INTERCEPT(void, vkUpdateDescriptorSetWithTemplate, VkDescriptorSet set, VkDescriptorUpdateTemplate update,
          const void* data) {
  CALL(gpu, vkUpdateDescriptorSetWithTemplate, set, update, data);
  noteTemplate(gpu.objects.sets[set], gpu.objects.templates.at(update), data);
}

INTERCEPT(void, vkGetDescriptorEXT, const VkDescriptorGetInfoEXT* info, size_t size, void* descriptor) {
  CALL(gpu, vkGetDescriptorEXT, info, size, descriptor);
  if (info->type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT) gpu.objects.inputDescriptorSize = size;
}

INTERCEPT(void, vkCmdBindDescriptorSets, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t first,
          uint32_t count, const VkDescriptorSet* sets, uint32_t offsetCount, const uint32_t* offsets) {
  RECORD(gpu, vkCmdBindDescriptorSets, point, layout, first, count, sets, offsetCount, offsets);
  if (point == kGraphics) noteSets(gpu, layout, first, items(sets, count), offsets, false);
}

INTERCEPT(void, vkCmdBindDescriptorSets2, const VkBindDescriptorSetsInfo* info) {
  RECORD(gpu, vkCmdBindDescriptorSets2, info);
  const auto sets = items(info->pDescriptorSets, info->descriptorSetCount);
  if (isForGraphics(info)) noteSets(gpu, info->layout, info->firstSet, sets, info->pDynamicOffsets, true);
}

INTERCEPT(void, vkCmdPushDescriptorSet, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t number,
          uint32_t count, const VkWriteDescriptorSet* writes) {
  RECORD(gpu, vkCmdPushDescriptorSet, point, layout, number, count, writes);
  if (point != kGraphics) return;
  for (const auto& write : items(writes, count)) noteWrite(pushedSet(gpu, layout, number, false), write);
}

INTERCEPT(void, vkCmdPushDescriptorSet2, const VkPushDescriptorSetInfo* info) {
  RECORD(gpu, vkCmdPushDescriptorSet2, info);
  if (!isForGraphics(info)) return;
  for (const auto& write : items(info->pDescriptorWrites, info->descriptorWriteCount))
    noteWrite(pushedSet(gpu, info->layout, info->set, true), write);
}

INTERCEPT(void, vkCmdPushDescriptorSetWithTemplate, VkDescriptorUpdateTemplate handle, VkPipelineLayout layout,
          uint32_t number, const void* data) {
  RECORD(gpu, vkCmdPushDescriptorSetWithTemplate, handle, layout, number, data);
  const UpdateTemplate& update = gpu.objects.templates.at(handle);
  if (update.point == kGraphics) noteTemplate(pushedSet(gpu, layout, number, false), update, data);
}

INTERCEPT(void, vkCmdPushDescriptorSetWithTemplate2, const VkPushDescriptorSetWithTemplateInfo* info) {
  RECORD(gpu, vkCmdPushDescriptorSetWithTemplate2, info);
  const UpdateTemplate& update = gpu.objects.templates.at(info->descriptorUpdateTemplate);
  if (update.point == kGraphics) noteTemplate(pushedSet(gpu, info->layout, info->set, true), update, info->pData);
}

INTERCEPT(void, vkCmdBindDescriptorBuffersEXT, uint32_t count, const VkDescriptorBufferBindingInfoEXT* infos) {
  RECORD(gpu, vkCmdBindDescriptorBuffersEXT, count, infos);
  for (uint32_t place = 0; place < count; ++place) gpu.descriptorBuffers[place] = infos[place].address;
}

INTERCEPT(void, vkCmdSetDescriptorBufferOffsetsEXT, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t first,
          uint32_t count, const uint32_t* buffers, const VkDeviceSize* offsets) {
  RECORD(gpu, vkCmdSetDescriptorBufferOffsetsEXT, point, layout, first, count, buffers, offsets);
  if (point == kGraphics) noteOffsets(gpu, layout, first, count, buffers, offsets, false);
}

INTERCEPT(void, vkCmdSetDescriptorBufferOffsets2EXT, const VkSetDescriptorBufferOffsetsInfoEXT* info) {
  RECORD(gpu, vkCmdSetDescriptorBufferOffsets2EXT, info);
  if (isForGraphics(info))
    noteOffsets(gpu, info->layout, info->firstSet, info->setCount, info->pBufferIndices, info->pOffsets, true);
}

}  // namespace faults
