import type { ImageInfo } from './device';

interface Feature {
  /** The C type of the structure that has the feature as a member. */
  struct: string;
  extension?: string;
  /** It may change how a driver does other work, so it stays off unless the case needs it. */
  isOptIn?: boolean;
}

const CORE = { struct: 'VkPhysicalDeviceFeatures' };
const VULKAN_12 = { struct: 'VkPhysicalDeviceVulkan12Features' };
const VULKAN_13 = { struct: 'VkPhysicalDeviceVulkan13Features' };
const DYNAMIC_STATE_3 = {
  struct: 'VkPhysicalDeviceExtendedDynamicState3FeaturesEXT',
  extension: 'VK_EXT_extended_dynamic_state3',
};
const RASTERIZATION_ORDER = {
  struct: 'VkPhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT',
  extension: 'VK_EXT_rasterization_order_attachment_access',
};

export const LOCAL_READ_EXTENSION = 'VK_KHR_dynamic_rendering_local_read';

const TABLE = {
  dynamicRenderingLocalRead: {
    struct: 'VkPhysicalDeviceDynamicRenderingLocalReadFeatures',
    extension: LOCAL_READ_EXTENSION,
  },
  dynamicRendering: VULKAN_13,
  synchronization2: VULKAN_13,
  independentBlend: CORE,
  dualSrcBlend: CORE,
  sampleRateShading: CORE,
  fragmentStoresAndAtomics: CORE,
  multiview: { struct: 'VkPhysicalDeviceVulkan11Features' },
  shaderOutputLayer: VULKAN_12,
  shaderInputAttachmentArrayDynamicIndexing: VULKAN_12,
  graphicsPipelineLibrary: {
    struct: 'VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT',
    extension: 'VK_EXT_graphics_pipeline_library',
  },
  shaderObject: { struct: 'VkPhysicalDeviceShaderObjectFeaturesEXT', extension: 'VK_EXT_shader_object' },
  extendedDynamicState3ColorBlendEnable: DYNAMIC_STATE_3,
  extendedDynamicState3ColorBlendEquation: DYNAMIC_STATE_3,
  extendedDynamicState3ColorWriteMask: DYNAMIC_STATE_3,
  extendedDynamicState3AlphaToCoverageEnable: DYNAMIC_STATE_3,
  hostImageCopy: { struct: 'VkPhysicalDeviceHostImageCopyFeatures', extension: 'VK_EXT_host_image_copy' },
  colorWriteEnable: { struct: 'VkPhysicalDeviceColorWriteEnableFeaturesEXT', extension: 'VK_EXT_color_write_enable' },
  rasterizationOrderColorAttachmentAccess: RASTERIZATION_ORDER,
  rasterizationOrderDepthAttachmentAccess: RASTERIZATION_ORDER,
  rasterizationOrderStencilAttachmentAccess: RASTERIZATION_ORDER,
  dynamicRenderingUnusedAttachments: {
    struct: 'VkPhysicalDeviceDynamicRenderingUnusedAttachmentsFeaturesEXT',
    extension: 'VK_EXT_dynamic_rendering_unused_attachments',
  },
  maintenance5: { struct: 'VkPhysicalDeviceMaintenance5Features', extension: 'VK_KHR_maintenance5' },
  maintenance7: { struct: 'VkPhysicalDeviceMaintenance7FeaturesKHR', extension: 'VK_KHR_maintenance7' },
  maintenance10: { struct: 'VkPhysicalDeviceMaintenance10FeaturesKHR', extension: 'VK_KHR_maintenance10' },
  descriptorHeap: {
    struct: 'VkPhysicalDeviceDescriptorHeapFeaturesEXT',
    extension: 'VK_EXT_descriptor_heap',
    isOptIn: true,
  },
} satisfies Record<string, Feature>;

export type FeatureName = keyof typeof TABLE;

/** Every feature that a case can need, by its member name. */
export const FEATURES: Record<FeatureName, Feature> = TABLE;

/** What a device must offer to run a plan. The routes derive it; only validation cases add terms of their own. */
export class Needs {
  readonly features = new Set<FeatureName>(['dynamicRendering', 'synchronization2']);
  /** The least value of each limit. */
  readonly limits = new Map<string, number>();
  /** The bits that each limit that is a mask must have. */
  readonly limitBits = new Map<string, number>();
  /** The highest value of each limit that a mistake must exceed. */
  readonly ceilings = new Map<string, number>();
  readonly featuresOff = new Set<FeatureName>();
  /** Feature structures to chain even though nothing in them is on. */
  readonly emptyStructs = new Set<string>();
  readonly images: ImageInfo[] = [];
  readonly blendedFormats = new Set<string>();
  /** The Vulkan 1.4 properties that promise these reads on a device that is used without the extension. */
  readonly localReadProperties = new Set<string>();

  limit(name: string, least: number): void {
    this.limits.set(name, Math.max(least, this.limits.get(name) ?? 0));
  }

  limitBit(name: string, bit: number): void {
    this.limitBits.set(name, bit | (this.limitBits.get(name) ?? 0));
  }
}
