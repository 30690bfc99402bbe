// How an image lies in memory. Each of these takes a driver off its usual tiling or compression.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { chain } from '../../../plan/structs';
import { variation, type Variation } from '../variation';
import { addCreateFlags, changeImages, type ImageChange } from './planned-image';

function sparse(...flags: string[]): ImageChange {
  return {
    needs:
      'an image that is neither transient nor 3D (VUID 09403), and that starts with no pattern if it has both depth and stencil',
    // lavapipe fills one aspect of a sparse image from its heap when the other is uploaded, so results would vary.
    suits: ({ image, info }) =>
      !image.transient &&
      info.imageType !== 'VK_IMAGE_TYPE_3D' &&
      (image.format.aspects.length === 1 || image.initial !== 'pattern'),
    apply: (planned, plan) => {
      addCreateFlags(planned, 'sparse_binding', ...flags);
      plan.creationOf(planned.handle).memory = 'sparse';
    },
  };
}

const LINEAR: ImageChange = {
  needs: 'a single-sample 2D colour image with one level and one layer, as no other need have linear tiling',
  suits: ({ image, info, isSingleSample }) =>
    image.format.isColor &&
    isSingleSample &&
    info.imageType === 'VK_IMAGE_TYPE_2D' &&
    [info.mipLevels, info.arrayLayers].every((count) => count === 1),
  apply: ({ info }) => (info.tiling = 'VK_IMAGE_TILING_LINEAR'),
};

/** The one modifier whose number is the same for every vendor. */
const DRM_FORMAT_MOD_LINEAR = 0;

function asking(link: Struct): ImageChange {
  return { needs: 'an image', suits: () => true, apply: ({ info }) => chain(info, { ...link }) };
}

const CHANGES: Record<NonNullable<Build['imageMemory']>, ImageChange> = {
  linear: LINEAR,
  linear_modifier: {
    needs: `${LINEAR.needs}, with no other format and no flags`,
    suits: (planned, plan) => LINEAR.suits(planned, plan) && !planned.info.flags && !plan.build.imageFormat,
    apply({ info }) {
      info.tiling = 'VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT';
      chain(info, { type: 'VkImageDrmFormatModifierListCreateInfoEXT', pDrmFormatModifiers: [DRM_FORMAT_MOD_LINEAR] });
    },
  },
  uncompressed: asking({ type: 'VkImageCompressionControlEXT', flags: 'VK_IMAGE_COMPRESSION_DISABLED_EXT' }),
  aligned: asking({ type: 'VkImageAlignmentControlCreateInfoMESA', maximumRequestedAlignment: 4096 }),
  concurrent: {
    needs: 'an image',
    suits: () => true,
    apply: ({ info }) => (info.sharingMode = 'VK_SHARING_MODE_CONCURRENT'),
  },
  alias: { needs: 'an image', suits: () => true, apply: (planned) => addCreateFlags(planned, 'alias') },
  sparse: sparse(),
  sparse_aliased: sparse('sparse_aliased'),
  sparse_resident: {
    ...sparse('sparse_residency'),
    needs: 'a single-sample 2D colour image that is not transient',
    suits: ({ image, info }) =>
      !image.transient && image.format.isColor && info.samples === 1 && info.imageType === 'VK_IMAGE_TYPE_2D',
  },
  exported: {
    needs: 'a colour image that is not transient',
    suits: ({ image }) => !image.transient && image.format.isColor,
    apply({ info, handle }, plan) {
      const handleTypes = 'VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT';
      chain(info, { type: 'VkExternalMemoryImageCreateInfo', handleTypes });
      plan.creationOf(handle).memory = 'exported';
    },
  },
};

export const imageMemory: Variation = variation('imageMemory', (plan, kind) => changeImages(plan, CHANGES[kind]));
