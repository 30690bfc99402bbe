import type { Capabilities, ImageInfo } from '../../plan/device';
import type { Needs } from '../../plan/needs';

const COLOR_ATTACHMENT_BLEND_BIT = 0x100;

function describe({ format, samples, usage, imageType, tiling, flags }: ImageInfo): string {
  const unusual = [imageType !== 'VK_IMAGE_TYPE_2D' && imageType, tiling, flags].filter(Boolean);
  return [`${format} with ${samples} sample(s) for ${usage}`, ...unusual].join(' and ');
}

/** The images that the device cannot create, or cannot blend into. */
export function unmetImageNeeds({ images, blendedFormats }: Needs, device: Capabilities): string[] {
  const unmet = images.filter((image) => !device.supportsImage(image)).map(describe);
  for (const { format, tiling } of images.filter(({ format }) => blendedFormats.has(format))) {
    if (!(device.formatFeatures(format, tiling) & COLOR_ATTACHMENT_BLEND_BIT)) unmet.push(`blending of ${format}`);
  }
  return [...new Set(unmet)];
}
