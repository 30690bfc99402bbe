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

/** The narrowest that holds each channel of a format. */
export type Codes = Uint8Array | Uint16Array | Uint32Array;

/** Entries run by layer, sample, row, column and then channel. */
export interface Plane extends PlaneShape {
  codes: Codes;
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

function arrayFor({ channels }: TexelFormat): typeof Uint8Array | typeof Uint16Array | typeof Uint32Array {
  const bits = channels.reduce((most, channel) => Math.max(most, channel.bits), 0);
  return bits <= 8 ? Uint8Array : bits <= 16 ? Uint16Array : Uint32Array;
}

/** Whether packed texels are already an array of codes. */
function liesAsCodes(format: TexelFormat): boolean {
  const width = 8 * arrayFor(format).BYTES_PER_ELEMENT;
  return format.channels.every(({ bits, offset }, place) => bits === width && offset === place * width);
}

function planeWith({ name, format, width, height, layers, samples }: PlaneShape, codes: Codes): Plane {
  return { name, format, width, height, layers, samples, codes, slack: new Uint8Array(codes.length) };
}

export function blankPlane(shape: PlaneShape): Plane {
  return planeWith(shape, new (arrayFor(shape.format))(texelCount(shape) * shape.format.channels.length));
}

export function bytesOf({ buffer, byteOffset, byteLength }: Codes): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function areSameCodes(first: Codes, second: Codes): boolean {
  return Buffer.compare(bytesOf(first), bytesOf(second)) === 0;
}

/** Of two lists with the same shapes. */
export function areSamePlanes(first: Plane[], second: Plane[]): boolean {
  return first.every(
    ({ codes, slack }, place) => areSameCodes(codes, second[place].codes) && areSameCodes(slack, second[place].slack),
  );
}

function unpackChannel(bytes: Uint8Array, stride: number, { codes, format: { channels } }: Plane, place: number): void {
  const { offset, bits } = channels[place];
  const [shift, mask] = [offset & 7, fullCode(channels[place]) | 0];
  const span = (shift + bits + 7) >> 3;
  for (let entry = place, start = offset >> 3; entry < codes.length; entry += channels.length, start += stride) {
    let word = bytes[start];
    for (let byte = 1; byte < span; byte++) word |= bytes[start + byte] << (8 * byte);
    codes[entry] = (word >> shift) & mask;
  }
}

function packChannel(bytes: Uint8Array, { codes, format: { channels, bytes: stride } }: Plane, place: number): void {
  const { offset, bits } = channels[place];
  const shift = offset & 7;
  const span = (shift + bits + 7) >> 3;
  for (let entry = place, start = offset >> 3; entry < codes.length; entry += channels.length, start += stride) {
    const word = codes[entry] << shift;
    for (let byte = 0; byte < span; byte++) bytes[start + byte] |= word >> (8 * byte);
  }
}

/** Reads texels that start every `stride` bytes. The plane may share its memory with `bytes`. */
export function unpackPlane(shape: PlaneShape, bytes: Uint8Array, stride = shape.format.bytes): Plane {
  const { format } = shape;
  const CodeArray = arrayFor(format);
  if (stride === format.bytes && liesAsCodes(format) && bytes.byteOffset % CodeArray.BYTES_PER_ELEMENT === 0) {
    const entries = texelCount(shape) * format.channels.length;
    return planeWith(shape, new CodeArray(bytes.buffer as ArrayBuffer, bytes.byteOffset, entries));
  }
  const plane = blankPlane(shape);
  format.channels.forEach((_, place) => unpackChannel(bytes, stride, plane, place));
  return plane;
}

/** The bytes may share their memory with the plane. */
export function packPlane(plane: Plane): Uint8Array {
  if (liesAsCodes(plane.format)) return bytesOf(plane.codes);
  const bytes = new Uint8Array(texelCount(plane) * plane.format.bytes);
  plane.format.channels.forEach((_, place) => packChannel(bytes, plane, place));
  return bytes;
}
