// A code is the bit pattern that a channel stores, as an unsigned number.
import type { Channel } from './format';

const float32 = new Float32Array(1);
const float32Bits = new Uint32Array(float32.buffer);

const SMALL_FLOAT_EXPONENT_BITS = 5;
const SMALL_FLOAT_MIN_EXPONENT = -14;
/** Fixed-function depth arithmetic is good to about one part in 10^5 (#fundamentals-floating-point). */
const DEPTH_ERROR = 1e-5;

/** What one is worth in a small float, by the bits of its exponent. */
const SMALL_FLOAT_UNITS = Float64Array.from(
  { length: 32 },
  (_, bits) => 2 ** (Math.max(bits, 1) - 1 + SMALL_FLOAT_MIN_EXPONENT),
);

export function floatOfBits(bits: number): number {
  float32Bits[0] = bits;
  return float32[0];
}

export function bitsOfFloat(value: number): number {
  float32[0] = value;
  return float32Bits[0];
}

export function isFloat(channel: Channel): boolean {
  return channel.numeric === 'sfloat' || channel.numeric === 'ufloat';
}

export function isInteger(channel: Channel): boolean {
  return channel.numeric === 'uint' || channel.numeric === 'sint';
}

/** The code with every bit set. */
export function fullCode(channel: Channel): number {
  return 0xffffffff >>> (32 - channel.bits);
}

function signBit(channel: Channel): number {
  return (1 << (channel.bits - 1)) >>> 0;
}

function mantissaBits(channel: Channel): number {
  return channel.bits - SMALL_FLOAT_EXPONENT_BITS - (channel.numeric === 'sfloat' ? 1 : 0);
}

/** The code's place among the channel's values: neighbouring values are one step apart, and zero is step 0. */
export function stepOf(channel: Channel, code: number): number {
  const signExtended = (code << (32 - channel.bits)) >> (32 - channel.bits);
  switch (channel.numeric) {
    case 'sint':
      return signExtended;
    case 'snorm':
      return Math.max(signExtended, 1 - signBit(channel));
    case 'sfloat':
      return code >= signBit(channel) ? signBit(channel) - code : code;
    default:
      return code;
  }
}

function codeOfStep(channel: Channel, step: number): number {
  if (step < 0 && channel.numeric === 'sfloat') return signBit(channel) - step;
  return (step & fullCode(channel)) >>> 0;
}

/** A library for half floats would not serve the floats of 10 and 11 bits. */
function floatOfStep(channel: Channel, step: number): number {
  if (channel.bits === 32) return floatOfBits(step);
  const one = 1 << mantissaBits(channel);
  const exponent = Math.floor(step / one);
  if (exponent >= 31) return step % one ? NaN : Infinity;
  const significand = exponent ? one + (step % one) : step;
  return (significand / one) * SMALL_FLOAT_UNITS[exponent];
}

function stepOfFloat(channel: Channel, magnitude: number): number {
  if (channel.bits === 32) return bitsOfFloat(magnitude);
  const one = 1 << mantissaBits(channel);
  const exponent = Math.max((bitsOfFloat(magnitude) >>> 23) - 127, SMALL_FLOAT_MIN_EXPONENT);
  const bits = exponent - SMALL_FLOAT_MIN_EXPONENT + 1;
  if (bits >= 31) return 31 * one;
  return (bits - 1) * one + Math.round((magnitude / SMALL_FLOAT_UNITS[bits]) * one);
}

/** What a shader reads from a channel that is at `step`. */
export function valueOfStep(channel: Channel, step: number): number {
  switch (channel.numeric) {
    case 'uint':
    case 'sint':
      return step;
    case 'unorm':
      return step / fullCode(channel);
    case 'snorm':
      return step / (signBit(channel) - 1);
    case 'srgb': {
      const encoded = step / fullCode(channel);
      return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
    }
    default:
      return step < 0 ? -floatOfStep(channel, -step) : floatOfStep(channel, step);
  }
}

export function valueOf(channel: Channel, code: number): number {
  return valueOfStep(channel, stepOf(channel, code));
}

export function clampToRange(channel: Channel, value: number): number {
  if (isInteger(channel) || channel.numeric === 'sfloat') return value;
  if (channel.numeric === 'ufloat') return Math.max(value, 0);
  return Math.min(Math.max(value, channel.numeric === 'snorm' ? -1 : 0), 1);
}

/** The nearest code to a value that is written to the channel. */
export function codeOf(channel: Channel, written: number): number {
  const value = clampToRange(channel, written);
  switch (channel.numeric) {
    case 'uint':
    case 'sint':
      return codeOfStep(channel, value);
    case 'unorm':
      return Math.round(value * fullCode(channel));
    case 'snorm':
      return codeOfStep(channel, Math.round(value * (signBit(channel) - 1)));
    case 'srgb':
      return Math.round((value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055) * fullCode(channel));
    default:
      return codeOfStep(channel, Math.sign(value) * stepOfFloat(channel, Math.abs(value)));
  }
}

/** The lowest (`direction` -1) or highest (1) value that a correct driver may hold, given `slack` steps. */
export function boundOf(channel: Channel, code: number, slack: number, direction: -1 | 1): number {
  const value = valueOfStep(channel, stepOf(channel, code) + direction * slack);
  return clampToRange(channel, channel.isDepth && slack > 0 ? value + direction * DEPTH_ERROR : value);
}

export function isWithinSlack(channel: Channel, expected: number, slack: number, actual: number): boolean {
  if (Math.abs(stepOf(channel, actual) - stepOf(channel, expected)) <= slack) return true;
  if (!channel.isDepth) return false;
  const value = valueOf(channel, actual);
  return value >= boundOf(channel, expected, slack, -1) && value <= boundOf(channel, expected, slack, 1);
}

/** How a person would name the stored value: its integer code, or the number for a float. */
export function displayValue(channel: Channel, code: number): number {
  return isFloat(channel) ? valueOf(channel, code) : stepOf(channel, code);
}
