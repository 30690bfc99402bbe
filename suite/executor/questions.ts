import type { Capabilities, CapabilityData, ImageInfo } from '../plan/device';

/** What Capabilities may ask a device. The answer is a number, in which more bits mean more support. */
export type Question = { image: ImageInfo } | { format: string; tiling: string };

export function capabilitiesFrom(device: CapabilityData, answer: (question: Question) => number): Capabilities {
  return {
    ...device,
    formatFeatures: (format, tiling = 'VK_IMAGE_TILING_OPTIMAL') => answer({ format, tiling }),
    supportsImage: (image) => answer({ image }) !== 0,
  };
}
