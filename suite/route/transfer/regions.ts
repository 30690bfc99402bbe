import type { Resource } from '../../scenario/scenario';
import type { PlaneShape } from '../../formats/plane';
import type { Struct } from '../../plan/plan';
import type { Images } from '../builder/images';

/** A multiple of every texel size, as the offset of a copy must be. */
const ALIGNMENT = 48;

export function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

export function copyRegion(
  images: Images,
  image: Resource,
  { format, width, height }: PlaneShape,
  bufferOffset: number,
): Struct {
  const { aspectMask, baseMipLevel, baseArrayLayer, layerCount } = images.rangeOf(image, format.aspect);
  return {
    bufferOffset,
    imageSubresource: { aspectMask, mipLevel: baseMipLevel, baseArrayLayer, layerCount },
    imageExtent: { width, height, depth: 1 },
  };
}
