import { fullCode } from './codes';
import type { TexelFormat } from './format';

/** One aspect of an image, with all its layers and samples. */
export interface PlaneShape {
  /** The resource's name, with `.depth` or `.stencil` for those aspects. */
  name: string;
  format: TexelFormat;
  width: number;
  height: number;
  layers: number;
  samples: number;
}

/** Entries run by layer, sample, row, column and then channel. */
export interface Plane extends PlaneShape {
  codes: Uint32Array;
  /** How many steps a correct driver may be from each code, or UNDEFINED. */
  slack: Uint8Array;
}

/** The slack of a channel about which the specification promises nothing. */
export const UNDEFINED = 255;

export function texelCount({ width, height, layers, samples }: PlaneShape): number {
  return width * height * layers * samples;
}

/** The same text for the same shape. */
export function shapeKey({ name, format, width, height, layers, samples }: PlaneShape): string {
  return `${name} ${format.name} ${width} ${height} ${layers} ${samples}`;
}

export function blankPlane(shape: PlaneShape): Plane {
  const entries = texelCount(shape) * shape.format.channels.length;
  const { name, format, width, height, layers, samples } = shape;
  return {
    name,
    format,
    width,
    height,
    layers,
    samples,
    codes: new Uint32Array(entries),
    slack: new Uint8Array(entries),
  };
}

/** Reads tightly packed texels, as vkCmdCopyImageToBuffer leaves them. */
export function unpackPlane(shape: PlaneShape, bytes: Uint8Array): Plane {
  const plane = blankPlane(shape);
  const { channels, bytes: stride } = shape.format;
  channels.forEach((channel, place) => {
    const shift = channel.offset & 7;
    const mask = fullCode(channel);
    const span = (shift + channel.bits + 7) >> 3;
    let start = channel.offset >> 3;
    for (let entry = place; entry < plane.codes.length; entry += channels.length, start += stride) {
      let word = 0;
      for (let byte = 0; byte < span; byte++) word |= bytes[start + byte] << (8 * byte);
      plane.codes[entry] = (word >>> shift) & mask;
    }
  });
  return plane;
}

export function packPlane(plane: Plane): Uint8Array {
  const { channels, bytes: stride } = plane.format;
  const bytes = new Uint8Array(texelCount(plane) * stride);
  channels.forEach((channel, place) => {
    let start = channel.offset >> 3;
    for (let entry = place; entry < plane.codes.length; entry += channels.length, start += stride) {
      let word = plane.codes[entry] << (channel.offset & 7);
      for (let byte = start; word !== 0; byte++, word >>>= 8) bytes[byte] |= word;
    }
  });
  return bytes;
}
