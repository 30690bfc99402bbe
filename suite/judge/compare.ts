import { displayValue, isWithinSlack } from '../formats/codes';
import { UNDEFINED, type Plane } from '../formats/plane';
import type { Mismatch } from './verdict';

/** One layer and sample of a plane. */
export interface Slice {
  expected: Plane;
  actual: Plane;
  /** The texels that differ. */
  wrong: number[];
  mismatch: Mismatch;
}

function sliceOf(plane: Plane, place: number): Plane {
  const entries = plane.width * plane.height * plane.format.channels.length;
  const [start, end] = [place * entries, (place + 1) * entries];
  return {
    ...plane,
    layers: 1,
    samples: 1,
    codes: plane.codes.subarray(start, end),
    slack: plane.slack.subarray(start, end),
  };
}

function wrongTexels({ format: { channels }, codes, slack }: Plane, actual: Plane): number[] {
  const wrong: number[] = [];
  for (let entry = 0; entry < codes.length; entry++) {
    if (codes[entry] === actual.codes[entry] || slack[entry] === UNDEFINED) continue;
    const texel = Math.floor(entry / channels.length);
    const isRight = isWithinSlack(channels[entry % channels.length], codes[entry], slack[entry], actual.codes[entry]);
    if (!isRight && wrong.at(-1) !== texel) wrong.push(texel);
  }
  return wrong;
}

function describe(expected: Plane, actual: Plane, wrong: number[]): Omit<Mismatch, 'layer' | 'sample'> {
  const { name, format, width, height } = expected;
  const [first, last] = [wrong[0], wrong[wrong.length - 1]];
  const start = first * format.channels.length;
  const valuesIn = ({ codes }: Plane): number[] =>
    format.channels.map((channel, place) => displayValue(channel, codes[start + place]));
  const slack = expected.slack.subarray(start, start + format.channels.length).filter((steps) => steps !== UNDEFINED);
  const left = wrong.reduce((least, texel) => Math.min(least, texel % width), width);
  const right = wrong.reduce((most, texel) => Math.max(most, texel % width), 0);
  const top = Math.floor(first / width);
  return {
    attachment: name,
    format: format.name,
    width,
    height,
    differing: wrong.length,
    box: { left, top, right, bottom: Math.floor(last / width) },
    first: {
      x: first % width,
      y: top,
      expected: valuesIn(expected),
      actual: valuesIn(actual),
      tolerance: Math.max(...slack),
    },
  };
}

/** Compares every channel of every texel, and returns the slices that differ. */
export function comparePlanes(expectedPlanes: Plane[], actualPlanes: Plane[]): Slice[] {
  return expectedPlanes.flatMap((whole, planeIndex) => {
    const slices: Slice[] = [];
    for (let place = 0; place < whole.layers * whole.samples; place++) {
      const [expected, actual] = [sliceOf(whole, place), sliceOf(actualPlanes[planeIndex], place)];
      const wrong = wrongTexels(expected, actual);
      if (wrong.length === 0) continue;
      const where = { layer: Math.floor(place / whole.samples), sample: place % whole.samples };
      slices.push({ expected, actual, wrong, mismatch: { ...describe(expected, actual, wrong), ...where } });
    }
    return slices;
  });
}
