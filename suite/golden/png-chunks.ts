// The checks that pngjs lacks. It trusts the stated size, inflates without bound, and reads short data as junk.
import { inflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const HEADER_END = 33;
/** A length, a type and a checksum. */
const CHUNK_OVERHEAD = 12;

/** By colour type. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The first column and row of each pass of an interlaced picture, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function sizeOfPng(png: Buffer): { width: number; height: number } {
  const isPng = png.length >= HEADER_END && png.subarray(0, SIGNATURE.length).equals(SIGNATURE);
  if (!isPng || png.toString('latin1', 12, 16) !== 'IHDR') throw new Error('it is not a PNG file');
  return { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
}

function inflatedLength(png: Buffer): number {
  const { width, height } = sizeOfPng(png);
  const [depth, colorType, , , interlace] = png.subarray(24, 29);
  if (!(colorType in CHANNELS) || depth > 16) throw new Error('its header is damaged');
  return (interlace ? ADAM7 : [[0, 0, 1, 1]]).reduce((sum, [left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 ? sum + rows * (1 + Math.ceil((columns * CHANNELS[colorType] * depth) / 8)) : sum;
  }, 0);
}

function holdsExactly(compressed: Buffer, length: number): boolean {
  try {
    return inflateSync(compressed, { maxOutputLength: length }).length === length;
  } catch {
    return false;
  }
}

/** Throws unless the chunks are whole and hold just the stated pixels. Returns the file without what follows its end. */
export function soundPart(png: Buffer): Buffer {
  const pixelData: Buffer[] = [];
  let end = HEADER_END;
  for (let type = ''; type !== 'IEND';) {
    const start = end;
    end += CHUNK_OVERHEAD + (start + CHUNK_OVERHEAD <= png.length ? png.readUInt32BE(start) : 0);
    if (end > png.length) throw new Error('it is cut short');
    type = png.toString('latin1', start + 4, start + 8);
    if (type === 'IHDR') throw new Error('it has two headers');
    if (type === 'IDAT') pixelData.push(png.subarray(start + 8, end - 4));
  }
  if (!holdsExactly(Buffer.concat(pixelData), inflatedLength(png))) throw new Error('its pixel data is damaged');
  return png.subarray(0, end);
}
