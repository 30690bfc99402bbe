import { codeOf, isInteger } from './codes';
import type { Channel } from './format';

/**
 * The values that cases write to a channel: whole multiples of `1 / perUnit`, drawn from `bits` bits of a hash.
 * They lie many steps apart, so a reader recovers the level whichever way the driver rounded.
 */
export interface Levels {
  bits: number;
  signed: boolean;
  perUnit: number;
}

export const DEPTH_LEVELS = 1024;

function normalisedBits(bits: number): number {
  if (bits >= 16) return 12;
  return bits >= 8 ? bits / 2 : bits >= 4 ? 2 : 1;
}

export function levelsOf({ numeric, bits, isDepth }: Channel): Levels {
  if (isDepth) return { bits: Math.log2(DEPTH_LEVELS), signed: false, perUnit: DEPTH_LEVELS };
  switch (numeric) {
    case 'uint':
    case 'sint':
      return { bits, signed: numeric === 'sint', perUnit: 1 };
    case 'unorm':
      return { bits: normalisedBits(bits), signed: false, perUnit: (1 << normalisedBits(bits)) - 1 };
    case 'snorm':
      return { bits: normalisedBits(bits), signed: true, perUnit: 1 << (normalisedBits(bits) - 1) };
    // Encoded steps are widest near white, so sRGB has room for fewer levels.
    case 'srgb':
      return { bits: 3, signed: false, perUnit: 7 };
    // Floats keep spare mantissa bits, so that sums of several levels stay exact.
    case 'sfloat':
      return bits === 32 ? { bits: 18, signed: true, perUnit: 16 } : { bits: 8, signed: true, perUnit: 4 };
    case 'ufloat':
      return { bits: 5, signed: false, perUnit: 4 };
  }
}

/** The value that the top bits of a 32-bit hash select. */
export function valueOfHash({ bits, signed, perUnit }: Levels, hash: number): number {
  const level = signed ? hash >> (32 - bits) : hash >>> (32 - bits);
  return perUnit === 1 ? level : Math.fround(level * Math.fround(1 / perUnit));
}

/** Above this, a table of every level would cost more than it saves. */
const MOST_TABULATED_BITS = 12;
const codeTables = new WeakMap<Channel, Int32Array>();

function codeTableOf(channel: Channel, levels: Levels): Int32Array {
  const table =
    codeTables.get(channel) ??
    new Int32Array(1 << levels.bits).map((_, top) => codeOf(channel, valueOfHash(levels, top << (32 - levels.bits))));
  codeTables.set(channel, table);
  return table;
}

/** Fills `codes` with the bits of `codeOf` the `valueOfHash` of each of the first `count` hashes, times `weight`. */
export function codesOfHashes(
  channel: Channel,
  hashes: Int32Array,
  weight: number,
  count: number,
  codes: Int32Array,
): void {
  const levels = levelsOf(channel);
  const shift = 32 - levels.bits;
  if (isInteger(channel)) {
    for (let at = 0; at < count; at++) codes[at] = Math.imul(hashes[at], weight) >>> shift;
  } else if (levels.bits <= MOST_TABULATED_BITS) {
    const table = codeTableOf(channel, levels);
    for (let at = 0; at < count; at++) codes[at] = table[Math.imul(hashes[at], weight) >>> shift];
  } else {
    const floats = new Float32Array(codes.buffer, codes.byteOffset, count);
    for (let at = 0; at < count; at++) floats[at] = (Math.imul(hashes[at], weight) >> shift) / levels.perUnit;
  }
}
