// An expected image in the replayer's terms: bit fields, each with the lowest and highest number that it may hold.
import { bitsOfFloat, boundOf, codeOf, isWithinSlack, stepOf, valueOfStep } from '../../suite/formats/codes';
import type { Channel } from '../../suite/formats/format';
import { UNDEFINED, type Plane } from '../../suite/formats/plane';
import type { Readout } from '../../suite/route/draft';

/** Read with a sign and a magnitude, the bits of a float are in the order of their values. */
export interface Field {
  offset: number;
  bits: number;
  sign: 'none' | 'twos_complement' | 'magnitude';
}

export interface Bounds {
  texelBytes: number;
  fields: Field[];
  /** Low then high, for each entry of the plane. A negative number is in two's complement. */
  words: Uint32Array;
}

type Direction = -1 | 1;

const FETCHED_TEXEL_BYTES = 16;
const SIGNS: Partial<Record<Channel['numeric'], Field['sign']>> = {
  sint: 'twos_complement',
  snorm: 'twos_complement',
  sfloat: 'magnitude',
};

function fieldOf({ offset, bits, numeric }: Channel): Field {
  return { offset, bits, sign: SIGNS[numeric] ?? 'none' };
}

/** The 32-bit word in which a shader that fetched the channel stored it. */
function fetchedChannel(channel: Channel): Channel {
  const numeric = channel.numeric === 'uint' || channel.numeric === 'sint' ? channel.numeric : 'sfloat';
  return { ...channel, numeric, bits: 32, offset: 32 * channel.component };
}

function extremeOf({ bits, sign }: Field, direction: Direction): number {
  if (sign === 'none') return direction < 0 ? 0 : 2 ** bits - 1;
  return direction < 0 ? -(2 ** (bits - 1)) : 2 ** (bits - 1) - 1;
}

/** The furthest step that the judge accepts. */
function lastStep(channel: Channel, code: number, slack: number, direction: Direction): number {
  const step = stepOf(channel, code) + direction * slack;
  // The two lowest codes both mean -1.
  if (channel.numeric === 'snorm' && direction < 0 && valueOfStep(channel, step) <= -1) return step - 1;
  if (!channel.isDepth) return step;
  const nearest = codeOf(channel, boundOf(channel, code, slack, direction));
  return stepOf(channel, nearest) - (isWithinSlack(channel, code, slack, nearest) ? 0 : direction);
}

/** The judge rounds a fetched float to the nearest step, so the bound lies halfway to the next. */
function lastFetched(channel: Channel, word: Channel, step: number, direction: Direction): number {
  if (word.numeric !== 'sfloat' || channel.bits === 32) return step;
  const halfway = valueOfStep(channel, step + direction / 2);
  const nearest = Number.isNaN(halfway) ? Math.sign(step) * Infinity : Math.fround(halfway);
  const overshoots = direction * (nearest - halfway) > 0;
  return stepOf(word, bitsOfFloat(nearest)) - (overshoots ? direction : 0);
}

export function boundsOf({ format, codes, slack }: Plane, encoding: Readout['encoding']): Bounds {
  const isFetched = encoding === 'fetched';
  const stored = isFetched ? format.channels.map(fetchedChannel) : format.channels;
  const fields = stored.map(fieldOf);
  const bound = (entry: number, direction: Direction): number => {
    const place = entry % fields.length;
    const [channel, field] = [format.channels[place], fields[place]];
    if (slack[entry] === UNDEFINED) return extremeOf(field, direction);
    const step = lastStep(channel, codes[entry], slack[entry], direction);
    const number = isFetched ? lastFetched(channel, stored[place], step, direction) : step;
    return Math.min(Math.max(number, extremeOf(field, -1)), extremeOf(field, 1));
  };
  const words = new Uint32Array(2 * codes.length).map((_, at) => bound(at >> 1, at % 2 === 0 ? -1 : 1));
  return { texelBytes: isFetched ? FETCHED_TEXEL_BYTES : format.bytes, fields, words };
}
