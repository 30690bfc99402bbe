// Everything optional that a plan can need: members of feature structures, and extensions that have none.

export interface Feature {
  /** The C type of the structure that has the feature as a member. An extension with no such structure has none. */
  struct?: string;
  extension?: string;
  /** Other names of the same extension. */
  aliases?: string[];
  /** Extensions that its own depends on. */
  requires?: string[];
  /** The extensions of the instance that it takes. */
  instance?: string[];
  /** Vulkan 1.4 has it without the extension. */
  isIn14?: boolean;
  /**
   * When it is on without being needed. Cases share a device with all the `always` features, or a second one that
   * has the default kind too. One that may change how a driver does other work is on only `when_needed`.
   */
  isOn?: 'always' | 'when_needed';
}

export const LOCAL_READ_EXTENSION = 'VK_KHR_dynamic_rendering_local_read';
export const LOCAL_READ_FEATURES = 'VkPhysicalDeviceDynamicRenderingLocalReadFeatures';
export const VULKAN_14_FEATURES = 'VkPhysicalDeviceVulkan14Features';

const ALWAYS = { isOn: 'always' } as const;
const WHEN_NEEDED = { isOn: 'when_needed' } as const;
const IN_14 = { isIn14: true };

function struct(name: string, extension?: string, more?: Feature): Feature {
  return { struct: `VkPhysicalDevice${name}`, extension, ...more };
}

function members<const Name extends string>(feature: Feature, ...names: Name[]): Record<Name, Feature> {
  return Object.fromEntries(names.map((name) => [name, feature])) as Record<Name, Feature>;
}

function extensions<const Name extends string>(...names: Name[]): Record<Name, Feature> {
  return Object.fromEntries(names.map((extension): [Name, Feature] => [extension, { extension }])) as Record<
    Name,
    Feature
  >;
}

/** Each would give every draw with shader objects more state to set, or may change how images are made. */
function extensionsWhenNeeded<const Name extends string>(...names: Name[]): Record<Name, Feature> {
  const entries = names.map((extension): [Name, Feature] => [extension, { extension, ...WHEN_NEEDED }]);
  return Object.fromEntries(entries) as Record<Name, Feature>;
}

const DYNAMIC_STATE_3 = struct('ExtendedDynamicState3FeaturesEXT', 'VK_EXT_extended_dynamic_state3');

const TABLE = {
  dynamicRenderingLocalRead: { struct: LOCAL_READ_FEATURES, extension: LOCAL_READ_EXTENSION, ...ALWAYS, ...IN_14 },
  ...members(struct('Vulkan13Features', undefined, ALWAYS), 'dynamicRendering', 'synchronization2'),
  ...members(
    struct('Features', undefined, ALWAYS),
    'independentBlend',
    'dualSrcBlend',
    'sampleRateShading',
    'fragmentStoresAndAtomics',
  ),
  multiview: struct('Vulkan11Features', undefined, ALWAYS),
  ...members(
    struct('Vulkan12Features', undefined, ALWAYS),
    'shaderOutputLayer',
    'shaderInputAttachmentArrayDynamicIndexing',
  ),
  graphicsPipelineLibrary: struct('GraphicsPipelineLibraryFeaturesEXT', 'VK_EXT_graphics_pipeline_library', {
    ...ALWAYS,
    requires: ['VK_KHR_pipeline_library'],
  }),
  shaderObject: struct('ShaderObjectFeaturesEXT', 'VK_EXT_shader_object', ALWAYS),
  ...members(
    { ...DYNAMIC_STATE_3, ...ALWAYS },
    'extendedDynamicState3ColorBlendEnable',
    'extendedDynamicState3ColorBlendEquation',
    'extendedDynamicState3ColorWriteMask',
    'extendedDynamicState3AlphaToCoverageEnable',
  ),
  hostImageCopy: struct('HostImageCopyFeatures', 'VK_EXT_host_image_copy', { ...ALWAYS, ...IN_14 }),
  colorWriteEnable: struct('ColorWriteEnableFeaturesEXT', 'VK_EXT_color_write_enable', ALWAYS),
  ...members(
    struct('RasterizationOrderAttachmentAccessFeaturesEXT', 'VK_EXT_rasterization_order_attachment_access', {
      ...ALWAYS,
      aliases: ['VK_ARM_rasterization_order_attachment_access'],
    }),
    'rasterizationOrderColorAttachmentAccess',
    'rasterizationOrderDepthAttachmentAccess',
    'rasterizationOrderStencilAttachmentAccess',
  ),
  dynamicRenderingUnusedAttachments: struct(
    'DynamicRenderingUnusedAttachmentsFeaturesEXT',
    'VK_EXT_dynamic_rendering_unused_attachments',
    ALWAYS,
  ),
  maintenance5: struct('Maintenance5Features', 'VK_KHR_maintenance5', { ...ALWAYS, ...IN_14 }),
  maintenance7: struct('Maintenance7FeaturesKHR', 'VK_KHR_maintenance7', ALWAYS),
  maintenance10: struct('Maintenance10FeaturesKHR', 'VK_KHR_maintenance10', ALWAYS),

  ...members(
    struct('Features'),
    'geometryShader',
    'tessellationShader',
    'shaderTessellationAndGeometryPointSize',
    'logicOp',
    'multiDrawIndirect',
    'drawIndirectFirstInstance',
    'depthClamp',
    'depthBiasClamp',
    'depthBounds',
    'fillModeNonSolid',
    'wideLines',
    'largePoints',
    'alphaToOne',
    'multiViewport',
    'imageCubeArray',
    'sparseBinding',
    'sparseResidencyAliased',
    'sparseResidencyImage2D',
    'occlusionQueryPrecise',
    'pipelineStatisticsQuery',
    'inheritedQueries',
    'vertexPipelineStoresAndAtomics',
    'shaderImageGatherExtended',
    'shaderStorageImageMultisample',
    'shaderStorageImageReadWithoutFormat',
    'shaderStorageImageWriteWithoutFormat',
    'shaderUniformBufferArrayDynamicIndexing',
    'shaderSampledImageArrayDynamicIndexing',
    'shaderStorageBufferArrayDynamicIndexing',
    'shaderStorageImageArrayDynamicIndexing',
    'shaderClipDistance',
    'shaderCullDistance',
    'shaderFloat64',
    'shaderInt64',
    'shaderInt16',
    'shaderResourceMinLod',
  ),
  ...members(
    struct('Vulkan11Features'),
    'storageBuffer16BitAccess',
    'uniformAndStorageBuffer16BitAccess',
    'storagePushConstant16',
    'storageInputOutput16',
    'multiviewGeometryShader',
    'multiviewTessellationShader',
    'variablePointersStorageBuffer',
    'shaderDrawParameters',
  ),
  ...members(
    struct('Vulkan12Features'),
    'drawIndirectCount',
    'shaderFloat16',
    'shaderInt8',
    'storageBuffer8BitAccess',
    'uniformAndStorageBuffer8BitAccess',
    'storagePushConstant8',
    'runtimeDescriptorArray',
    'shaderUniformBufferArrayNonUniformIndexing',
    'shaderSampledImageArrayNonUniformIndexing',
    'shaderStorageBufferArrayNonUniformIndexing',
    'shaderStorageImageArrayNonUniformIndexing',
    'shaderInputAttachmentArrayNonUniformIndexing',
    'descriptorBindingPartiallyBound',
    'descriptorBindingVariableDescriptorCount',
    'descriptorBindingUpdateUnusedWhilePending',
    'descriptorBindingStorageBufferUpdateAfterBind',
    'scalarBlockLayout',
    'uniformBufferStandardLayout',
    'imagelessFramebuffer',
    'separateDepthStencilLayouts',
    'timelineSemaphore',
    'vulkanMemoryModel',
    'vulkanMemoryModelDeviceScope',
    'shaderOutputViewportIndex',
    'shaderSubgroupExtendedTypes',
    'bufferDeviceAddress',
  ),
  ...members(
    struct('Vulkan13Features'),
    'shaderDemoteToHelperInvocation',
    'shaderTerminateInvocation',
    'shaderIntegerDotProduct',
    'inlineUniformBlock',
    'pipelineCreationCacheControl',
    'maintenance4',
    'subgroupSizeControl',
    'computeFullSubgroups',
  ),
  ...members(
    DYNAMIC_STATE_3,
    'extendedDynamicState3TessellationDomainOrigin',
    'extendedDynamicState3DepthClampEnable',
    'extendedDynamicState3PolygonMode',
    'extendedDynamicState3RasterizationSamples',
    'extendedDynamicState3SampleMask',
    'extendedDynamicState3AlphaToOneEnable',
    'extendedDynamicState3LogicOpEnable',
    'extendedDynamicState3DepthClipEnable',
    'extendedDynamicState3ProvokingVertexMode',
    'extendedDynamicState3LineRasterizationMode',
    'extendedDynamicState3LineStippleEnable',
    'extendedDynamicState3DepthClipNegativeOneToOne',
  ),
  ...members(
    struct('ExtendedDynamicState2FeaturesEXT', 'VK_EXT_extended_dynamic_state2'),
    'extendedDynamicState2LogicOp',
    'extendedDynamicState2PatchControlPoints',
  ),
  ...members(
    struct('LineRasterizationFeatures', 'VK_EXT_line_rasterization', IN_14),
    'rectangularLines',
    'stippledRectangularLines',
    'bresenhamLines',
    'smoothLines',
  ),
  ...members(
    struct('NestedCommandBufferFeaturesEXT', 'VK_EXT_nested_command_buffer'),
    'nestedCommandBuffer',
    'nestedCommandBufferRendering',
  ),
  ...members(
    struct('MeshShaderFeaturesEXT', 'VK_EXT_mesh_shader'),
    'meshShader',
    'taskShader',
    'multiviewMeshShader',
    'meshShaderQueries',
  ),
  ...members(
    struct('PrimitiveTopologyListRestartFeaturesEXT', 'VK_EXT_primitive_topology_list_restart'),
    'primitiveTopologyListRestart',
  ),
  ...members(
    struct('TransformFeedbackFeaturesEXT', 'VK_EXT_transform_feedback'),
    'transformFeedback',
    'geometryStreams',
  ),
  primitivesGeneratedQuery: struct('PrimitivesGeneratedQueryFeaturesEXT', 'VK_EXT_primitives_generated_query', {
    requires: ['VK_EXT_transform_feedback'],
  }),
  attachmentFeedbackLoopLayout: struct(
    'AttachmentFeedbackLoopLayoutFeaturesEXT',
    'VK_EXT_attachment_feedback_loop_layout',
  ),
  attachmentFeedbackLoopDynamicState: struct(
    'AttachmentFeedbackLoopDynamicStateFeaturesEXT',
    'VK_EXT_attachment_feedback_loop_dynamic_state',
    { requires: ['VK_EXT_attachment_feedback_loop_layout'] },
  ),
  conditionalRendering: struct('ConditionalRenderingFeaturesEXT', 'VK_EXT_conditional_rendering'),
  depthClipControl: struct('DepthClipControlFeaturesEXT', 'VK_EXT_depth_clip_control'),
  depthClipEnable: struct('DepthClipEnableFeaturesEXT', 'VK_EXT_depth_clip_enable'),
  image2DViewOf3D: struct('Image2DViewOf3DFeaturesEXT', 'VK_EXT_image_2d_view_of_3d'),
  indexTypeUint8: struct('IndexTypeUint8Features', 'VK_KHR_index_type_uint8', {
    ...IN_14,
    aliases: ['VK_EXT_index_type_uint8'],
  }),
  maintenance6: struct('Maintenance6Features', 'VK_KHR_maintenance6', IN_14),
  multiDraw: struct('MultiDrawFeaturesEXT', 'VK_EXT_multi_draw'),
  multisampledRenderToSingleSampled: struct(
    'MultisampledRenderToSingleSampledFeaturesEXT',
    'VK_EXT_multisampled_render_to_single_sampled',
  ),
  mutableDescriptorType: struct('MutableDescriptorTypeFeaturesEXT', 'VK_EXT_mutable_descriptor_type'),
  pipelineProtectedAccess: struct('PipelineProtectedAccessFeatures', 'VK_EXT_pipeline_protected_access', IN_14),
  pipelineRobustness: struct('PipelineRobustnessFeatures', 'VK_EXT_pipeline_robustness', IN_14),
  provokingVertexLast: struct('ProvokingVertexFeaturesEXT', 'VK_EXT_provoking_vertex'),
  pushDescriptor: { extension: 'VK_KHR_push_descriptor', ...IN_14 },
  shaderFloatControls2: struct('ShaderFloatControls2Features', 'VK_KHR_shader_float_controls2', IN_14),
  shaderMaximalReconvergence: struct('ShaderMaximalReconvergenceFeaturesKHR', 'VK_KHR_shader_maximal_reconvergence'),
  vertexAttributeInstanceRateDivisor: struct('VertexAttributeDivisorFeatures', 'VK_KHR_vertex_attribute_divisor', {
    ...IN_14,
    aliases: ['VK_EXT_vertex_attribute_divisor'],
  }),
  vertexInputDynamicState: struct('VertexInputDynamicStateFeaturesEXT', 'VK_EXT_vertex_input_dynamic_state'),
  loadStoreOpNone: { extension: 'VK_KHR_load_store_op_none', aliases: ['VK_EXT_load_store_op_none'], ...IN_14 },
  ...extensions(
    'VK_EXT_blend_operation_advanced',
    'VK_KHR_external_memory_fd',
    'VK_KHR_maintenance6',
    'VK_EXT_shader_stencil_export',
    'VK_EXT_post_depth_coverage',
    'VK_EXT_shader_viewport_index_layer',
  ),

  ...members(
    struct('ShaderTileImageFeaturesEXT', 'VK_EXT_shader_tile_image', WHEN_NEEDED),
    'shaderTileImageColorReadAccess',
    'shaderTileImageDepthReadAccess',
    'shaderTileImageStencilReadAccess',
  ),
  customResolve: struct('CustomResolveFeaturesEXT', 'VK_EXT_custom_resolve', WHEN_NEEDED),
  ...members(
    struct('FragmentShadingRateFeaturesKHR', 'VK_KHR_fragment_shading_rate', WHEN_NEEDED),
    'pipelineFragmentShadingRate',
    'primitiveFragmentShadingRate',
    'attachmentFragmentShadingRate',
  ),
  ...members(
    struct('FragmentDensityMapFeaturesEXT', 'VK_EXT_fragment_density_map', WHEN_NEEDED),
    'fragmentDensityMap',
    'fragmentDensityMapDynamic',
    'fragmentDensityMapNonSubsampledImages',
  ),
  fragmentDensityMapOffset: struct(
    'FragmentDensityMapOffsetFeaturesEXT',
    'VK_EXT_fragment_density_map_offset',
    WHEN_NEEDED,
  ),
  ...extensionsWhenNeeded(
    'VK_AMD_buffer_marker',
    'VK_EXT_conservative_rasterization',
    'VK_EXT_discard_rectangles',
    'VK_EXT_image_drm_format_modifier',
    'VK_EXT_sample_locations',
  ),
  ...members(
    { ...DYNAMIC_STATE_3, ...WHEN_NEEDED },
    'extendedDynamicState3ColorBlendAdvanced',
    'extendedDynamicState3ConservativeRasterizationMode',
    'extendedDynamicState3ExtraPrimitiveOverestimationSize',
    'extendedDynamicState3RasterizationStream',
    'extendedDynamicState3SampleLocationsEnable',
  ),
  ...members(
    struct('DepthBiasControlFeaturesEXT', 'VK_EXT_depth_bias_control', WHEN_NEEDED),
    'depthBiasControl',
    'depthBiasExact',
    'floatRepresentation',
    'leastRepresentableValueForceUnormRepresentation',
  ),
  depthClampControl: struct('DepthClampControlFeaturesEXT', 'VK_EXT_depth_clamp_control', WHEN_NEEDED),
  imageAlignmentControl: struct('ImageAlignmentControlFeaturesMESA', 'VK_MESA_image_alignment_control', WHEN_NEEDED),
  imageCompressionControl: struct(
    'ImageCompressionControlFeaturesEXT',
    'VK_EXT_image_compression_control',
    WHEN_NEEDED,
  ),
  inheritedConditionalRendering: struct('ConditionalRenderingFeaturesEXT', 'VK_EXT_conditional_rendering', WHEN_NEEDED),
  minLod: struct('ImageViewMinLodFeaturesEXT', 'VK_EXT_image_view_min_lod', WHEN_NEEDED),
  multiviewPerViewRenderAreas: struct(
    'MultiviewPerViewRenderAreasFeaturesQCOM',
    'VK_QCOM_multiview_per_view_render_areas',
    WHEN_NEEDED,
  ),
  pipelineBinaries: struct('PipelineBinaryFeaturesKHR', 'VK_KHR_pipeline_binary', WHEN_NEEDED),
  pipelineExecutableInfo: struct(
    'PipelineExecutablePropertiesFeaturesKHR',
    'VK_KHR_pipeline_executable_properties',
    WHEN_NEEDED,
  ),
  shaderModuleIdentifier: struct('ShaderModuleIdentifierFeaturesEXT', 'VK_EXT_shader_module_identifier', WHEN_NEEDED),
  robustImageAccess: struct('Vulkan13Features', undefined, WHEN_NEEDED),
  descriptorBuffer: struct('DescriptorBufferFeaturesEXT', 'VK_EXT_descriptor_buffer', WHEN_NEEDED),
  accelerationStructure: struct('AccelerationStructureFeaturesKHR', 'VK_KHR_acceleration_structure', {
    ...WHEN_NEEDED,
    requires: ['VK_KHR_deferred_host_operations'],
  }),
  descriptorHeap: struct('DescriptorHeapFeaturesEXT', 'VK_EXT_descriptor_heap', WHEN_NEEDED),
  deviceGeneratedCommands: struct(
    'DeviceGeneratedCommandsFeaturesEXT',
    'VK_EXT_device_generated_commands',
    WHEN_NEEDED,
  ),
  descriptorBufferCaptureReplay: struct('DescriptorBufferFeaturesEXT', 'VK_EXT_descriptor_buffer', WHEN_NEEDED),
  VK_KHR_swapchain: {
    extension: 'VK_KHR_swapchain',
    instance: ['VK_KHR_surface', 'VK_EXT_headless_surface'],
    ...WHEN_NEEDED,
  },
  ...extensionsWhenNeeded('VK_KHR_swapchain_mutable_format'),
  VK_EXT_debug_utils: { instance: ['VK_EXT_debug_utils'], ...WHEN_NEEDED },
  VK_EXT_debug_marker: { extension: 'VK_EXT_debug_marker', instance: ['VK_EXT_debug_report'], ...WHEN_NEEDED },
} satisfies Record<string, Feature>;

export type FeatureName = keyof typeof TABLE;

/** By member name. */
export const FEATURES: Record<FeatureName, Feature> = TABLE;

/** A feature that does as well, for all that plans ask of the first. */
export const SUBSTITUTES: Partial<Record<FeatureName, FeatureName>> = { maintenance7: 'nestedCommandBuffer' };
