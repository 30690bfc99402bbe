// Reads the levels of many texels. Each loop is a short cut to `loadLevel`, which decides whatever is in doubt.
import { floatOfBits, fullCode, isFloat, isInteger } from '../../formats/codes';
import type { Channel } from '../../formats/format';
import { levelsOf } from '../../formats/levels';
import type { Plane } from '../../formats/plane';
import type { Invocations } from './fragments';
import { loadLevel, requireDefined } from './texels';

const SLACK_BITS = 3;
/** Above every level of a narrow channel, so that zero can stand for a level that is not yet known. */
const BIAS = 1 << 20;
/** With one step of slack, a wide channel this near to a level below MOST_SURE_LEVEL cannot round to another. */
const SURELY_NEAR = 0.4;
const MOST_SURE_LEVEL = 1 << 18;

/** For each narrow channel, the level of each code and slack that has been read. */
const knownLevels = new WeakMap<Channel, Int32Array>();

function knownLevelsOf(channel: Channel): Int32Array {
  const known = knownLevels.get(channel) ?? new Int32Array(1 << (channel.bits + SLACK_BITS));
  knownLevels.set(channel, known);
  return known;
}

/** Adds to each sum the weighted level of channel `place`, at its invocation's pixel of the slice at `firstTexel`. */
type Adder = (
  sums: Int32Array,
  plane: Plane,
  place: number,
  firstTexel: number,
  of: Invocations,
  weight: number,
) => void;

const addIntegers: Adder = (sums, plane, place, firstTexel, { count, pixels }, weight) => {
  const { codes, slack, format } = plane;
  const { length } = format.channels;
  const firstEntry = firstTexel * length + place;
  const { numeric, bits } = format.channels[place];
  const signShift = numeric === 'sint' ? 32 - bits : 0;
  for (let at = 0; at < count; at++) {
    const entry = (Math.imul(pixels[at], length) + firstEntry) | 0;
    if (slack[entry] !== 0) requireDefined(plane, entry);
    sums[at] += Math.imul((codes[entry] << signShift) >> signShift, weight);
  }
};

const addNarrow: Adder = (sums, plane, place, firstTexel, { count, pixels }, weight) => {
  const { codes, slack, format } = plane;
  const { length } = format.channels;
  const firstEntry = firstTexel * length + place;
  const channel = format.channels[place];
  const known = knownLevelsOf(channel);
  const { perUnit } = levelsOf(channel);
  for (let at = 0; at < count; at++) {
    const entry = (Math.imul(pixels[at], length) + firstEntry) | 0;
    const steps = slack[entry];
    const key = (codes[entry] << SLACK_BITS) | steps;
    const hasKey = steps >> SLACK_BITS === 0;
    let biased = hasKey ? known[key] : 0;
    if (biased === 0) {
      biased = (loadLevel(plane, entry, channel, perUnit) | 0) + BIAS;
      if (hasKey) known[key] = biased;
    }
    sums[at] += Math.imul(biased - BIAS, weight);
  }
};

const addWide: Adder = (sums, plane, place, firstTexel, { count, pixels }, weight) => {
  const { codes, slack, format } = plane;
  const { length } = format.channels;
  const firstEntry = firstTexel * length + place;
  const channel = format.channels[place];
  const { perUnit } = levelsOf(channel);
  const holdsFloats = isFloat(channel);
  const scale = holdsFloats ? perUnit : perUnit / fullCode(channel);
  for (let at = 0; at < count; at++) {
    const entry = (Math.imul(pixels[at], length) + firstEntry) | 0;
    const scaled = (holdsFloats ? floatOfBits(codes[entry]) : codes[entry]) * scale;
    const nearest = Math.floor(scaled + 0.5);
    const isSure = slack[entry] <= 1 && Math.abs(scaled - nearest) < SURELY_NEAR && Math.abs(nearest) < MOST_SURE_LEVEL;
    sums[at] += Math.imul(isSure ? nearest : loadLevel(plane, entry, channel, perUnit), weight);
  }
};

export const addLevels: Adder = (sums, plane, place, firstTexel, invocations, weight) => {
  const channel = plane.format.channels[place];
  const add = isInteger(channel) ? addIntegers : channel.bits <= 16 ? addNarrow : addWide;
  add(sums, plane, place, firstTexel, invocations, weight);
};
