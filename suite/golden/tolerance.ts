import type { Case } from '../case/case';
import { fullCode, stepOf } from '../formats/codes';
import { UNDEFINED, type Plane } from '../formats/plane';

/** A jump of this share of a channel's codes, from one texel to the next, is an edge. */
const EDGE_SHARE = 1 / 16;

/** For each entry, the most steps between it and the same channel of the eight texels around it. */
function contrastsOf({ format: { channels }, width, height, codes }: Plane): Float64Array {
  const steps = new Float64Array(codes.length);
  for (let entry = 0; entry < codes.length; entry++) {
    steps[entry] = stepOf(channels[entry % channels.length], codes[entry]);
  }
  const contrasts = new Float64Array(codes.length);
  const compare = (texel: number, other: number): void => {
    for (let place = 0; place < channels.length; place++) {
      const first = texel * channels.length + place;
      const second = other * channels.length + place;
      const contrast = Math.abs(steps[first] - steps[second]);
      if (contrast > contrasts[first]) contrasts[first] = contrast;
      if (contrast > contrasts[second]) contrasts[second] = contrast;
    }
  };
  // Each pair of neighbours once: a texel with the one to its left, and with the three above it.
  for (let texel = 0; texel * channels.length < codes.length; texel++) {
    const x = texel % width;
    if (x > 0) compare(texel, texel - 1);
    if (texel % (width * height) < width) continue;
    for (let across = x > 0 ? -1 : 0; across <= 1 && x + across < width; across++) {
      compare(texel, texel - width + across);
    }
  }
  return contrasts;
}

/**
 * Snapping moves geometry by part of a pixel, so a texel may lie as far off as its neighbours do. On an edge it may
 * even show a sliver of a surface that no neighbour shows, so there it is left out.
 */
function slackWithEdges(plane: Plane, steps: number): Uint8Array {
  const { channels } = plane.format;
  const contrasts = contrastsOf(plane);
  const edgeContrasts = channels.map((channel) => Math.max(EDGE_SHARE * fullCode(channel), 1));
  const slack = new Uint8Array(contrasts.length);
  for (let start = 0; start < slack.length; start += channels.length) {
    let isEdge = false;
    for (let place = 0; place < channels.length; place++) isEdge ||= contrasts[start + place] > edgeContrasts[place];
    for (let entry = start; entry < start + channels.length; entry++) {
      slack[entry] = isEdge ? UNDEFINED : Math.min(steps + contrasts[entry], UNDEFINED);
    }
  }
  return slack;
}

/** Gives a golden that two drivers made the slack that its case states. */
export function withTolerance(plane: Plane, tolerance: Case['tolerance']): Plane {
  if (!tolerance) return plane;
  const { steps, edges } = tolerance;
  return { ...plane, slack: edges ? slackWithEdges(plane, steps) : plane.slack.map(() => steps) };
}
