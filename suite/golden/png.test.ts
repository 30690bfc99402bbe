import fc from 'fast-check';
import { fullCode } from '../formats/codes';
import { formatNamed } from '../formats/format';
import { FORMAT_NAMES } from '../formats/names';
import { blankPlane } from '../formats/plane';
import { decodeGolden, decodePng, encodePng } from './png';
import { sheetOf } from './sheet';
import { chunk, pngAround, writePng } from './testing/write-png';

const SEEDED = { seed: 6, numRuns: 100 };
const upTo = (max) => fc.integer({ min: 1, max });
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });

function planesIn(names) {
  const extent = fc.record({ width: upTo(4), height: upTo(3), layers: upTo(2), samples: fc.constantFrom(1, 4) });
  const words = fc.infiniteStream(fc.integer().map((word) => word >>> 0));
  return fc.tuple(extent, words, fc.boolean()).map(([size, stream, hasSlack]) =>
    names.flatMap((name) =>
      formatNamed(name).aspects.map((format) => {
        const plane = blankPlane({ name, format, ...size });
        plane.codes.forEach((_, entry) => {
          plane.codes[entry] = stream.next().value & fullCode(format.channels[entry % format.channels.length]);
          plane.slack[entry] = hasSlack ? stream.next().value : 0;
        });
        return plane;
      }),
    ),
  );
}

function expectRoundTrip(planes) {
  expect(decodeGolden(encodePng(sheetOf(planes)), planes)).toEqual(planes);
}

test('a golden keeps every bit and all slack, in every format', () => {
  for (const name of FORMAT_NAMES) fc.assert(fc.property(planesIn([name]), expectRoundTrip), { ...SEEDED, numRuns: 4 });
});

test('a golden keeps several attachments apart', () => {
  const names = fc.array(fc.constantFrom(...FORMAT_NAMES), { minLength: 2, maxLength: 4 });
  fc.assert(fc.property(names.chain(planesIn), expectRoundTrip), { ...SEEDED, numRuns: 30 });
});

test('no pixel of a golden can change unnoticed', () => {
  const planes = fc.constantFrom(...FORMAT_NAMES).chain((name) => planesIn([name]));
  fc.assert(
    fc.property(planes, fc.nat(), upTo(255), (given, place, flip) => {
      const sheet = sheetOf(given);
      sheet.data[place % sheet.data.length] ^= flip;
      let decoded;
      try {
        decoded = decodeGolden(encodePng(sheet), given);
      } catch (error) {
        expect(error.message).toContain('contradict');
      }
      expect(decoded).not.toEqual(given);
    }),
    SEEDED,
  );
});

describe('a picture that an optimiser rewrote reads the same', () => {
  const frame = fc.record({ width: upTo(10), height: upTo(10), interlaced: fc.boolean() });
  const levels = (channels, depth) => exactly(channels, fc.nat(2 ** Math.min(depth, 8) - 1));
  /** With few colours, so that a colour key is met. */
  const pictures = (colors) =>
    fc
      .tuple(frame, fc.array(colors, { minLength: 1, maxLength: 5 }))
      .chain(([size, few]) => fc.tuple(fc.constant(size), exactly(size.width * size.height, fc.constantFrom(...few))));
  const expectPixels = (png, rgba) => expect([...decodePng(png).data]).toEqual(rgba.flat());

  test.each([
    ...[1, 2, 4, 8, 16].map((depth) => ['grey', depth, 0, 1]),
    ...[8, 16].flatMap((depth) => [
      ['RGB', depth, 2, 3],
      ['grey and alpha', depth, 4, 2],
      ['RGBA', depth, 6, 4],
    ]),
  ])('as %s of %d bits', (_, depth, colorType, channels) => {
    const stored = (pixel) => pixel.map((level) => (depth === 16 ? level * 257 : level));
    const hasAlpha = channels % 2 === 0;
    fc.assert(
      fc.property(pictures(levels(channels, depth)), fc.boolean(), ([size, pixels], wantsKey) => {
        const key = wantsKey && !hasAlpha ? pixels[0] : undefined;
        const keyBytes = stored(key ?? []).flatMap((sample) => [sample >> 8, sample & 255]);
        const chunks = key ? [chunk('tRNS', keyBytes)] : [];
        const rgba = pixels.map((pixel) => {
          const bytes = pixel.map((level) => (level * 255) / (2 ** Math.min(depth, 8) - 1));
          const alpha = hasAlpha ? bytes.at(-1) : String(pixel) === String(key) ? 0 : 255;
          return [...(channels < 3 ? [bytes[0], bytes[0], bytes[0]] : bytes.slice(0, 3)), alpha];
        });
        expectPixels(writePng({ ...size, depth, colorType, chunks, pixels: pixels.map(stored) }), rgba);
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });

  test.each([1, 2, 4, 8])('with a palette of %d bits, further chunks and trailing bytes', (depth) => {
    const count = Math.min(2 ** depth, 20);
    fc.assert(
      fc.property(exactly(count, levels(4, 8)), pictures(exactly(1, fc.nat(count - 1))), (palette, [size, pixels]) => {
        const colors = palette.flatMap((color) => color.slice(0, 3));
        const alphas = palette.map((color) => color[3]);
        const notes = [chunk('gAMA', [0, 0, 177, 143]), chunk('tEXt', Buffer.from('Software\0an optimiser'))];
        const chunks = [...notes, chunk('PLTE', colors), chunk('tRNS', alphas)];
        const png = Buffer.concat([writePng({ ...size, depth, colorType: 3, chunks, pixels }), Buffer.from('\n')]);
        const rgba = pixels.map(([index]) => palette[index]);
        expectPixels(png, rgba);
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });
});

describe('a damaged golden', () => {
  const [planes] = fc.sample(planesIn(['r8g8b8a8_unorm']), SEEDED);
  const png = encodePng(sheetOf(planes));
  const onePixel = { width: 1, height: 1, depth: 8, colorType: 6, pixels: [] };

  test('gives an error wherever it is cut or changed', () => {
    for (let at = 0; at < png.length; at++) {
      expect(() => decodeGolden(png.subarray(0, at), planes)).toThrow(/not a PNG|cut short/);
      const changed = Buffer.from(png);
      changed[at] ^= 1 << (at % 8);
      expect(() => decodeGolden(changed, planes)).toThrow(/^(it|its|one) /);
    }
  });

  test.each([
    ['a huge size', { width: 2 ** 30, height: 2 ** 30 }, 5, 'which no golden can be'],
    ['too little data', {}, 4, 'pixel data is damaged'],
    ['a flood of interlaced data', { interlaced: true }, 2 ** 22, 'pixel data is damaged'],
    ['a second header', { chunks: [png.subarray(8, 33)] }, 5, 'two headers'],
    ['no palette', { colorType: 3 }, 2, 'chunks is damaged'],
  ])('with %s is refused', (_, parts, length, cause) => {
    expect(() => decodePng(pngAround({ ...onePixel, ...parts }, Buffer.alloc(length)))).toThrow(cause);
  });

  test('of another size says what the case needs', () => {
    expect(() => decodeGolden(png, [{ ...planes[0], width: 9 }])).toThrow('but the case needs 9x');
  });
});
