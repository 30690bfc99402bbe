// Attachments that are one plane of a multi-planar image, as when an application draws the frames of a video.
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { infoIn } from '../plan-editor';
import { addCreateFlags, extentOf, type ImageChange } from './planned-image';

/** The second plane is half as wide and as high as the first. */
export const PLANAR_FORMAT = 'VK_FORMAT_G8_B8R8_2PLANE_420_UNORM';
export const PLANAR_FLAGS = ['mutable_format', 'extended_usage'];
const FORMATS_OF_PLANES = ['r8_unorm', 'r8g8_unorm'];

/** `disjoint` gives each plane memory of its own. */
export function asPlane(...flags: 'disjoint'[]): ImageChange {
  return {
    // Such an image cannot be cleared by a command (VUID 01545).
    needs: 'a plain 2D image in r8_unorm or r8g8_unorm, with one level and layer, that does not start as "clear"',
    suits: ({ image, info, handle }, plan) =>
      FORMATS_OF_PLANES.includes(image.format.name) &&
      plan.creationOf(handle).memory === 'device' &&
      info.imageType === 'VK_IMAGE_TYPE_2D' &&
      [info.samples, info.mipLevels, info.arrayLayers].every((count) => count === 1) &&
      !(info.flags || info.tiling || info.pNext) &&
      image.initial !== 'clear',
    apply(planned, plan) {
      const plane = FORMATS_OF_PLANES.indexOf(planned.image.format.name);
      const extent = extentOf(planned);
      for (const side of ['width', 'height'] as const) extent[side] += plane === 0 ? extent[side] % 2 : extent[side];
      planned.info.format = PLANAR_FORMAT;
      addCreateFlags(planned, ...PLANAR_FLAGS, ...flags);
      if (flags.length > 0) plan.creationOf(planned.handle).planes = FORMATS_OF_PLANES.length;
      // A barrier keeps the colour aspect, which stands for all planes.
      const parts = [
        ...planned.views.map((view) => infoIn(view).subresourceRange),
        ...planned.copies.map(({ imageSubresource }) => imageSubresource),
      ];
      for (const part of parts) (part as Struct).aspectMask = bits('IMAGE_ASPECT', [`plane_${plane}`]);
    },
  };
}
