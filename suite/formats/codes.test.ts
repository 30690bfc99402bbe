import { codeOf, isWithinSlack, stepOf, valueOf } from './codes';
import { formatNamed } from './format';
import { levelsOf, valueOfHash } from './levels';
import { FORMAT_NAMES } from './names';

const channelOf = (name, place = 0) => formatNamed(name).aspects[0].channels[place];

test.each([
  ['r8_unorm', 0, 0.2, 51],
  ['r8_snorm', 0, -1, 0x81],
  ['r8_sint', 0, -128, 0x80],
  ['r32_uint', 0, 4294967295, 0xffffffff],
  ['r32_sint', 0, -2, 0xfffffffe],
  ['r16_sfloat', 0, 1, 0x3c00],
  ['r16_sfloat', 0, -2.5, 0xc100],
  ['r16_sfloat', 0, 65504, 0x7bff],
  ['r16_sfloat', 0, 2 ** -24, 0x0001],
  ['r16_sfloat', 0, Infinity, 0x7c00],
  ['r32_sfloat', 0, -0.15625, 0xbe200000],
  ['b10g11r11_ufloat_pack32', 0, 1.5, 0b01111_100000],
  ['b10g11r11_ufloat_pack32', 2, 1.5, 0b01111_10000],
  ['a2b10g10r10_unorm_pack32', 3, 1 / 3, 1],
  ['x8_d24_unorm_pack32', 0, 1, 0xffffff],
])('%s, channel %d, stores %d as %d', (name, place, value, code) => {
  expect(codeOf(channelOf(name, place), value)).toBe(code);
  expect(valueOf(channelOf(name, place), code)).toBe(value);
});

test('sRGB encodes colour, and leaves alpha linear', () => {
  expect([0.002, 0.214, 0.5].map((value) => codeOf(channelOf('r8g8b8a8_srgb'), value))).toEqual([7, 127, 188]);
  expect(codeOf(channelOf('r8g8b8a8_srgb', 3), 0.2)).toBe(51);
});

test('values out of range are clamped', () => {
  expect([-0.5, 1.5].map((value) => codeOf(channelOf('r8_unorm'), value))).toEqual([0, 255]);
  expect([-2, 2].map((value) => codeOf(channelOf('r8_snorm'), value))).toEqual([0x81, 0x7f]);
  expect(codeOf(channelOf('b10g11r11_ufloat_pack32'), -1)).toBe(0);
});

test('two codes for one value are no step apart', () => {
  expect(stepOf(channelOf('r8_snorm'), 0x80)).toBe(stepOf(channelOf('r8_snorm'), 0x81));
  expect(isWithinSlack(channelOf('r16_sfloat'), 0x0000, 0, 0x8000)).toBe(true);
});

test('slack is counted in steps, across zero but not around the ends', () => {
  expect(isWithinSlack(channelOf('r8_snorm'), 0x00, 1, 0xff)).toBe(true);
  expect(isWithinSlack(channelOf('r8_unorm'), 0x00, 1, 0xff)).toBe(false);
  expect([11, 12].map((code) => isWithinSlack(channelOf('r8_unorm'), 10, 1, code))).toEqual([true, false]);
});

test('every finite half float survives a round trip', () => {
  const half = channelOf('r16_sfloat');
  const codes = Array.from({ length: 0x7c00 }, (_, code) => code);
  expect(codes.filter((code) => codeOf(half, valueOf(half, code)) !== code)).toEqual([]);
});

test('in every format, a reader recovers the level that was written', () => {
  const channels = FORMAT_NAMES.flatMap((name) => formatNamed(name).aspects.flatMap((aspect) => aspect.channels));
  for (const channel of channels) {
    const levels = levelsOf(channel);
    const written = [0, 0x12345678, 0x7fffffff, 0x80000000, 0xffffffff].map((hash) => valueOfHash(levels, hash));
    const levelOf = (value) => Math.round(value * levels.perUnit);
    expect(written.map((value) => levelOf(valueOf(channel, codeOf(channel, value))))).toEqual(written.map(levelOf));
  }
});
