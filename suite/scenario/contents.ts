// The values that images start with and are cleared to.
import { codeOf } from '../formats/codes';
import type { Channel, Format } from '../formats/format';
import { DEPTH_LEVELS, codesOfHashes, levelsOf, valueOfHash, type Levels } from '../formats/levels';
import { blankPlane, type Codes, type Plane, type PlaneShape } from '../formats/plane';
import { CLEAR_DEPTH_PHASE, DEPTH_PERIOD, hashOfText, mix } from './hash';
import type { Attachment } from './scenario';

function startingValue(channel: Channel, levels: Levels, hash: number): number {
  if (!channel.isDepth) return valueOfHash(levels, hash);
  return ((hash % (DEPTH_LEVELS / DEPTH_PERIOD)) * DEPTH_PERIOD + CLEAR_DEPTH_PHASE) / DEPTH_LEVELS;
}

/** Where an aspect's channel lies in a clear value. */
export function placeInClearValue(aspect: string, channel: Channel): number {
  return aspect === 'stencil' ? 1 : channel.component;
}

/** A clear value that is the image's own, and differs from one occasion to the next. */
export function ownClearValue(name: string, format: Format, occasion: string): number[] {
  const hash = hashOfText(`${name} ${occasion}`);
  const value = [0, 0, 0, 0];
  for (const { aspect, channels } of format.aspects) {
    for (const channel of channels) {
      const place = placeInClearValue(aspect, channel);
      // Depth stays near the middle, so that tests against it go both ways.
      const word = channel.isDepth ? 6 + (hash % 4) : mix(hash + place);
      value[place] = startingValue(channel, levelsOf(channel), word);
    }
  }
  return value;
}

/** What an image that starts as "clear" holds. */
export function initialValueOf({ name, format, initialValue }: Attachment): number[] {
  return initialValue ? [0, 1, 2, 3].map((place) => initialValue[place] ?? 0) : ownClearValue(name, format, 'initial');
}

const words = new Int32Array(4096);

function hashEntries(first: number, stride: number, count: number): void {
  for (let at = 0; at < count; at++) words[at] = mix((first + Math.imul(at, stride)) | 0);
}

function scatter(codes: Codes, first: number, stride: number, count: number): void {
  for (let at = 0, entry = first; at < count; at++, entry += stride) codes[entry] = words[at];
}

function fillColors({ codes, format: { channels } }: Plane, hash: number): void {
  const stride = channels.length;
  for (let first = 0; first < codes.length; first += words.length * stride) {
    const count = Math.min(words.length, (codes.length - first) / stride);
    channels.forEach((channel, place) => {
      hashEntries((hash + first + place) | 0, stride, count);
      codesOfHashes(channel, words, 1, count, words);
      scatter(codes, first + place, stride, count);
    });
  }
}

function fillDepths(
  {
    codes,
    format: {
      channels: [channel],
    },
  }: Plane,
  hash: number,
): void {
  const periods = DEPTH_LEVELS / DEPTH_PERIOD;
  const depths = new Int32Array(periods).map((_, period) =>
    codeOf(channel, startingValue(channel, levelsOf(channel), period)),
  );
  for (let entry = 0; entry < codes.length; entry++) codes[entry] = depths[mix((hash + entry) | 0) & (periods - 1)];
}

/** A different value in every channel of every texel. */
export function patternPlane(shape: PlaneShape): Plane {
  const plane = blankPlane(shape);
  (shape.format.aspect === 'depth' ? fillDepths : fillColors)(plane, hashOfText(shape.name) | 0);
  return plane;
}
