// Gives layouts the layer's set, shaders their new reads, and attachments the usage that those take.
#include "emulation.h"

namespace emulation {
namespace {

std::vector<VkDescriptorSetLayout> withOwnSet(const Device& device, const VkDescriptorSetLayout* given,
                                              uint32_t count) {
  if (count > kSet) giveUp("the emulation needs the last descriptor set for itself");
  std::vector<VkDescriptorSetLayout> layouts(given, given + count);
  layouts.resize(kSet, device.emptySetLayout);
  layouts.push_back(device.setLayout);
  return layouts;
}

}  // namespace

INTERCEPT(VkResult, vkCreatePipelineLayout, VkDevice handle, const VkPipelineLayoutCreateInfo* info,
          Allocator allocator, VkPipelineLayout* layout) {
  Device& device = deviceOf(handle);
  const auto sets = withOwnSet(device, info->pSetLayouts, info->setLayoutCount);
  VkPipelineLayoutCreateInfo real = *info;
  real.setLayoutCount = sets.size();
  real.pSetLayouts = sets.data();
  return ON_DEVICE(device, vkCreatePipelineLayout, &real, allocator, layout);
}

INTERCEPT(VkResult, vkCreateShaderModule, VkDevice handle, const VkShaderModuleCreateInfo* info, Allocator allocator,
          VkShaderModule* module) {
  const Words code = withoutTileReads(wordsOf(info->pCode, info->codeSize));
  VkShaderModuleCreateInfo real = *info;
  real.codeSize = std::span(code).size_bytes();
  real.pCode = code.data();
  return ON_DEVICE(deviceOf(handle), vkCreateShaderModule, &real, allocator, module);
}

INTERCEPT(VkResult, vkCreateShadersEXT, VkDevice handle, uint32_t count, const VkShaderCreateInfoEXT* infos,
          Allocator allocator, VkShaderEXT* shaders) {
  Device& device = deviceOf(handle);
  std::vector<VkShaderCreateInfoEXT> real(infos, infos + count);
  std::vector<Words> codes(count);
  std::vector<std::vector<VkDescriptorSetLayout>> sets(count);
  for (uint32_t at = 0; at < count; ++at) {
    codes[at] = withoutTileReads(wordsOf(infos[at].pCode, infos[at].codeSize));
    sets[at] = withOwnSet(device, infos[at].pSetLayouts, infos[at].setLayoutCount);
    real[at].codeSize = std::span(codes[at]).size_bytes();
    real[at].pCode = codes[at].data();
    real[at].setLayoutCount = sets[at].size();
    real[at].pSetLayouts = sets[at].data();
  }
  return ON_DEVICE(device, vkCreateShadersEXT, count, real.data(), allocator, shaders);
}

constexpr VkImageUsageFlags kUsageOfTiles =
    VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;

INTERCEPT(VkResult, vkCreateImage, VkDevice handle, const VkImageCreateInfo* info, Allocator allocator,
          VkImage* image) {
  Device& device = deviceOf(handle);
  VkImageCreateInfo real = *info;
  real.usage |= kUsageOfTiles;
  if (const VkResult failure = ON_DEVICE(device, vkCreateImage, &real, allocator, image)) return failure;
  real.pNext = nullptr;
  device.images[*image] = real;
  return VK_SUCCESS;
}

INTERCEPT(VkResult, vkCreateSwapchainKHR, VkDevice handle, const VkSwapchainCreateInfoKHR* info, Allocator allocator,
          VkSwapchainKHR* swapchain) {
  Device& device = deviceOf(handle);
  VkSwapchainCreateInfoKHR real = *info;
  real.imageUsage |= kUsageOfTiles;
  if (const VkResult failure = ON_DEVICE(device, vkCreateSwapchainKHR, &real, allocator, swapchain)) return failure;
  uint32_t count = 0;
  check(ON_DEVICE(device, vkGetSwapchainImagesKHR, *swapchain, &count, nullptr));
  std::vector<VkImage> images(count);
  check(ON_DEVICE(device, vkGetSwapchainImagesKHR, *swapchain, &count, images.data()));
  for (const VkImage image : images) device.images[image] = impliedImage(real);
  return VK_SUCCESS;
}

INTERCEPT(VkResult, vkCreateImageView, VkDevice handle, const VkImageViewCreateInfo* info, Allocator allocator,
          VkImageView* view) {
  Device& device = deviceOf(handle);
  if (const VkResult failure = ON_DEVICE(device, vkCreateImageView, info, allocator, view)) return failure;
  (device.views[*view] = *info).pNext = nullptr;
  return VK_SUCCESS;
}

INTERCEPT(void, vkDestroyImageView, VkDevice handle, VkImageView view, Allocator allocator) {
  Device& device = deviceOf(handle);
  const auto [first, last] = device.cleanups.equal_range(view);
  for (auto cleanup = last; cleanup != first;) (--cleanup)->second();
  device.cleanups.erase(view);
  ON_DEVICE(device, vkDestroyImageView, view, allocator);
}

void createLayouts(Device& device) {
  auto set = blank<VkDescriptorSetLayoutCreateInfo>(VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO);
  check(ON_DEVICE(device, vkCreateDescriptorSetLayout, &set, nullptr, &device.emptySetLayout));
  std::vector<VkDescriptorSetLayoutBinding> bindings;
  for (uint32_t binding = 0; binding < 2 * kSlots; ++binding) {
    bindings.push_back({binding, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1, VK_SHADER_STAGE_FRAGMENT_BIT, nullptr});
  }
  set.bindingCount = bindings.size();
  set.pBindings = bindings.data();
  check(ON_DEVICE(device, vkCreateDescriptorSetLayout, &set, nullptr, &device.setLayout));
  const auto layout = blank<VkPipelineLayoutCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
  check(on_vkCreatePipelineLayout(device.handle, &layout, nullptr, &device.layout));
}

void destroyLayouts(Device& device) {
  ON_DEVICE(device, vkDestroyPipelineLayout, device.layout, nullptr);
  ON_DEVICE(device, vkDestroyDescriptorSetLayout, device.setLayout, nullptr);
  ON_DEVICE(device, vkDestroyDescriptorSetLayout, device.emptySetLayout, nullptr);
}

}  // namespace emulation
