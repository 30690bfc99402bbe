// The commands, structures and constants whose mere use needs something of the device.
import { FEATURES, type FeatureName } from '../../plan/features';
import type { Needs } from '../../plan/needs';

/** Each pattern is tried on every name in a plan. needs.test.ts checks against vk.xml that none is missing. */
const FEATURES_OF_NAMES: [RegExp, ...FeatureName[]][] = [
  [/RenderingAttachmentLocation|RenderingInputAttachmentInd|_RENDERING_LOCAL_READ$/, 'dynamicRenderingLocalRead'],
  [/^VK_BLEND_FACTOR_\w*SRC1/, 'dualSrcBlend'],
  [/^VK_SHADER_STAGE_GEOMETRY|_WITH_ADJACENCY$/, 'geometryShader'],
  [/^VK_SHADER_STAGE_TESSELLATION|_PATCH_LIST$/, 'tessellationShader'],
  [/^VK_SHADER_STAGE_MESH|^vkCmdDrawMesh/, 'meshShader'],
  [/^VK_SHADER_STAGE_TASK/, 'taskShader'],
  [/^VK_POLYGON_MODE_(LINE|POINT)/, 'fillModeNonSolid'],
  [/^VK_IMAGE_VIEW_TYPE_CUBE_ARRAY/, 'imageCubeArray'],
  [/^VK_IMAGE_CREATE_SPARSE_BINDING/, 'sparseBinding'],
  [/^VK_IMAGE_CREATE_SPARSE_RESIDENCY/, 'sparseResidencyImage2D'],
  [/_HANDLE_TYPE_OPAQUE_FD/, 'VK_KHR_external_memory_fd'],
  [/^VK_IMAGE_CREATE_SPARSE_ALIASED/, 'sparseResidencyAliased'],
  [/^VK_QUERY_CONTROL_PRECISE/, 'occlusionQueryPrecise'],
  [/^VK_QUERY_TYPE_PIPELINE_STATISTICS/, 'pipelineStatisticsQuery'],
  [/^VK_QUERY_TYPE_PRIMITIVES_GENERATED/, 'primitivesGeneratedQuery'],
  [/^vkCmdDraw(Indexed)?IndirectCount|^vkCmdDrawMeshTasksIndirectCount/, 'drawIndirectCount'],
  [/^VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND/, 'descriptorBindingPartiallyBound'],
  [/^VK_DESCRIPTOR_BINDING_VARIABLE/, 'descriptorBindingVariableDescriptorCount'],
  [/^VK_DESCRIPTOR_BINDING_UPDATE_UNUSED/, 'descriptorBindingUpdateUnusedWhilePending'],
  [/^VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND/, 'descriptorBindingStorageBufferUpdateAfterBind'],
  [/^VK_DESCRIPTOR_TYPE_INLINE_UNIFORM/, 'inlineUniformBlock'],
  [/^VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE/, 'accelerationStructure'],
  [/_ALLOW_VARYING_SUBGROUP_SIZE|RequiredSubgroupSize/, 'subgroupSizeControl'],
  [/_REQUIRE_FULL_SUBGROUPS/, 'computeFullSubgroups'],
  [/^VK_QUERY_TYPE_MESH/, 'meshShaderQueries'],
  [/^VK_LINE_RASTERIZATION_MODE_BRESENHAM/, 'bresenhamLines'],
  [/^VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH/, 'smoothLines'],
  [/^VK_DESCRIPTOR_TYPE_MUTABLE|^VK_DESCRIPTOR_\w+_HOST_ONLY/, 'mutableDescriptorType'],
  [/^VK_FRAMEBUFFER_CREATE_IMAGELESS/, 'imagelessFramebuffer'],
  [/^VK_IMAGE_LAYOUT_(DEPTH|STENCIL)_(ATTACHMENT|READ_ONLY)_OPTIMAL/, 'separateDepthStencilLayouts'],
  [/^VK_SEMAPHORE_TYPE_TIMELINE/, 'timelineSemaphore'],
  [/_SHADER_DEVICE_ADDRESS_BIT/, 'bufferDeviceAddress'],
  [/_(FAIL_ON_PIPELINE_COMPILE_REQUIRED|EARLY_RETURN_ON_FAILURE)_BIT/, 'pipelineCreationCacheControl'],
  [/^VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST/, 'robustImageAccess'],
  [/^VkPipelineRobustness/, 'pipelineRobustness'],
  [/_NO_PROTECTED_ACCESS_BIT/, 'pipelineProtectedAccess'],
  [/^VkGraphicsPipelineLibrary|^VkPipelineLibrary|_INDEPENDENT_SETS/, 'graphicsPipelineLibrary'],
  [/^vkCreateShaders|^vkCmdBindShaders/, 'shaderObject'],
  [/ColorWrite(Enable|CreateInfo)|_COLOR_WRITE_ENABLE/, 'colorWriteEnable'],
  [/_BLEND_STATE_CREATE_RASTERIZATION_ORDER|_ORDER_ATTACHMENT_COLOR_ACCESS/, 'rasterizationOrderColorAttachmentAccess'],
  [/_ORDER_ATTACHMENT_DEPTH_ACCESS/, 'rasterizationOrderDepthAttachmentAccess'],
  [/_ORDER_ATTACHMENT_STENCIL_ACCESS/, 'rasterizationOrderStencilAttachmentAccess'],
  [/_HOST_TRANSFER_BIT|^vkTransitionImageLayout/, 'hostImageCopy'],
  [/^VK_FORMAT_(A8_UNORM|A1B5G5R5)|Flags2CreateInfo|^vkCmdBindIndexBuffer2|^VkShaderModuleCreateInfo/, 'maintenance5'],
  [/^vkCmd(BindDescriptorSets|PushConstants|PushDescriptorSet|\w+DescriptorBuffer\w+)(WithTemplate)?2/, 'maintenance6'],
  // Vulkan 1.4 did not take these over with the rest.
  [/^vkCmd\w+DescriptorBuffer\w+2EXT/, 'VK_KHR_maintenance6'],
  [/^VK_RENDERING_CONTENTS_INLINE/, 'maintenance7'],
  [/_CONCURRENT_ACCESS_CONTROL_BIT|^VkRenderingAttachmentFlagsInfo/, 'maintenance10'],
  [/_PUSH_DESCRIPTOR|^vkCmdPushDescriptorSet/, 'pushDescriptor'],
  [/_DESCRIPTOR_BUFFER_BIT|DescriptorBuffer(?!Info)/, 'descriptorBuffer'],
  [/^vkWriteResourceDescriptors/, 'descriptorHeap', 'maintenance5'],
  [/GeneratedCommands|IndirectCommandsLayout|_INDIRECT_BINDABLE/, 'deviceGeneratedCommands', 'maintenance5'],
  [/ConditionalRendering/, 'conditionalRendering'],
  [/TransformFeedback|_TRANSFORM_FEEDBACK|QueryIndexed|IndirectByteCount/, 'transformFeedback'],
  [/^VkPipelineRasterizationStateStream/, 'geometryStreams'],
  [/CustomResolve|_(CUSTOM_RESOLVE|FRAGMENT_REGION|RESOLVE_MODE_CUSTOM)_BIT/, 'customResolve'],
  [/(Pipeline|Set)FragmentShadingRate|_STATE_FRAGMENT_SHADING_RATE/, 'pipelineFragmentShadingRate'],
  [/FragmentShadingRateAttachment|_FRAGMENT_SHADING_RATE_ATTACHMENT/, 'attachmentFragmentShadingRate'],
  [/FragmentDensityMap|_FRAGMENT_DENSITY_MAP|_SUBSAMPLED_BIT/, 'fragmentDensityMap'],
  [/_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT/, 'fragmentDensityMapDynamic'],
  [/FragmentDensityMapOffset|_FRAGMENT_DENSITY_MAP_OFFSET_BIT|^vkCmdEndRendering2EXT/, 'fragmentDensityMapOffset'],
  [/DiscardRectangle|_DISCARD_RECTANGLE/, 'VK_EXT_discard_rectangles'],
  [/SampleLocations|_SAMPLE_LOCATIONS/, 'VK_EXT_sample_locations'],
  [/Conservative|_CONSERVATIVE_/, 'VK_EXT_conservative_rasterization'],
  [/^vkCmdWriteBufferMarker/, 'VK_AMD_buffer_marker'],
  [/_TILING_DRM_FORMAT_MODIFIER/, 'VK_EXT_image_drm_format_modifier'],
  [/^VkDepthBiasRepresentation|^vkCmdSetDepthBias2/, 'depthBiasControl'],
  [/^VK_DEPTH_BIAS_REPRESENTATION_FLOAT/, 'floatRepresentation'],
  [/^VK_DEPTH_BIAS_REPRESENTATION_\w+_FORCE_UNORM/, 'leastRepresentableValueForceUnormRepresentation'],
  [/DepthClamp(Control|Range)/, 'depthClampControl'],
  [/^VkImageAlignmentControl/, 'imageAlignmentControl'],
  [/^VkImageCompressionControl/, 'imageCompressionControl'],
  [/^VkImageViewMinLod/, 'minLod'],
  [/^VkMultiviewPerViewRenderAreas/, 'multiviewPerViewRenderAreas'],
  [/_CAPTURE_DATA_BIT/, 'pipelineBinaries'],
  [/_CAPTURE_(STATISTICS|INTERNAL_REPRESENTATIONS)_BIT/, 'pipelineExecutableInfo'],
  [/ModuleIdentifier/, 'shaderModuleIdentifier'],
  [/^vkCreateSwapchain|_LAYOUT_PRESENT_SRC/, 'VK_KHR_swapchain'],
  [/^VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT/, 'VK_KHR_swapchain_mutable_format'],
  [/^vkCmd\w+DebugUtilsLabel|^VkDebugUtils/, 'VK_EXT_debug_utils'],
  [/^vkCmdDebugMarker/, 'VK_EXT_debug_marker'],
  [/^vkCmdDrawMulti/, 'multiDraw'],
  [/^VK_INDEX_TYPE_UINT8/, 'indexTypeUint8'],
  [/^VK_ATTACHMENT_LOAD_OP_NONE/, 'loadStoreOpNone'],
  [/_ATTACHMENT_FEEDBACK_LOOP_(BIT|OPTIMAL)|^VK_DEPENDENCY_FEEDBACK_LOOP/, 'attachmentFeedbackLoopLayout'],
  [/_ATTACHMENT_FEEDBACK_LOOP_ENABLE|FeedbackLoopEnable/, 'attachmentFeedbackLoopDynamicState'],
  [/RenderToSingleSampled|_RENDER_TO_SINGLE_SAMPLED/, 'multisampledRenderToSingleSampled'],
  [/_2D_VIEW_COMPATIBLE_BIT/, 'image2DViewOf3D'],
  [/ColorBlendAdvanced|_READ_NONCOHERENT_BIT/, 'VK_EXT_blend_operation_advanced'],
  [/^VkPipelineRasterizationDepthClip|^vkCmdSetDepthClipEnable/, 'depthClipEnable'],
  [/^VkPipelineViewportDepthClipControl|^vkCmdSetDepthClipNegative/, 'depthClipControl'],
  [/ProvokingVertex/, 'provokingVertexLast'],
  [/^VkPipelineRasterizationLineState|^vkCmdSetLine(Rasterization|Stipple)/, 'rectangularLines'],
  [/^VkPipelineVertexInputDivisor/, 'vertexAttributeInstanceRateDivisor'],
  [/^VK_DYNAMIC_STATE_VERTEX_INPUT_EXT/, 'vertexInputDynamicState'],
  [/^VK_DYNAMIC_STATE_LOGIC_OP_EXT/, 'extendedDynamicState2LogicOp'],
  [/^VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS/, 'extendedDynamicState2PatchControlPoints'],
];

/** Limits and properties that must be at least 1. */
const LIMITS_OF_NAMES: [RegExp, string][] = [
  [/_COMBINER_OP_(MIN|MAX|MUL)/, 'fragmentShadingRateNonTrivialCombinerOps'],
  [/^vkCmdSetSampleLocationsEXT/, 'variableSampleLocations'],
  [/_MODE_UNDERESTIMATE/, 'primitiveUnderestimation'],
  [/^vkCmdWriteTimestamp/, 'timestampComputeAndGraphics'],
  [/^vkCmdDrawIndirectByteCount/, 'transformFeedbackDraw'],
  [/^VK_QUERY_TYPE_TRANSFORM_FEEDBACK/, 'transformFeedbackQueries'],
];

const PORTABILITY_OF_NAMES: [RegExp, string][] = [
  [/^vkCreateEvent/, 'events'],
  [/_TOPOLOGY_TRIANGLE_FAN/, 'triangleFans'],
  [/^VK_POLYGON_MODE_POINT/, 'pointPolygons'],
  [/^VK_BLEND_FACTOR_\w*CONSTANT_ALPHA/, 'constantAlphaColorBlendFactors'],
  [/^VK_COMPONENT_SWIZZLE_(?!IDENTITY)/, 'imageViewFormatSwizzle'],
  [/_2D_(ARRAY|VIEW)_COMPATIBLE_BIT/, 'imageView2DOn3DImage'],
];

type Term = (needs: Needs) => void;

/** Each state of VK_EXT_extended_dynamic_state3 has a feature that is named after it. */
function dynamicState3Feature(name: string): FeatureName | undefined {
  const words = /^VK_DYNAMIC_STATE_(\w+)_EXT$/.exec(name)?.[1].replaceAll('_', '');
  return Object.keys(FEATURES).find(
    (feature) => feature.toUpperCase() === `EXTENDEDDYNAMICSTATE3${words}`,
  ) as FeatureName;
}

function termsOf(name: string): Term[] {
  const matching = <Row extends [RegExp, ...unknown[]]>(rows: Row[]): Row[] => rows.filter(([is]) => is.test(name));
  const features = [
    ...matching(FEATURES_OF_NAMES).flatMap(([, ...names]) => names),
    dynamicState3Feature(name) ?? [],
  ].flat();
  return [
    ...features.map(
      (feature): Term =>
        (needs) =>
          needs.features.add(feature),
    ),
    ...matching(LIMITS_OF_NAMES).map(
      ([, limit]): Term =>
        (needs) =>
          needs.limit(limit, 1),
    ),
    ...matching(PORTABILITY_OF_NAMES).map(
      ([, member]): Term =>
        (needs) =>
          needs.portability.add(member),
    ),
  ];
}

/** Plans use the same few hundred names over and over. */
const known = new Map<string, Term[]>();

/** `names` is a command, a C type, or constants joined by or. */
export function addNeedsOfNames(needs: Needs, names: string): void {
  let terms = known.get(names);
  if (!terms) known.set(names, (terms = names.split('|').flatMap(termsOf)));
  for (const term of terms) term(needs);
}
