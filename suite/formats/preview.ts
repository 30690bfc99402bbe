import { fullCode, isFloat, isInteger, stepOf, valueOf } from './codes';
import type { Channel } from './format';

/** A brightness from 0 to 255 that grows with the channel's value, for pictures that people look at. */
export function brightnessOf(channel: Channel, code: number): number {
  if (isFloat(channel)) {
    const value = valueOf(channel, code);
    if (!Number.isFinite(value)) return 255;
    // Depth is in [0, 1]; other floats are unbounded, so they are squeezed logarithmically around mid grey.
    const unit = channel.isDepth ? value : 0.5 + (Math.sign(value) * Math.log2(1 + Math.abs(value))) / 16;
    return Math.round(Math.min(Math.max(unit, 0), 1) * 255);
  }
  const signed = channel.numeric === 'sint' || channel.numeric === 'snorm';
  const fromLowest = stepOf(channel, code) + (signed ? (fullCode(channel) + 1) / 2 : 0);
  if (isInteger(channel) && channel.bits > 8) return fromLowest >>> (channel.bits - 8);
  return Math.round((fromLowest / fullCode(channel)) * 255);
}
