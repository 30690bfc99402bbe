// What the layer remembers of the application's objects.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "formats.h"
#include "maps.h"
#include "spirv.h"

namespace faults {

struct View {
  VkImage image = VK_NULL_HANDLE;
  VkImageViewType type = VK_IMAGE_VIEW_TYPE_2D;
  VkFormat format = VK_FORMAT_UNDEFINED;
  VkImageAspectFlags aspects = 0;
  uint32_t level = 0;
  uint32_t baseLayer = 0;
  uint32_t layers = 1;

  auto operator<=>(const View&) const = default;
  VkImageSubresourceRange range() const { return {aspects, level, 1, baseLayer, layers}; }
};

struct Descriptor {
  VkDescriptorType type;
  VkDescriptorImageInfo image;
  VkDescriptorBufferInfo buffer;
};

struct DescriptorSet {
  VkDescriptorSetLayout layout = VK_NULL_HANDLE;
  /// By binding and array element.
  std::map<std::pair<uint32_t, uint32_t>, Descriptor> descriptors;
};

/// The state that belongs to one colour attachment.
struct ColorState {
  VkBool32 blends = VK_FALSE;
  VkColorBlendEquationEXT equation{};
  VkColorComponentFlags mask = 0;
  VkBool32 isEnabled = VK_TRUE;
};
using ColorStates = std::array<ColorState, kMostColors>;

enum class Build { Monolithic, Libraries, OptimizedLibraries, ShaderObjects };

/// A graphics pipeline or a library. With shader objects, the dynamic state commands fill one in.
struct Pipeline {
  Build build = Build::Monolithic;
  std::shared_ptr<const Shader> fragment;
  Maps maps;
  /// What the fragment shader library was given, though it does not own that state.
  std::optional<Slots> locationsOfShaderLibrary;
  /// The maps of the first pipeline that was made with this fragment shader and this VkPipelineCache.
  Maps firstInCache;
  std::vector<VkFormat> formats;
  VkFormat depthFormat = VK_FORMAT_UNDEFINED;
  ColorStates colors;
  bool hasDynamicColors = false;
  bool alphaToCoverage = false;
  bool writesDepth = false;
  bool testsDepth = false;
  bool writesStencil = false;
  bool testsStencil = false;
  /// The aspects that it reads in rasterization order.
  VkImageAspectFlags ordered = 0;

  bool isLinked() const { return build == Build::Libraries || build == Build::OptimizedLibraries; }
};

struct Subpass {
  /// Places in the render pass's attachments, or kUnused.
  std::vector<uint32_t> colors;
  uint32_t depthStencil = kUnused;
  std::vector<uint32_t> preserved;
  uint32_t viewMask = 0;
};

struct RenderPass {
  std::vector<VkAttachmentDescription2> attachments;
  std::vector<Subpass> subpasses;
};

/// An entry outlives its object, until the handle is used again.
struct Objects {
  std::map<VkImage, VkImageCreateInfo> images;
  std::map<VkImageView, View> views;
  std::map<VkBuffer, VkBufferCreateInfo> buffers;
  std::map<VkDescriptorSet, DescriptorSet> sets;
  std::map<VkShaderModule, std::shared_ptr<const Shader>> modules;
  std::map<VkShaderEXT, std::shared_ptr<const Shader>> shaders;
  std::map<VkPipeline, Pipeline> pipelines;
  std::map<VkPipelineCache, std::map<const Shader*, Maps>> caches;
  std::map<VkRenderPass, RenderPass> renderPasses;
  std::map<VkFramebuffer, std::vector<VkImageView>> framebuffers;
};

}  // namespace faults
