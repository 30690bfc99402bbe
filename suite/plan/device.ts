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
}

/** What a physical device offers. */
export interface Capabilities {
  identity: DeviceIdentity;
  extensions: string[];
  /** By C type, every feature structure that the device knows, with the members that are true. */
  features: Record<string, string[]>;
  /** The scalar members of VkPhysicalDeviceLimits and of the 1.1 to 1.4 property structures. */
  limits: Record<string, number>;
  /** The VkFormatFeatureFlags of a `VK_FORMAT_…` in optimal tiling. */
  formatFeatures(format: string): number;
  /** The VkSampleCountFlags of an optimal 2D image with `VK_IMAGE_USAGE_…|…`, or 0 if there is no such image. */
  sampleCounts(format: string, usage: string): number;
}

/** The part of it that needs no further question. */
export type CapabilityData = Omit<Capabilities, 'formatFeatures' | 'sampleCounts'>;
