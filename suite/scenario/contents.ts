// The values that images start with and are cleared to.
import { codeOf } from '../formats/codes';
import type { Channel, Format } from '../formats/format';
import { DEPTH_LEVELS, levelsOf, valueOfHash, type Levels } from '../formats/levels';
import { blankPlane, type Plane, type PlaneShape } from '../formats/plane';
import { CLEAR_DEPTH_PHASE, DEPTH_PERIOD, hashOfText, mix } from './hash';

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

/** A different value in every channel of every texel. */
export function patternPlane(shape: PlaneShape): Plane {
  const plane = blankPlane(shape);
  const { channels } = shape.format;
  const hash = hashOfText(shape.name);
  channels.forEach((channel, place) => {
    const levels = levelsOf(channel);
    for (let entry = place; entry < plane.codes.length; entry += channels.length) {
      plane.codes[entry] = codeOf(channel, startingValue(channel, levels, mix(hash + entry)));
    }
  });
  return plane;
}
