// Usages that no command needs. Drivers choose compression and tiling from them.
import type { Build } from '../../../case/case';
import { chain } from '../../../plan/structs';
import { variation, type Variation } from '../variation';
import { addUsage, changeImages, type ImageChange } from './planned-image';

/** Every device has storage images of these formats. */
const STORAGE_FORMATS =
  /^(r8g8b8a8_(unorm|snorm|uint|sint)|(r16g16b16a16|r32|r32g32|r32g32b32a32)_(uint|sint|sfloat))$/;

const CHANGES: Record<NonNullable<Build['imageUsage']>, ImageChange> = {
  sampled: {
    needs: 'an image that is not transient',
    suits: ({ image }) => !image.transient,
    apply: (planned) => addUsage(planned, 'sampled'),
  },
  storage: {
    needs:
      'a single-sample image that is not transient, in a format such as r8g8b8a8_unorm that every device can store',
    suits: ({ image: { format, imageFormat, transient }, isSingleSample }) =>
      [format, imageFormat].every(({ name }) => STORAGE_FORMATS.test(name)) && isSingleSample && !transient,
    apply: (planned) => addUsage(planned, 'storage'),
  },
  host_transfer: {
    needs: 'a single-sample colour image that is not transient',
    suits: ({ image, isSingleSample }) => image.format.isColor && isSingleSample && !image.transient,
    apply: (planned) => addUsage(planned, 'host_transfer'),
  },
  separate_stencil: {
    needs: 'an image with depth and stencil that is not transient',
    suits: ({ image: { format, transient } }) => format.aspects.length > 1 && !transient,
    apply: (planned) => {
      chain(planned.info, { type: 'VkImageStencilUsageCreateInfo', stencilUsage: planned.info.usage });
      addUsage(planned, 'sampled');
    },
  },
};

export const imageUsage: Variation = variation('imageUsage', (plan, kind) => changeImages(plan, CHANGES[kind]));
