import { displayValue, isWithinSlack } from '../formats/codes';
import { areSameCodes, UNDEFINED, type Codes, type Plane } from '../formats/plane';
import type { Mismatch } from './verdict';

/** One layer and sample of a plane. */
export interface Slice {
  expected: Plane;
  actual: Plane;
  /** 1 for each texel that differs. */
  wrong: Uint8Array;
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

/** Undefined if no texel differs. */
function wrongTexels({ format: { channels }, codes, slack }: Plane, actual: Codes): Uint8Array | undefined {
  if (areSameCodes(codes, actual)) return undefined;
  let wrong: Uint8Array | undefined;
  for (let entry = 0; entry < codes.length; entry++) {
    if (codes[entry] === actual[entry] || slack[entry] === UNDEFINED) continue;
    if (isWithinSlack(channels[entry % channels.length], codes[entry], slack[entry], actual[entry])) continue;
    wrong ??= new Uint8Array(codes.length / channels.length);
    wrong[Math.floor(entry / channels.length)] = 1;
  }
  return wrong;
}

function describe(expected: Plane, actual: Plane, wrong: Uint8Array): Omit<Mismatch, 'layer' | 'sample'> {
  const { name, format, width, height } = expected;
  const [first, last] = [wrong.indexOf(1), wrong.lastIndexOf(1)];
  const start = first * format.channels.length;
  const valuesIn = ({ codes }: Plane): number[] =>
    format.channels.map((channel, place) => displayValue(channel, codes[start + place]));
  const slack = expected.slack.subarray(start, start + format.channels.length).filter((steps) => steps !== UNDEFINED);
  let [differing, left, right] = [0, width, 0];
  for (let texel = first; texel <= last; texel++) {
    if (wrong[texel] === 0) continue;
    differing++;
    left = Math.min(left, texel % width);
    right = Math.max(right, texel % width);
  }
  const top = Math.floor(first / width);
  return {
    attachment: name,
    format: format.name,
    width,
    height,
    differing,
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
      const wrong = wrongTexels(expected, actual.codes);
      if (!wrong) continue;
      const where = { layer: Math.floor(place / whole.samples), sample: place % whole.samples };
      slices.push({ expected, actual, wrong, mismatch: { ...describe(expected, actual, wrong), ...where } });
    }
    return slices;
  });
}
