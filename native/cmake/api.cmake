# The part of Vulkan that a plan can use. To offer more, add a name here.

# Each also stands for its KHR and EXT spellings. The structures that a command takes come with it.
set(COMMANDS
    vkCreateImage vkCreateImageView vkCreateBuffer vkCreateBufferView vkCreateSampler vkCreateShaderModule
    vkCreateDescriptorSetLayout vkCreateDescriptorPool vkCreatePipelineLayout vkCreatePipelineCache vkCreateRenderPass
    vkCreateRenderPass2 vkCreateFramebuffer vkCreateEvent vkCreateQueryPool vkCreateGraphicsPipelines
    vkCreateComputePipelines vkCreateShaders vkAllocateDescriptorSets vkUpdateDescriptorSets vkTransitionImageLayout
    vkSetEvent vkResetEvent vkWriteResourceDescriptors
    vkAllocateCommandBuffers vkBeginCommandBuffer vkEndCommandBuffer vkResetCommandBuffer vkCmdExecuteCommands
    vkQueueSubmit vkQueueSubmit2
    vkCmdBeginRendering vkCmdEndRendering vkCmdSetRenderingAttachmentLocations vkCmdSetRenderingInputAttachmentIndices
    vkCmdBeginRenderPass vkCmdNextSubpass vkCmdEndRenderPass vkCmdBeginRenderPass2 vkCmdNextSubpass2 vkCmdEndRenderPass2
    vkCmdPipelineBarrier vkCmdSetEvent vkCmdResetEvent vkCmdWaitEvents
    vkCmdPipelineBarrier2 vkCmdSetEvent2 vkCmdResetEvent2 vkCmdWaitEvents2
    vkCmdBindPipeline vkCmdBindDescriptorSets vkCmdBindShaders vkCmdBindVertexBuffers vkCmdBindIndexBuffer
    vkCmdPushConstants vkCmdPushDescriptorSet
    vkCmdDraw vkCmdDrawIndexed vkCmdDrawIndirect vkCmdDrawIndexedIndirect vkCmdDispatch
    vkCmdClearAttachments vkCmdClearColorImage vkCmdClearDepthStencilImage vkCmdCopyBufferToImage vkCmdCopyImageToBuffer
    vkCmdCopyImage vkCmdCopyBuffer vkCmdBlitImage vkCmdResolveImage vkCmdFillBuffer vkCmdUpdateBuffer
    vkCmdResetQueryPool vkCmdBeginQuery vkCmdEndQuery vkCmdCopyQueryPoolResults
    vkCmdSetViewport vkCmdSetScissor vkCmdSetViewportWithCount vkCmdSetScissorWithCount vkCmdSetLineWidth
    vkCmdSetVertexInput vkCmdSetPrimitiveTopology vkCmdSetPrimitiveRestartEnable vkCmdSetRasterizerDiscardEnable
    vkCmdSetCullMode vkCmdSetFrontFace vkCmdSetPolygonMode vkCmdSetDepthClampEnable vkCmdSetDepthBias
    vkCmdSetDepthBiasEnable vkCmdSetDepthTestEnable vkCmdSetDepthWriteEnable vkCmdSetDepthCompareOp vkCmdSetDepthBounds
    vkCmdSetDepthBoundsTestEnable vkCmdSetStencilTestEnable vkCmdSetStencilOp vkCmdSetStencilCompareMask
    vkCmdSetStencilWriteMask vkCmdSetStencilReference vkCmdSetRasterizationSamples vkCmdSetSampleMask
    vkCmdSetAlphaToCoverageEnable vkCmdSetAlphaToOneEnable vkCmdSetLogicOpEnable vkCmdSetLogicOp vkCmdSetBlendConstants
    vkCmdSetColorBlendEnable vkCmdSetColorBlendEquation vkCmdSetColorWriteMask vkCmdSetColorWriteEnable
    vkCmdSetAttachmentFeedbackLoopEnable)

# Structures that only a pNext chain reaches.
set(CHAINED
    VkPipelineRenderingCreateInfo VkRenderingAttachmentLocationInfo VkRenderingInputAttachmentIndexInfo
    VkRenderingAttachmentFlagsInfoKHR VkCommandBufferInheritanceRenderingInfo VkGraphicsPipelineLibraryCreateInfoEXT
    VkPipelineLibraryCreateInfoKHR VkPipelineColorWriteCreateInfoEXT VkPipelineCreateFlags2CreateInfo
    VkDescriptorSetLayoutBindingFlagsCreateInfo VkMutableDescriptorTypeCreateInfoEXT VkRenderPassMultiviewCreateInfo
    VkRenderPassInputAttachmentAspectCreateInfo VkSubpassDescriptionDepthStencilResolve
    VkAttachmentDescriptionStencilLayout VkAttachmentReferenceStencilLayout VkFramebufferAttachmentsCreateInfo
    VkRenderPassAttachmentBeginInfo VkImageViewUsageCreateInfo VkImageStencilUsageCreateInfo VkImageFormatListCreateInfo)

# What a device is asked about: a structure, then the versions and extensions of which any one provides it.
set(QUERIED
    "VkPhysicalDeviceVulkan11Features 1.2"
    "VkPhysicalDeviceVulkan12Features 1.2"
    "VkPhysicalDeviceVulkan13Features 1.3"
    "VkPhysicalDeviceVulkan14Features 1.4"
    "VkPhysicalDeviceDynamicRenderingLocalReadFeatures 1.4 VK_KHR_dynamic_rendering_local_read"
    "VkPhysicalDeviceHostImageCopyFeatures 1.4 VK_EXT_host_image_copy"
    "VkPhysicalDeviceMaintenance5Features 1.4 VK_KHR_maintenance5"
    "VkPhysicalDeviceMaintenance7FeaturesKHR VK_KHR_maintenance7"
    "VkPhysicalDeviceMaintenance10FeaturesKHR VK_KHR_maintenance10"
    "VkPhysicalDeviceUnifiedImageLayoutsFeaturesKHR VK_KHR_unified_image_layouts"
    "VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT VK_EXT_graphics_pipeline_library"
    "VkPhysicalDeviceShaderObjectFeaturesEXT VK_EXT_shader_object"
    "VkPhysicalDeviceExtendedDynamicState3FeaturesEXT VK_EXT_extended_dynamic_state3"
    "VkPhysicalDeviceColorWriteEnableFeaturesEXT VK_EXT_color_write_enable"
    "VkPhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT VK_EXT_rasterization_order_attachment_access"
    "VkPhysicalDeviceDynamicRenderingUnusedAttachmentsFeaturesEXT VK_EXT_dynamic_rendering_unused_attachments"
    "VkPhysicalDeviceNestedCommandBufferFeaturesEXT VK_EXT_nested_command_buffer"
    "VkPhysicalDeviceAttachmentFeedbackLoopLayoutFeaturesEXT VK_EXT_attachment_feedback_loop_layout"
    "VkPhysicalDeviceAttachmentFeedbackLoopDynamicStateFeaturesEXT VK_EXT_attachment_feedback_loop_dynamic_state"
    "VkPhysicalDeviceMutableDescriptorTypeFeaturesEXT VK_EXT_mutable_descriptor_type"
    "VkPhysicalDeviceDescriptorHeapFeaturesEXT VK_EXT_descriptor_heap"
    "VkPhysicalDeviceVulkan11Properties 1.2"
    "VkPhysicalDeviceVulkan12Properties 1.2"
    "VkPhysicalDeviceVulkan13Properties 1.3"
    "VkPhysicalDeviceVulkan14Properties 1.4"
    "VkPhysicalDeviceMaintenance7PropertiesKHR VK_KHR_maintenance7"
    "VkPhysicalDeviceMaintenance10PropertiesKHR VK_KHR_maintenance10")

# What the executor itself looks up by name.
set(INTERNAL VkPhysicalDeviceFeatures2 VkPhysicalDeviceLimits)
