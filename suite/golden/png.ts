import { PNG } from 'pngjs';
import type { Plane, PlaneShape } from '../formats/plane';
import { planesOf, sheetHeights, type Picture } from './sheet';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const HEADER_BYTES = 24;

export function encodePng({ width, height, data }: Picture): Buffer {
  return PNG.sync.write({ width, height, data: Buffer.from(data) } as PNG, { deflateStrategy: 0 });
}

export function decodePng(png: Buffer): Picture {
  const { width, height, data } = PNG.sync.read(png);
  return { width, height, data };
}

/** Throws if the bytes are not a golden of these shapes. The size is checked first, so a huge picture is never inflated. */
export function decodeGolden(png: Buffer, shapes: PlaneShape[]): Plane[] {
  if (png.length < HEADER_BYTES || !png.subarray(0, SIGNATURE.length).equals(SIGNATURE))
    throw new Error('it is not a PNG file');
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const heights = sheetHeights(shapes);
  if (width !== shapes[0].width || !heights.includes(height)) {
    throw new Error(`it is ${width}x${height}, but the case needs ${shapes[0].width}x${heights.join(' or ')}`);
  }
  return planesOf(decodePng(png), shapes);
}
