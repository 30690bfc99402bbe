// Writes the kinds of PNG that optimisers make, and that pngjs cannot.
import { crc32, deflateSync } from 'node:zlib';

export interface PngParts {
  width: number;
  height: number;
  depth: number;
  colorType: number;
  /** The samples of each pixel, row by row. */
  pixels: number[][];
  interlaced?: boolean;
  /** Chunks that come before the pixel data. */
  chunks?: Buffer[];
}

/** The pass of each pixel in a block of 8 by 8, as the PNG specification draws it. */
const PASS_GRID = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

export function chunk(type: string, data: Uint8Array | number[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

function scanline(samples: number[], depth: number): number[] {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  const bytes = bits.match(/.{1,8}/g)?.map((byte) => parseInt(byte.padEnd(8, '0'), 2));
  return bytes ? [0, ...bytes] : [];
}

export function pngAround({ width, height, depth, colorType, interlaced, chunks = [] }: PngParts, raw: Buffer): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colorType, 0, 0, interlaced ? 1 : 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const compressed = deflateSync(raw);
  const halves = [compressed.subarray(0, 5), compressed.subarray(5)].map((half) => chunk('IDAT', half));
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([signature, chunk('IHDR', header), ...chunks, ...halves, chunk('IEND', [])]);
}

export function writePng(parts: PngParts): Buffer {
  const { width, height, depth, pixels, interlaced } = parts;
  const rows = Array.from({ length: height }, (_, y) => pixels.slice(y * width, (y + 1) * width));
  const raw = [...(interlaced ? '1234567' : '*')].flatMap((pass) =>
    rows.flatMap((row, y) =>
      scanline(row.filter((_, x) => !interlaced || PASS_GRID[y % 8][x % 8] === pass).flat(), depth),
    ),
  );
  return pngAround(parts, Buffer.from(raw));
}
