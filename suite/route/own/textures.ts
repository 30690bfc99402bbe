// Images, texel buffers and samplers for a draw's own shaders.
import { CaseError } from '../../case/case-error';
import { LIMITS } from '../../case/limits';
import { fileNamed } from '../../catalogue/own-files';
import { CannotRun, messageOf } from '../../common/errors';
import { readBytes } from '../../common/read-text';
import { decodePng } from '../../golden/png';
import { sizeOfPng } from '../../golden/png-chunks';
import type { Picture } from '../../golden/sheet';
import type { Struct } from '../../plan/plan';
import { bits, handle, vk } from '../../plan/spelling';
import type { ImageType, Resource } from '../../shader/reflect';
import type { OwnDraw } from './context';
import { defaultValue, type Given } from './packing';

const MOST_PNG_BYTES = 64 * 1024 * 1024;
/** Enough layers, or slices, for the index that default data gives. */
const DEPTH = 4;
const CUBE_FACES = 6;
const LAYOUT = 'VK_IMAGE_LAYOUT_GENERAL';
const NUMERICS: Record<string, string> = { '': 'unorm', Snorm: 'snorm', f: 'sfloat', i: 'sint', ui: 'uint' };
const PACKED_FORMATS: Record<string, string> = {
  R11fG11fB10f: 'b10g11r11_ufloat_pack32',
  Rgb10A2: 'a2b10g10r10_unorm_pack32',
  Rgb10a2ui: 'a2b10g10r10_uint_pack32',
};

/** The format that the shader declares, or else one of its type. */
function formatFor({ format, scalar }: ImageType, compares: boolean): string {
  if (compares) return 'd16_unorm';
  const [, letters, width, numeric] = /^(R|Rg|Rgba)(\d+)(Snorm|f|i|ui|)$/.exec(format) ?? [];
  if (letters) return `${[...letters.toLowerCase()].map((letter) => letter + width).join('')}_${NUMERICS[numeric]}`;
  return PACKED_FORMATS[format] ?? `r8g8b8a8_${scalar === 'float' ? 'unorm' : scalar === 'int' ? 'sint' : 'uint'}`;
}

/** Nearest texels, repeated. */
export function samplerFor({ builder }: OwnDraw, compares: boolean): string {
  const pCreateInfo = compares ? { compareEnable: true, compareOp: 'VK_COMPARE_OP_ALWAYS' } : {};
  return builder.objects.shared('sampler', 'vkCreateSampler', { pCreateInfo });
}

function pictureIn({ builder }: OwnDraw, { image, compares }: Resource, { value, path }: Given): Picture {
  try {
    if (typeof value !== 'string') throw new CannotRun('The shader has a texture here. Give the path of a PNG file.');
    if (image?.dim !== '2D' || image.isMultisampled || !formatFor(image, compares).startsWith('r8g8b8a8'))
      throw new CannotRun('A PNG can only be a 2D texture of 8-bit colour. Leave this one to its default.');
    const png = readBytes(fileNamed(builder.caseFile, value), MOST_PNG_BYTES);
    const { width, height } = sizeOfPng(png);
    if (Math.max(width, height) > LIMITS.imageSide)
      throw new CannotRun(`${value} is over the limit of ${LIMITS.imageSide} pixels a side. Scale it down.`);
    return decodePng(png);
  } catch (error) {
    throw new CaseError(
      path,
      error instanceof CannotRun ? error.message : `${value} is not a usable PNG: ${messageOf(error)}. Save it again.`,
    );
  }
}

function shapeFor(
  { dim, isArrayed }: ImageType,
  { width, height }: Pick<Picture, 'width' | 'height'>,
  isPicture: boolean,
): Struct {
  const arrayLayers = (dim === 'Cube' ? CUBE_FACES : 1) * (isArrayed && !isPicture ? DEPTH : 1);
  if (dim === '1D') return { imageType: 'VK_IMAGE_TYPE_1D', extent: { width, height: 1, depth: 1 }, arrayLayers };
  if (dim === '2D') return { imageType: 'VK_IMAGE_TYPE_2D', extent: { width, height, depth: 1 }, arrayLayers };
  const extent = { width: DEPTH, height: DEPTH, depth: dim === '3D' ? DEPTH : 1 };
  if (dim === '3D') return { imageType: 'VK_IMAGE_TYPE_3D', extent, arrayLayers };
  return { flags: 'VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT', imageType: 'VK_IMAGE_TYPE_2D', extent, arrayLayers };
}

/**
 * A VkDescriptorImageInfo. Without a picture, the image has one colour, so that no way of filtering can change it, and
 * the case's size, so that a fetch at the fragment's position is inside it.
 */
export function textureFor(context: OwnDraw, resource: Resource, image: ImageType, id: string, given?: Given): Struct {
  const { objects, recorder, scenario } = context.builder;
  const { compares, binding, kind } = resource;
  const picture = given && pictureIn(context, resource, given);
  const format = vk('FORMAT', formatFor(image, compares));
  const shape = shapeFor(image, picture ?? scenario, !!picture);
  const usage = bits('IMAGE_USAGE', ['transfer_dst', kind === 'storage_image' ? 'storage' : 'sampled']);
  const pCreateInfo = { ...shape, format, mipLevels: 1, samples: image.isMultisampled ? 4 : 1, usage };
  objects.calls.push({ fn: 'vkCreateImage', id, args: { pCreateInfo }, memory: 'device' });

  const layers = { aspectMask: bits('IMAGE_ASPECT', [compares ? 'depth' : 'color']), layerCount: shape.arrayLayers };
  const subresourceRange = { ...layers, levelCount: 1 };
  const target = { image: handle(id), imageLayout: LAYOUT, pRanges: [subresourceRange] };
  const barrier = (oldLayout: string): [string, Struct] => {
    const stages = {
      srcStageMask: 'VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT',
      dstStageMask: 'VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT',
    };
    const access = {
      srcAccessMask: 'VK_ACCESS_2_MEMORY_WRITE_BIT',
      dstAccessMask: 'VK_ACCESS_2_MEMORY_READ_BIT|VK_ACCESS_2_MEMORY_WRITE_BIT',
    };
    const pImageMemoryBarriers = [
      { ...stages, ...access, oldLayout, newLayout: LAYOUT, image: handle(id), subresourceRange },
    ];
    return ['vkCmdPipelineBarrier2', { pDependencyInfo: { pImageMemoryBarriers } }];
  };
  const fill = (): [string, Struct] => {
    if (compares) return ['vkCmdClearDepthStencilImage', { ...target, pDepthStencil: { depth: 1 } }];
    const color = [0, 1, 2].map((place) =>
      defaultValue({ kind: 'scalar', scalar: image.scalar, bits: 32 }, binding + place),
    );
    if (!picture)
      return [
        'vkCmdClearColorImage',
        { ...target, pColor: image.scalar === 'float' ? { float32: [...color, 0.75] } : { uint32: [...color, 1] } },
      ];
    const srcBuffer = context.builder.buffer(`${id}_picture`, bits('BUFFER_USAGE', ['transfer_src']), picture.data);
    const pRegions = [{ imageSubresource: layers, imageExtent: shape.extent }];
    return ['vkCmdCopyBufferToImage', { srcBuffer, dstImage: handle(id), dstImageLayout: LAYOUT, pRegions }];
  };
  recorder.commandsAtStart([barrier('VK_IMAGE_LAYOUT_UNDEFINED'), fill(), barrier(LAYOUT)]);

  const viewType = vk('IMAGE_VIEW_TYPE', `${image.dim}${image.isArrayed ? '_array' : ''}`);
  const imageView = objects.own('texture_view', 'vkCreateImageView', {
    pCreateInfo: { image: handle(id), viewType, format, subresourceRange },
  });
  return { imageView, imageLayout: LAYOUT };
}

/** Within the least that a device may allow, whatever the format. */
const TEXEL_BUFFER_BYTES = 65536;
/** In every byte, this makes a moderate number of each normalised and float format, and an integer that is not 0. */
const TEXEL_BUFFER_FILL = 0x3e;

export function texelBufferFor({ builder }: OwnDraw, { kind }: Resource, image: ImageType, id: string): string {
  const buffer = builder.buffer(id, bits('BUFFER_USAGE', [kind]), Buffer.alloc(TEXEL_BUFFER_BYTES, TEXEL_BUFFER_FILL));
  const pCreateInfo = { buffer, format: vk('FORMAT', formatFor(image, false)), range: 'VK_WHOLE_SIZE' };
  return builder.objects.own('buffer_view', 'vkCreateBufferView', { pCreateInfo });
}
