// The fixed-function state of a draw, which comes from its pipeline or from commands.
#pragma once

#include <array>

#include "maps.h"

namespace faults {

/// The state that belongs to one colour attachment.
struct ColorState {
  VkBool32 blends = VK_FALSE;
  VkColorBlendEquationEXT equation{};
  VkColorComponentFlags mask = 0;
  VkBool32 isEnabled = VK_TRUE;
};
using ColorStates = std::array<ColorState, kMostColors>;

/// Each row has a command with one argument, its dynamic state, and the member of DrawState that it sets.
#define SIMPLE_DYNAMIC_STATES(ROW)                                                     \
  ROW(vkCmdSetPrimitiveTopology, PRIMITIVE_TOPOLOGY, topology)                         \
  ROW(vkCmdSetPrimitiveRestartEnable, PRIMITIVE_RESTART_ENABLE, restartsPrimitives)    \
  ROW(vkCmdSetRasterizerDiscardEnable, RASTERIZER_DISCARD_ENABLE, discardsPrimitives)  \
  ROW(vkCmdSetCullMode, CULL_MODE, cullMode)                                           \
  ROW(vkCmdSetPolygonModeEXT, POLYGON_MODE_EXT, polygonMode)                           \
  ROW(vkCmdSetDepthBiasEnable, DEPTH_BIAS_ENABLE, biasesDepth)                         \
  ROW(vkCmdSetDepthClampEnableEXT, DEPTH_CLAMP_ENABLE_EXT, clampsDepth)                \
  ROW(vkCmdSetDepthTestEnable, DEPTH_TEST_ENABLE, testsDepth)                          \
  ROW(vkCmdSetDepthWriteEnable, DEPTH_WRITE_ENABLE, writesDepth)                       \
  ROW(vkCmdSetDepthCompareOp, DEPTH_COMPARE_OP, depthCompare)                          \
  ROW(vkCmdSetStencilTestEnable, STENCIL_TEST_ENABLE, testsStencil)                    \
  ROW(vkCmdSetRasterizationSamplesEXT, RASTERIZATION_SAMPLES_EXT, samples)             \
  ROW(vkCmdSetAlphaToCoverageEnableEXT, ALPHA_TO_COVERAGE_ENABLE_EXT, alphaToCoverage) \
  ROW(vkCmdSetAlphaToOneEnableEXT, ALPHA_TO_ONE_ENABLE_EXT, alphaToOne)                \
  ROW(vkCmdSetLogicOpEnableEXT, LOGIC_OP_ENABLE_EXT, hasLogicOp)

struct DrawState {
  bool hasVertexAttributes = false;
  VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
  VkBool32 restartsPrimitives = VK_FALSE;

  VkBool32 discardsPrimitives = VK_FALSE;
  VkCullModeFlags cullMode = 0;
  VkPolygonMode polygonMode = VK_POLYGON_MODE_FILL;
  VkBool32 biasesDepth = VK_FALSE;
  VkBool32 clampsDepth = VK_FALSE;
  uint32_t viewportCount = 1;
  VkViewport viewport{};
  VkRect2D scissor{};

  VkBool32 testsDepth = VK_FALSE;
  VkBool32 writesDepth = VK_FALSE;
  VkCompareOp depthCompare = VK_COMPARE_OP_ALWAYS;
  VkBool32 testsStencil = VK_FALSE;
  bool writesStencil = false;

  VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
  VkSampleMask sampleMask = ~0u;
  VkBool32 alphaToCoverage = VK_FALSE;
  VkBool32 alphaToOne = VK_FALSE;
  VkBool32 hasLogicOp = VK_FALSE;
  ColorStates colors;
};

struct Gpu;

/// Fills in the dynamic parts of `gpu.pipeline`, for a draw.
void applyDynamicState(Gpu& gpu);

}  // namespace faults
