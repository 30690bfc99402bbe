import type { Struct } from './plan';

/** A VkImageCreateInfo, spelt as in a plan. */
export interface ImageInfo extends Struct {
  format: string;
  usage: string;
  samples: number;
  tiling?: string;
}

export interface DeviceIdentity {
  name: string;
  type: 'discrete' | 'integrated' | 'virtual' | 'cpu' | 'other';
  /** Such as `1.4.305`. */
  apiVersion: string;
  driverName: string;
  driverInfo: string;
  driverVersion: number;
  vendorId: number;
  deviceId: number;
  /** The local read properties of Vulkan 1.4 that it reports as false. A worker adds them. */
  falseProperties?: string[];
}

/** What a physical device offers. */
export interface Capabilities {
  identity: DeviceIdentity;
  extensions: string[];
  /** By C type, every feature structure that the device knows, with the members that are true. */
  features: Record<string, string[]>;
  /**
   * The scalar members of VkPhysicalDeviceLimits and of the property structures, and `queueFamilyCount`. An extent is
   * `NAME.width` and `NAME.height`.
   */
  limits: Record<string, number>;
  /** The VkFormatFeatureFlags of a `VK_FORMAT_…` in a `VK_IMAGE_TILING_…`, by default optimal. */
  formatFeatures(format: string, tiling?: string): number;
  /** Whether it can create an image of this type, tiling, flags, usage, size and sample count. */
  supportsImage(image: ImageInfo): boolean;
}

/** The part of it that needs no further question. */
export type CapabilityData = Omit<Capabilities, 'formatFeatures' | 'supportsImage'>;
