import { PNG, type PackerOptions, type PNGWithMetadata } from 'pngjs';
import { LIMITS } from '../case/limits';
import type { Plane, PlaneShape } from '../formats/plane';
import { sizeOfPng, soundPart } from './png-chunks';
import { planesOf, sheetHeights, type Picture } from './sheet';

/** `transColor` is the grey or colour that a tRNS chunk makes transparent. */
type Decoded = PNGWithMetadata & { transColor?: number[] };

function encode({ width, height, data }: Picture, options: PackerOptions): Buffer {
  return PNG.sync.write({ width, height, data: Buffer.from(data) } as PNG, { deflateStrategy: 0, ...options });
}

/** As small as it gets, for a picture that is kept. */
export function encodePng(picture: Picture): Buffer {
  return encode(picture, {});
}

/** For the pictures of a run. They show hashes, on which filters and a long search gain little. */
export function encodePngQuickly(picture: Picture): Buffer {
  return encode(picture, { filterType: 0, deflateLevel: 1 });
}

/** pngjs blackens the pixels of a colour key, but colour under zero alpha is data like any other. */
function restoreKeyedColor({ data, depth, transColor }: Decoded): void {
  if (!transColor) return;
  const key = [0, 1, 2].map((place) => Math.round(((transColor[place] ?? transColor[0]) * 255) / (2 ** depth - 1)));
  for (let start = 0; start < data.length; start += 4) if (data[start + 3] === 0) data.set(key, start);
}

function readChunks(png: Buffer): Decoded {
  try {
    return PNG.sync.read(png);
  } catch {
    // pngjs reports nearly every fault as unread bytes at the end.
    throw new Error('one of its chunks is damaged');
  }
}

/** Reads any kind of PNG as 8-bit RGBA. Throws if it is damaged, or larger than any case could need. */
export function decodePng(png: Buffer): Picture {
  const { width, height } = sizeOfPng(png);
  if (width * height === 0 || width > LIMITS.imageSide || width * height > LIMITS.goldenPixels) {
    throw new Error(`it is ${width}x${height}, which no golden can be`);
  }
  const decoded = readChunks(soundPart(png));
  restoreKeyedColor(decoded);
  return { width, height, data: decoded.data };
}

/** Throws if the bytes are not a golden of these shapes. The size is checked first, so a huge picture is never inflated. */
export function decodeGolden(png: Buffer, shapes: PlaneShape[]): Plane[] {
  const { width, height } = sizeOfPng(png);
  const heights = sheetHeights(shapes);
  if (width !== shapes[0].width || !heights.includes(height)) {
    throw new Error(`it is ${width}x${height}, but the case needs ${shapes[0].width}x${heights.join(' or ')}`);
  }
  return planesOf(decodePng(png), shapes);
}
