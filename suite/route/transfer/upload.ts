import { initialValueOf, ownClearValue, patternPlane } from '../../scenario/contents';
import { shapeOf, type Attachment, type Resource } from '../../scenario/scenario';
import { remembering } from '../../common/remember';
import { packPlane, shapeKey, texelCount, type PlaneShape } from '../../formats/plane';
import type { Struct } from '../../plan/plan';
import { bits, handle } from '../../plan/spelling';
import { clearValueOf } from '../attachments';
import { EVERYTHING, recordDependency } from '../barriers';
import { aspectMask, resourceId } from '../builder/images';
import type { PlanBuilder } from '../builder/plan-builder';
import { aligned, copyRegion } from './regions';

/** The buffer, and its blob, that hold the patterns of all images. */
export const UPLOAD = 'upload';

const TRANSFER_DST = 'VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL';

const recallPattern = remembering(2, (bytes: Uint8Array) => bytes.length);

function patternBytes(shape: PlaneShape): Uint8Array {
  return recallPattern(shapeKey(shape), () => packPlane(patternPlane(shape)));
}

/** The levels and layers that come before the attached ones. */
function decoyRanges({ scenario }: PlanBuilder, image: Attachment): Struct[] {
  const { mipLevel, baseLayer } = image;
  const ranges = [
    { baseMipLevel: 0, levelCount: mipLevel, layerCount: baseLayer + scenario.layers },
    { baseMipLevel: mipLevel, levelCount: 1, layerCount: baseLayer },
  ];
  return ranges
    .filter(({ levelCount, layerCount }) => levelCount * layerCount > 0)
    .map((range) => ({ aspectMask: aspectMask(image), ...range }));
}

function clearImage({ recorder, images }: PlanBuilder, image: Attachment, value: number[], pRanges: Struct[]): void {
  const { color, depthStencil } = clearValueOf(image, value);
  const args = { image: handle(resourceId(image)), imageLayout: TRANSFER_DST, pRanges };
  images.use(image, 'transfer_dst');
  if (color) recorder.command('vkCmdClearColorImage', { ...args, pColor: color });
  else recorder.command('vkCmdClearDepthStencilImage', { ...args, pDepthStencil: depthStencil });
}

function uploadPatterns(builder: PlanBuilder, patterned: Resource[]): void {
  const chunks: { offset: number; shape: PlaneShape }[] = [];
  let size = 0;
  for (const image of patterned) {
    const pRegions = image.format.aspects.map((format) => {
      const shape = shapeOf(builder.scenario, image, format);
      const chunk = { offset: size, shape };
      chunks.push(chunk);
      size += aligned(texelCount(shape) * format.bytes);
      return copyRegion(builder.images, image, shape, chunk.offset);
    });
    const dstImage = handle(resourceId(image));
    builder.recorder.command('vkCmdCopyBufferToImage', {
      srcBuffer: handle(UPLOAD),
      dstImage,
      dstImageLayout: TRANSFER_DST,
      pRegions,
    });
  }
  if (size === 0) return;
  const contents = new Uint8Array(size);
  for (const { offset, shape } of chunks) contents.set(patternBytes(shape), offset);
  builder.buffer(UPLOAD, bits('BUFFER_USAGE', ['transfer_src']), contents);
}

/** Gives every resource its starting contents. */
export function recordUploads(builder: PlanBuilder): void {
  const { scenario, images } = builder;
  const { attachments, storage } = scenario;
  for (const buffer of storage.filter(({ kind }) => kind === 'buffer')) {
    const pattern = patternBytes(shapeOf(scenario, buffer, buffer.format.aspects[0]));
    builder.buffer(resourceId(buffer), bits('BUFFER_USAGE', ['storage_buffer']), pattern);
  }
  const patterned = [
    ...attachments.filter(({ initial }) => initial === 'pattern'),
    ...storage.filter(({ kind }) => kind === 'image'),
  ];
  const cleared = attachments.filter(({ initial }) => initial === 'clear');
  const decoys = attachments
    .map((image) => ({ image, ranges: decoyRanges(builder, image) }))
    .filter(({ ranges }) => ranges.length > 0);
  const moves = [
    ...[...patterned, ...cleared].map((image) => images.moveTo(image, 'transfer_dst_optimal')),
    ...decoys.flatMap(({ image, ranges }) =>
      ranges.map((subresourceRange) => ({
        newLayout: TRANSFER_DST,
        image: handle(resourceId(image)),
        subresourceRange,
      })),
    ),
  ];
  if (moves.length === 0) return;
  recordDependency(builder, EVERYTHING, { global: false, images: moves });
  for (const { image, ranges } of decoys)
    clearImage(builder, image, ownClearValue(image.name, image.format, 'decoy'), ranges);
  for (const image of cleared) clearImage(builder, image, initialValueOf(image), [images.rangeOf(image)]);
  uploadPatterns(builder, patterned);
}
