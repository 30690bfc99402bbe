// The kinds of image and view through which a case's layers can be attached and read.
import { CaseError } from '../../../case/case-error';
import type { ViewType } from '../../../case/schema/build-images';
import type { Struct } from '../../../plan/plan';
import { vk } from '../../../plan/spelling';
import { listOf } from '../../../plan/structs';
import { infoIn } from '../plan-editor';
import type { Variation } from '../variation';
import {
  addCreateFlags,
  changeImages,
  extentOf,
  plannedImages,
  type ImageChange,
  type PlannedImage,
} from './planned-image';

const FACES = 6;
/** The first slice of a 3D image that is attached. There is a spare one on either side. */
const FIRST_SLICE = 1;
const EVERY_LAYER = { baseArrayLayer: 0, layerCount: 'VK_REMAINING_ARRAY_LAYERS' };

function setViewType({ views }: PlannedImage, type: string, range?: Struct): void {
  for (const view of views.map(infoIn)) {
    view.viewType = vk('IMAGE_VIEW_TYPE', type);
    Object.assign(view.subresourceRange as Struct, range);
  }
}

function makeCubeCompatible(planned: PlannedImage, layerCount: number): void {
  const { info, image } = planned;
  const extent = extentOf(planned);
  extent.width = extent.height = Math.max(extent.width, extent.height);
  info.arrayLayers = Math.max(Number(info.arrayLayers), image.baseLayer + layerCount);
  addCreateFlags(planned, 'cube_compatible');
}

/** The views have more layers than the pass draws to, and all must be in the layout of the pass. */
function viewAsCubes(planned: PlannedImage, type: string, layerCount: number): void {
  const { mipLevel, baseLayer } = planned.image;
  makeCubeCompatible(planned, layerCount);
  setViewType(planned, type, { layerCount });
  for (const range of planned.barriers.map(({ subresourceRange }) => subresourceRange as Struct)) {
    if (range.baseMipLevel === mipLevel && range.baseArrayLayer === baseLayer) range.layerCount = layerCount;
  }
}

function oneDimensional(type: '1d' | '1d_array'): ImageChange {
  return {
    needs: `a single-sample image of height 1${type === '1d' ? ' with one layer' : ''}`,
    suits: ({ image, isSingleSample }, { scenario }) =>
      isSingleSample && (image.size?.[1] ?? scenario.height) === 1 && (type !== '1d' || scenario.layers === 1),
    apply: (planned) => {
      planned.info.imageType = 'VK_IMAGE_TYPE_1D';
      extentOf(planned).height = 1;
      setViewType(planned, type);
    },
  };
}

function slices(...flags: string[]): ImageChange {
  return {
    needs:
      'a single-sample colour image at level 0 and layer 0 that no draw reads, as a slice of a 3D image cannot be ' +
      'an input (VUID 07795)',
    suits: ({ image, inputs, isSingleSample }) =>
      image.format.isColor && isSingleSample && image.mipLevel + image.baseLayer + inputs.length === 0,
    apply: (planned, plan) => {
      const { layers } = plan.scenario;
      Object.assign(planned.info, { imageType: 'VK_IMAGE_TYPE_3D', arrayLayers: 1 });
      extentOf(planned).depth = layers + 2 * FIRST_SLICE;
      addCreateFlags(planned, '2d_array_compatible', ...flags);
      setViewType(planned, layers > 1 ? '2d_array' : '2d', { baseArrayLayer: FIRST_SLICE });
      const clears = plan.callsOf('vkCmdClearColorImage').filter(({ args }) => args.image === planned.handle);
      const ranges = [
        ...planned.barriers.map(({ subresourceRange }) => subresourceRange as Struct),
        ...clears.flatMap(({ args }) => listOf(args.pRanges)),
      ];
      for (const range of ranges) Object.assign(range, EVERY_LAYER);
      for (const region of planned.copies) {
        region.imageOffset = { ...(region.imageOffset as Struct), z: FIRST_SLICE };
        (region.imageExtent as Struct).depth = layers;
        (region.imageSubresource as Struct).layerCount = 1;
      }
    },
  };
}

const SINGLE_SAMPLE: Omit<ImageChange, 'apply'> = {
  needs: 'a single-sample image',
  suits: ({ isSingleSample }) => isSingleSample,
};

const CHANGES: Record<ViewType, ImageChange> = {
  '2d_array': { needs: 'an image', suits: () => true, apply: (planned) => setViewType(planned, '2d_array') },
  cube_face: { ...SINGLE_SAMPLE, apply: (planned) => makeCubeCompatible(planned, FACES) },
  cube: {
    needs: `a single-sample image with at most ${FACES} layers`,
    suits: ({ isSingleSample }, { scenario }) => isSingleSample && scenario.layers <= FACES,
    apply: (planned) => viewAsCubes(planned, 'cube', FACES),
  },
  cube_array: {
    ...SINGLE_SAMPLE,
    apply: (planned, { scenario }) =>
      viewAsCubes(planned, 'cube_array', FACES * (1 + Math.floor(scenario.layers / FACES))),
  },
  '1d': oneDimensional('1d'),
  '1d_array': oneDimensional('1d_array'),
  '3d_slice': slices(),
  '2d_view_of_3d': slices('2d_view_compatible_ext'),
};

export const viewType: Variation = {
  field: ['build', 'viewType'],
  isWanted: ({ build, attachments }) => !!build.viewType || attachments.some((image) => image.viewType),
  apply: (plan) => {
    // That route reads every image as a plain 2D texture.
    if (plan.route === 'sampled') return;
    const images = plannedImages(plan);
    for (const planned of images) {
      const { name, viewType: own } = planned.image;
      if (!own) continue;
      const { needs, suits, apply } = CHANGES[own];
      const lack = planned.isTexture ? 'an image that is no texture' : !suits(planned, plan) && needs;
      if (lack) throw new CaseError(['attachments', name, 'viewType'], `"${own}" needs ${lack}. Choose another type.`);
      apply(planned, plan);
    }
    const others = images.filter(({ image, isTexture }) => !image.viewType && !isTexture);
    if (plan.build.viewType) changeImages(plan, CHANGES[plan.build.viewType], others);
  },
};
