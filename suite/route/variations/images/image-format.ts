// Images whose views may have, or do have, another format. Copies move bits, so only clears must know.
import type { Build } from '../../../case/case';
import { CaseError } from '../../../case/case-error';
import { codeOf, isInteger, valueOf } from '../../../formats/codes';
import { formatNamed, type Format } from '../../../formats/format';
import { blankPlane, packPlane, unpackPlane } from '../../../formats/plane';
import type { Struct } from '../../../plan/plan';
import { vk } from '../../../plan/spelling';
import { chain, unchain } from '../../../plan/structs';
import { hasPlainBits } from '../../../scenario/resources';
import { clearValueOf } from '../../attachments';
import type { PlanEditor } from '../plan-editor';
import { variation, type Variation } from '../variation';
import {
  addCreateFlags,
  addUsage,
  changeImages,
  extentOf,
  plannedImages,
  type ImageChange,
  type PlannedImage,
} from './planned-image';
import { asPlane } from './planes';
import { keepUsageOfViews } from './views';

const BLOCK_SIDE = 4;
/** By the bytes in a texel or a block. */
const INTEGER_CHANNELS: Record<number, string> = { 1: 'r8', 2: 'r16', 4: 'r32', 8: 'r32g32', 16: 'r32g32b32a32' };
export const COMPRESSED: Record<number, string> = { 8: 'bc1_rgba_unorm_block', 16: 'bc3_unorm_block' };
export const COMPRESSED_FLAGS = ['mutable_format', 'block_texel_view_compatible', 'extended_usage'];

const bytesOf = ({ image }: PlannedImage): number => image.format.aspects[0].bytes;

/** Whether the case leaves the image's format open, and some integer format has texels of its size. */
function hasIntegerTwin(planned: PlannedImage): boolean {
  const { format, imageFormat } = planned.image;
  return imageFormat === format && hasPlainBits(format) && bytesOf(planned) in INTEGER_CHANNELS;
}

function integerTwinOf(planned: PlannedImage): Format {
  const unsigned = formatNamed(`${INTEGER_CHANNELS[bytesOf(planned)]}_uint`);
  return unsigned === planned.image.format ? formatNamed(unsigned.name.replace('uint', 'sint')) : unsigned;
}

function listFormats(planned: PlannedImage, other: Format): void {
  const pViewFormats = [...new Set([other, planned.image.format])].map(({ name }) => vk('FORMAT', name));
  addCreateFlags(planned, 'mutable_format');
  chain(planned.info, { type: 'VkImageFormatListCreateInfo', pViewFormats });
}

/** The value of one format that has the same bits as a value of another. */
function sameBits(value: number[], from: Format, to: Format): number[] {
  const [source, target] = [from, to].map(({ name, aspects: [format] }) => {
    return { name, format, width: 1, height: 1, layers: 1, samples: 1 };
  });
  const texel = blankPlane(source);
  source.format.channels.forEach((channel, place) => (texel.codes[place] = codeOf(channel, value[channel.component])));
  const { codes } = unpackPlane(target, packPlane(texel));
  const result = [0, 0, 0, 0];
  target.format.channels.forEach((channel, place) => (result[channel.component] = valueOf(channel, codes[place])));
  // Only a decoy is cleared as a float, and any number will do for that.
  return result.map((component) => (Number.isFinite(component) ? component : 0));
}

function createAs(planned: PlannedImage, plan: PlanEditor, format: Format): void {
  const { image, info, handle } = planned;
  info.format = vk('FORMAT', format.name);
  listFormats(planned, format);
  for (const { args } of plan.callsOf('vkCmdClearColorImage').filter(({ args }) => args.image === handle)) {
    const [value] = Object.values(args.pColor as Struct) as number[][];
    args.pColor = clearValueOf({ ...image, format }, sameBits(value, image.format, format)).color;
  }
}

/** A clear rounds, and cannot make every NaN. The model allows for rounding where the views round alike. */
function clearsAlike(imageFormat: Format, viewFormat: Format): boolean {
  const isByteNorm = ({ aspects }: Format): boolean =>
    aspects[0].channels.every(({ bits, numeric }) => bits === 8 && (numeric === 'unorm' || numeric === 'srgb'));
  return isInteger(imageFormat.aspects[0].channels[0]) || (isByteNorm(imageFormat) && isByteNorm(viewFormat));
}

export const viewFormat: Variation = {
  field: ['attachments'],
  isWanted: ({ attachments }) => attachments.some(({ format, imageFormat }) => format !== imageFormat),
  apply: (plan) => {
    for (const planned of plannedImages(plan)) {
      const { name, format, imageFormat, initial } = planned.image;
      if (format === imageFormat) continue;
      if (initial === 'clear' && !clearsAlike(imageFormat, format)) {
        const cause = `A clear of ${imageFormat.name} does not give exact texels of ${format.name}.`;
        throw new CaseError(['attachments', name, 'viewFormat'], `${cause} Give the image another \`initial\`.`);
      }
      createAs(planned, plan, imageFormat);
    }
  },
};

const CHANGES: Record<NonNullable<Build['imageFormat']>, ImageChange> = {
  mutable: {
    needs: 'an image',
    suits: () => true,
    apply: (planned) => {
      addCreateFlags(planned, 'mutable_format');
      // The list that a `viewFormat` brought goes too.
      unchain(planned.info, 'VkImageFormatListCreateInfo');
    },
  },
  listed: {
    needs: 'an image with no `viewFormat`',
    suits: ({ image }) => image.format === image.imageFormat,
    apply: (planned) => listFormats(planned, hasIntegerTwin(planned) ? integerTwinOf(planned) : planned.image.format),
  },
  reinterpreted: {
    needs: 'a colour image with no `viewFormat`, whose texels have the size of an integer format',
    suits: hasIntegerTwin,
    apply: (planned, plan) => createAs(planned, plan, integerTwinOf(planned)),
  },
  // Only the twin need support storage, as with an sRGB image that a compute shader also writes.
  extended_usage: {
    needs: 'a single-sample colour image of 4, 8 or 16 bytes a texel that is not transient and has no `viewFormat`',
    suits: (planned) =>
      hasIntegerTwin(planned) && bytesOf(planned) >= 4 && planned.isSingleSample && !planned.image.transient,
    apply: (planned) => {
      listFormats(planned, integerTwinOf(planned));
      addCreateFlags(planned, 'extended_usage');
      keepUsageOfViews(planned);
      addUsage(planned, 'storage');
    },
  },
  plane: asPlane(),
  disjoint_plane: asPlane('disjoint'),
  // Each texel of the view is one block of the image.
  compressed: {
    needs: 'a plain 2D colour image of 8 or 16 bytes a texel, with one level and layer, that starts with a pattern',
    suits: (planned) => {
      const { info, image } = planned;
      const isPlain = info.imageType === 'VK_IMAGE_TYPE_2D' && !info.flags && !info.tiling;
      const isSingle = info.mipLevels === 1 && info.arrayLayers === 1;
      return (
        hasIntegerTwin(planned) && bytesOf(planned) in COMPRESSED && isPlain && isSingle && image.initial === 'pattern'
      );
    },
    apply: (planned) => {
      planned.info.format = vk('FORMAT', COMPRESSED[bytesOf(planned)]);
      addCreateFlags(planned, ...COMPRESSED_FLAGS);
      for (const extent of [extentOf(planned), ...planned.copies.map(({ imageExtent }) => imageExtent as Struct)]) {
        extent.width = Number(extent.width) * BLOCK_SIDE;
        extent.height = Number(extent.height) * BLOCK_SIDE;
      }
    },
  },
};

export const imageFormat: Variation = variation('imageFormat', (plan, kind) => changeImages(plan, CHANGES[kind]));
