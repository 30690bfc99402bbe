// How an image lies in memory. Each of these takes a driver off its usual tiling or compression.
import type { Build } from '../../../case/case';
import { variation, type Variation } from '../variation';
import { addCreateFlags, changeImages, type ImageChange } from './planned-image';

const CHANGES: Record<NonNullable<Build['imageMemory']>, ImageChange> = {
  linear: {
    needs: 'a single-sample 2D colour image with one level and one layer, as no other need have linear tiling',
    suits: ({ image, info }) =>
      image.format.isColor &&
      info.imageType === 'VK_IMAGE_TYPE_2D' &&
      [info.samples, info.mipLevels, info.arrayLayers].every((count) => count === 1),
    apply: ({ info }) => (info.tiling = 'VK_IMAGE_TILING_LINEAR'),
  },
  alias: { needs: 'an image', suits: () => true, apply: (planned) => addCreateFlags(planned, 'alias') },
  // The executor binds all of the image's memory through the queue.
  sparse: {
    needs: 'an image that is not transient',
    suits: ({ image }) => !image.transient,
    apply: (planned) => addCreateFlags(planned, 'sparse_binding'),
  },
};

export const imageMemory: Variation = variation('imageMemory', (plan, kind) => changeImages(plan, CHANGES[kind]));
