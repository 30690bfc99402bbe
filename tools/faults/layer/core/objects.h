// What the layer remembers of the application's objects.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "descriptors.h"
#include "draw_state.h"
#include "formats.h"
#include "shader_facts.h"

namespace faults {

struct View {
  VkImage image = VK_NULL_HANDLE;
  VkImageViewType type = VK_IMAGE_VIEW_TYPE_2D;
  VkFormat format = VK_FORMAT_UNDEFINED;
  VkImageAspectFlags aspects = 0;
  uint32_t level = 0;
  uint32_t baseLayer = 0;
  uint32_t layers = 1;
  bool hasOwnUsage = false;
  /// The aspect of the plane that it shows, if its image has several. `aspects` is then colour.
  VkImageAspectFlags plane = 0;

  auto operator<=>(const View&) const = default;
  VkImageSubresourceRange range() const { return {plane ? plane : aspects, level, 1, baseLayer, layers}; }
};

/// What wrote an image last, outside the present pass.
enum class Filled { Never, ByCopy, ByClear, ByPass, ByResolve };

struct Image : VkImageCreateInfo {
  bool hasFormatList = false;
  /// It belongs to a swapchain, or is bound to the memory of one.
  bool isPresentable = false;
  Filled filled = Filled::Never;

  /// The slices of a 3D image count as layers.
  uint32_t layersAt(uint32_t level) const {
    return imageType == VK_IMAGE_TYPE_3D ? std::max(extent.depth >> level, 1u) : arrayLayers;
  }
  VkExtent2D extentAt(uint32_t level) const {
    return {std::max(extent.width >> level, 1u), std::max(extent.height >> level, 1u)};
  }
};

struct ShaderModule {
  Words code;
  /// By the name of the entry point.
  std::map<std::string, std::shared_ptr<const FragmentShader>> fragments{};
};

/// How the shaders of a draw were put together.
enum class Build { Monolithic, Libraries, OptimizedLibraries, ShaderObjects };

/// A graphics pipeline or a library. With shader objects, all of its state is dynamic.
struct Pipeline : DrawState {
  Build build = Build::Monolithic;
  VkGraphicsPipelineLibraryFlagsEXT parts = 0;
  VkPipelineCreateFlags2 flags = 0;
  VkShaderStageFlags stages = 0;
  std::set<VkDynamicState> dynamicStates;
  std::shared_ptr<const FragmentShader> fragment = noShader();
  bool shadesSamples = false;
  bool isSpecialized = false;
  /// Whether its fragment shader was created without the attachments' formats.
  bool isCompiledWithoutFormats = false;
  Maps maps;
  /// What the fragment shader library was given, though it does not own that state.
  std::optional<ColorMap> locationsOfShaderLibrary;
  /// The maps of the first pipeline that was made with this fragment shader and this VkPipelineCache.
  Maps firstInCache;
  std::vector<VkFormat> formats;
  VkFormat depthFormat = VK_FORMAT_UNDEFINED;
  bool hasDynamicColors = false;
  /// The aspects that it reads in rasterization order.
  VkImageAspectFlags ordered = 0;

  bool isLinked() const { return build == Build::Libraries || build == Build::OptimizedLibraries; }
  bool isDynamic(VkDynamicState state) const { return build == Build::ShaderObjects || dynamicStates.contains(state); }

  static std::shared_ptr<const FragmentShader> noShader() {
    static const auto kNone = std::make_shared<const FragmentShader>();
    return kNone;
  }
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

struct History;

/// What a driver knows about a draw only once its commands are submitted.
struct Submission {
  /// The whole of the draw's pass.
  const History* pass = nullptr;
  /// How often the primary has been submitted before.
  uint32_t earlier = 0;
  bool isSubmit2 = false;
  /// 0 in a primary, 1 in its secondaries, and so on.
  uint32_t nesting = 0;
  VkCommandBufferUsageFlags usage = 0;
};

using SubmissionWork = std::function<void(const Submission&)>;

struct CommandBuffer {
  bool isSecondary = false;
  VkCommandBufferUsageFlags usage = 0;
  /// The pass that was open while this secondary was recorded.
  std::shared_ptr<History> continued{};
  std::vector<VkCommandBuffer> executed{};
  std::vector<std::pair<std::shared_ptr<History>, SubmissionWork>> atSubmission{};
  uint32_t submissions = 0;
};

/// An entry outlives its object, until the handle is used again.
struct Objects {
  std::map<VkImage, Image> images;
  /// What the images of each are like.
  std::map<VkSwapchainKHR, Image> swapchains;
  std::map<VkImageView, View> views;
  std::map<VkBuffer, VkBufferCreateInfo> buffers;
  std::map<VkDeviceAddress, VkBuffer> buffersByAddress;
  std::map<VkDescriptorSetLayout, SetLayout> setLayouts;
  std::map<VkPipelineLayout, std::vector<SetLayout>> pipelineLayouts;
  std::map<VkDescriptorUpdateTemplate, UpdateTemplate> templates;
  std::map<VkDescriptorSet, DescriptorSet> sets;
  size_t inputDescriptorSize = 0;
  std::map<VkShaderModule, ShaderModule> modules;
  std::map<VkShaderEXT, std::shared_ptr<const FragmentShader>> shaders;
  std::map<VkPipeline, Pipeline> pipelines;
  std::map<VkPipelineCache, std::map<const FragmentShader*, Maps>> caches;
  std::map<VkQueryPool, VkQueryType> queryPools;
  std::map<VkCommandBuffer, CommandBuffer> commandBuffers;
  std::map<VkRenderPass, RenderPass> renderPasses;
  std::map<VkFramebuffer, std::vector<VkImageView>> framebuffers;
};

}  // namespace faults
