// Images that hold more than the case draws. What lies beyond is never written, so it matches no expected texel.
import { passesOf } from '../../../scenario/scenario';
import { variation, type Variation } from '../variation';
import { extentOf, plannedImages } from './planned-image';

const SPARE = 2;

export const largerImages: Variation = {
  field: ['build', 'largerImages'],
  isWanted: ({ build, attachments }) => !!build.largerImages || attachments.some(({ size }) => size),
  apply: (plan) => {
    const { width, height, attachments } = plan.scenario;
    const resolvedTo = passesOf(plan.scenario).flatMap(({ targets }) => targets.map(({ resolve }) => resolve?.image));
    plannedImages(plan).forEach((planned, place) => {
      const { size, mipLevel } = planned.image;
      // Each image gets a size of its own. Resolve targets get the largest, as SwiftShader overruns a smaller one.
      const rank = resolvedTo.includes(planned.image) ? attachments.length + place : place;
      const larger = plan.build.largerImages ? [width + 33 + 9 * rank, height + 35 + 7 * rank] : undefined;
      const [ownWidth, ownHeight] = size ?? larger ?? [width, height];
      Object.assign(extentOf(planned), { width: ownWidth << mipLevel, height: ownHeight << mipLevel });
    });
  },
};

export const spareSubresources: Variation = variation('spareSubresources', (plan) => {
  for (const planned of plannedImages(plan)) {
    const { info, image } = planned;
    const { width, height } = extentOf(planned);
    const fullChain = Math.max(width, height).toString(2).length;
    if (image.samples === 1) info.mipLevels = Math.min(Number(info.mipLevels) + SPARE, fullChain);
    if (info.imageType !== 'VK_IMAGE_TYPE_3D') info.arrayLayers = Number(info.arrayLayers) + SPARE;
  }
});
