// Reading and writing single channels, with the latitude that the specification gives a driver.
import { boundOf, clampToRange, codeOf, isFloat, isInteger, stepOf, valueOf } from '../../formats/codes';
import type { Channel } from '../../formats/format';
import { levelsOf, valueOfHash } from '../../formats/levels';
import { UNDEFINED, type Plane } from '../../formats/plane';

/** The case depends on something that the specification leaves open. */
export class Undetermined extends Error {}

/** How close to the border between two levels a value may come, in levels. It covers the shader's own rounding. */
const LEVEL_MARGIN = 0.05;

function isStoredExactly(channel: Channel, value: number, code: number): boolean {
  if (channel.isDepth) return false;
  if (isFloat(channel)) return valueOf(channel, code) === value;
  // A shader's 1.0 is a rounded product, unless the channel is so narrow that 1 is its only level.
  return value === 0 || (channel.bits <= 2 && Number.isInteger(value));
}

/** The slack of every level of a colour channel but zero, which is exact. */
export function slackOfLevels(channel: Channel): number {
  const value = valueOfHash(levelsOf(channel), -1);
  return isInteger(channel) || isStoredExactly(channel, value, codeOf(channel, value)) ? 0 : 1;
}

export function storeValue(plane: Plane, entry: number, channel: Channel, value: number): void {
  const code = codeOf(channel, value);
  plane.codes[entry] = code;
  if (!isInteger(channel)) {
    plane.slack[entry] = isStoredExactly(channel, clampToRange(channel, value), code) ? 0 : 1;
  } else if (stepOf(channel, code) === value) {
    plane.slack[entry] = 0;
  } else {
    throw new Undetermined(`${value} does not fit "${plane.name}". Write a value that ${plane.format.name} holds.`);
  }
}

export function requireDefined(plane: Plane, entry: number): void {
  if (plane.slack[entry] === UNDEFINED) {
    throw new Undetermined(`This step uses texels of "${plane.name}" that are undefined. Clear or write them first.`);
  }
}

/** The level that a shader recovers from a channel. */
export function loadLevel(plane: Plane, entry: number, channel: Channel, perUnit: number): number {
  requireDefined(plane, entry);
  const code = plane.codes[entry];
  if (isInteger(channel)) return stepOf(channel, code);
  // Decoding sRGB may cost another step.
  const slack = plane.slack[entry] + (channel.numeric === 'srgb' ? 1 : 0);
  const level = Math.round(boundOf(channel, code, slack, -1) * perUnit - LEVEL_MARGIN);
  if (level === Math.round(boundOf(channel, code, slack, 1) * perUnit + LEVEL_MARGIN)) return level;
  throw new Undetermined(
    `What this draw reads from "${plane.name}" depends on rounding. Use a float or integer format.`,
  );
}

export function texelAt(plane: Plane, x: number, y: number, layer: number, sample: number): number {
  return ((layer * plane.samples + sample) * plane.height + y) * plane.width + x;
}
