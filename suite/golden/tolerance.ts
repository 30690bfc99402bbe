import type { Case } from '../case/case';
import { fullCode, stepOf } from '../formats/codes';
import { UNDEFINED, type Plane } from '../formats/plane';

/** A jump of this share of a channel's codes, from one texel to the next, is an edge. */
const EDGE_SHARE = 1 / 16;

/** For each entry, the most steps between it and the same channel of the eight texels around it. */
function contrastsOf({ format: { channels }, width, height, codes }: Plane): Float64Array {
  const steps = Float64Array.from(codes, (code, entry) => stepOf(channels[entry % channels.length], code));
  return steps.map((own, entry) => {
    const texel = Math.floor(entry / channels.length);
    const [x, y] = [texel % width, Math.floor(texel / width) % height];
    let contrast = 0;
    for (let down = y > 0 ? -1 : 0; down <= 1 && y + down < height; down++) {
      for (let across = x > 0 ? -1 : 0; across <= 1 && x + across < width; across++) {
        contrast = Math.max(contrast, Math.abs(steps[entry + (down * width + across) * channels.length] - own));
      }
    }
    return contrast;
  });
}

/**
 * Snapping moves geometry by part of a pixel, so a texel may lie as far off as its neighbours do. On an edge it may
 * even show a sliver of a surface that no neighbour shows, so there it is left out.
 */
function slackWithEdges(plane: Plane, steps: number): Uint8Array {
  const { channels } = plane.format;
  const contrasts = contrastsOf(plane);
  const slack = Uint8Array.from(contrasts, (contrast) => Math.min(steps + contrast, UNDEFINED));
  const edgeContrasts = channels.map((channel) => Math.max(EDGE_SHARE * fullCode(channel), 1));
  for (let start = 0; start < slack.length; start += channels.length) {
    const isEdge = edgeContrasts.some((least, place) => contrasts[start + place] > least);
    if (isEdge) slack.fill(UNDEFINED, start, start + channels.length);
  }
  return slack;
}

/** Gives a golden that two drivers made the slack that its case states. */
export function withTolerance(plane: Plane, tolerance: Case['tolerance']): Plane {
  if (!tolerance) return plane;
  const { steps, edges } = tolerance;
  return { ...plane, slack: edges ? slackWithEdges(plane, steps) : plane.slack.map(() => steps) };
}
