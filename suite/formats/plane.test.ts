import fc from 'fast-check';
import { formatNamed } from './format';
import { FORMAT_NAMES } from './names';
import { packPlane, unpackPlane } from './plane';

const rowOf = (format, width) => ({ name: 'a', format, width, height: 1, layers: 1, samples: 1 });

/** The codes are in the order red, green, blue, alpha. */
test.each([
  ['r8g8b8a8_unorm', [1, 2, 3, 4], [1, 2, 3, 4]],
  ['b8g8r8a8_unorm', [1, 2, 3, 4], [3, 2, 1, 4]],
  ['a8b8g8r8_uint_pack32', [1, 2, 3, 4], [1, 2, 3, 4]],
  ['r16g16_uint', [1, 2, 3, 4], [0x0201, 0x0403]],
  ['r32_uint', [1, 2, 3, 0xf4], [0xf4030201]],
  ['r4g4_unorm_pack8', [0x12], [1, 2]],
  ['b4g4r4a4_unorm_pack16', [0x34, 0x12], [3, 2, 1, 4]],
  ['r5g6b5_unorm_pack16', [0b010_00011, 0b00001_000], [1, 2, 3]],
  ['a1r5g5b5_unorm_pack16', [0b010_00011, 0b1_00001_00], [1, 2, 3, 1]],
  ['a2r10g10b10_uint_pack32', [0x03, 0x08, 0x10, 0xc0], [1, 2, 3, 3]],
  ['b10g11r11_ufloat_pack32', [0x01, 0x10, 0xc0, 0x00], [1, 2, 3]],
  ['d24_unorm_s8_uint', [1, 2, 3, 0], [0x030201]],
])('%s lies in memory as the specification says', (name, bytes, codes) => {
  const plane = unpackPlane(rowOf(formatNamed(name).aspects[0], 1), Uint8Array.from(bytes));
  expect([...plane.codes]).toEqual(codes);
  expect([...packPlane(plane)]).toEqual(bytes);
});

test('the spare byte of 24-bit depth is ignored', () => {
  const [depth] = formatNamed('x8_d24_unorm_pack32').aspects;
  expect([...unpackPlane(rowOf(depth, 1), Uint8Array.of(1, 2, 3, 0xff)).codes]).toEqual([0x030201]);
});

test('depth and stencil are separate aspects', () => {
  expect(formatNamed('d32_sfloat_s8_uint').aspects).toMatchObject([
    { aspect: 'depth', bytes: 4, shaderType: 'float' },
    { aspect: 'stencil', bytes: 1, shaderType: 'uint' },
  ]);
});

test('packing undoes unpacking, in every format that has no padding', () => {
  const formats = FORMAT_NAMES.flatMap((name) => formatNamed(name).aspects);
  for (const format of formats.filter(
    ({ channels, bytes }) => channels.reduce((sum, { bits }) => sum + bits, 0) === 8 * bytes,
  )) {
    const threeTexels = fc.uint8Array({ minLength: 3 * format.bytes, maxLength: 3 * format.bytes });
    fc.assert(
      fc.property(threeTexels, (bytes) => {
        expect(packPlane(unpackPlane(rowOf(format, 3), bytes))).toEqual(bytes);
      }),
      { seed: 6, numRuns: 5 },
    );
  }
});
