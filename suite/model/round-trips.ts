// The slack of conversions that no step asks for. It comes on top of the slack that a golden stores.
import type { RouteName } from '../case/case';
import { isFloat, isInteger, valueOf } from '../formats/codes';
import type { Channel } from '../formats/format';
import { UNDEFINED, type Plane } from '../formats/plane';
import { allTargetsOf, passesOf, planeName, type Attachment, type Pass, type Scenario } from '../scenario/scenario';

/**
 * A pass may hold such a channel at a higher precision, and round either way when it stores it (#renderpass-precision).
 * A wider float holds a narrower one exactly, so floats come back as they were.
 */
function mayBeWidened(channel: Channel): boolean {
  return !isInteger(channel) && !isFloat(channel) && (!!channel.isDepth || ![8, 16, 32].includes(channel.bits));
}

/** For each pixel of an image, how often it was loaded and stored again since a pass last gave it new contents. */
interface Trips {
  count: Uint8Array;
  /** 1 where the first of them found the upload, and so cannot add to the rounding of a write. */
  startsExact: Uint8Array;
}

function forEachPixelIn({ width, height, layers }: Scenario, pass: Pass, visit: (pixel: number) => void): void {
  const [left, top, across, down] = pass.area;
  for (let layer = 0; layer < layers; layer++) {
    if (pass.viewMask !== 0 && !(pass.viewMask & (1 << layer))) continue;
    for (let y = top; y < top + down; y++)
      for (let x = left; x < left + across; x++) visit((layer * height + y) * width + x);
  }
}

/** The sampled route follows the pass that loads with one more for each draw and clear. */
function extraPasses({ body }: Pass, route: RouteName): number {
  return route === 'sampled' ? body.filter(({ op }) => op === 'draw' || op === 'clear').length : 0;
}

function tripsOf(scenario: Scenario, route: RouteName): Map<Attachment, Trips> {
  const trips = new Map<Attachment, Trips>();
  const pixels = scenario.width * scenario.height * scenario.layers;
  const of = (image: Attachment): Trips => {
    const known = trips.get(image) ?? {
      count: new Uint8Array(pixels),
      startsExact: new Uint8Array(pixels).fill(Number(image.initial === 'pattern')),
    };
    trips.set(image, known);
    return known;
  };
  for (const pass of passesOf(scenario)) {
    for (const { image, load, resolve } of allTargetsOf(pass)) {
      const extra = extraPasses(pass, route);
      if (!image.format.aspects.some(({ channels }) => channels.some(mayBeWidened))) continue;
      const [own, resolved] = [of(image), resolve && of(resolve.image)];
      forEachPixelIn(scenario, pass, (pixel) => {
        own.count[pixel] = Math.min((load === 'load' ? own.count[pixel] + 1 : 0) + extra, UNDEFINED - 1);
        if (load !== 'load') own.startsExact[pixel] = 0;
        if (resolved) [resolved.count[pixel], resolved.startsExact[pixel]] = [own.count[pixel], 0];
      });
    }
  }
  return trips;
}

/** Adds steps to the slack of some channels, but for exact values of 0, 1 and -1, which every conversion keeps. */
function widened(
  plane: Plane,
  isAffected: (channel: Channel) => boolean,
  more: (pixel: number, slack: number) => number,
): Plane {
  const { format, width, height, samples, codes } = plane;
  const { length } = format.channels;
  const slack = plane.slack.slice();
  format.channels.forEach((channel, place) => {
    for (let entry = place; isAffected(channel) && entry < slack.length; entry += length) {
      const texel = Math.floor(entry / length);
      const pixel = Math.floor(texel / (width * height * samples)) * width * height + (texel % (width * height));
      const steps = more(pixel, slack[entry]);
      if (steps === 0 || slack[entry] === UNDEFINED) continue;
      if (slack[entry] > 0 || !Number.isInteger(valueOf(channel, codes[entry])))
        slack[entry] = Math.min(slack[entry] + steps, UNDEFINED - 1);
    }
  });
  return { ...plane, slack };
}

/** The expected planes of a scenario, with the slack of loading, storing and reading back. */
export function withRoundTrips(planes: Plane[], scenario: Scenario, route: RouteName): Plane[] {
  const trips = [...tripsOf(scenario, route)].filter(([, { count }]) => count.some((times) => times > 0));
  const isSrgb = ({ numeric }: Channel): boolean => numeric === 'srgb';
  return planes.map((plane) => {
    // A shader reads a multisample image back, and decoding sRGB may cost a step.
    if (plane.samples > 1 && plane.format.channels.some(isSrgb)) return widened(plane, isSrgb, () => 1);
    const [, own] = trips.find(([image]) => planeName(image, plane.format) === plane.name) ?? [];
    if (!own || !plane.format.channels.some(mayBeWidened)) return plane;
    // A texel with slack was written, which was after the first trip if that found the upload.
    const more = (pixel: number, slack: number): number =>
      Math.max(own.count[pixel] - (slack > 0 ? own.startsExact[pixel] : 0), 0);
    return widened(plane, mayBeWidened, more);
  });
}
