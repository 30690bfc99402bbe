// An expected image in the replayer's terms: bit fields, each with the lowest and highest number that it may hold.
import { boundOf, codeOf, isWithinSlack, stepOf, valueOfStep } from '../../suite/formats/codes';
import type { Channel } from '../../suite/formats/format';
import { UNDEFINED, type Plane } from '../../suite/formats/plane';

/** Read with a sign and a magnitude, the bits of a float are in the order of their values. */
export interface Field {
  offset: number;
  bits: number;
  sign: 'none' | 'twos_complement' | 'magnitude';
}

export interface Bounds {
  fields: Field[];
  /** Low then high, for each entry of the plane. A negative number is in two's complement. */
  words: Uint32Array;
}

type Direction = -1 | 1;

const SIGNS: Partial<Record<Channel['numeric'], Field['sign']>> = {
  sint: 'twos_complement',
  snorm: 'twos_complement',
  sfloat: 'magnitude',
};

function fieldOf({ offset, bits, numeric }: Channel): Field {
  return { offset, bits, sign: SIGNS[numeric] ?? 'none' };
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

export function boundsOf({ format: { channels }, codes, slack }: Plane): Bounds {
  const fields = channels.map(fieldOf);
  const bound = (entry: number, direction: Direction): number => {
    const place = entry % fields.length;
    const field = fields[place];
    if (slack[entry] === UNDEFINED) return extremeOf(field, direction);
    const step = lastStep(channels[place], codes[entry], slack[entry], direction);
    return Math.min(Math.max(step, extremeOf(field, -1)), extremeOf(field, 1));
  };
  return { fields, words: new Uint32Array(2 * codes.length).map((_, at) => bound(at >> 1, at % 2 === 0 ? -1 : 1)) };
}
