import type { Case } from '../case/case';
import { stepOf } from '../formats/codes';
import { UNDEFINED, type Plane } from '../formats/plane';

/** The most steps between an entry and the same channel of the eight texels around it. */
function contrastAt({ format: { channels }, width, height, codes }: Plane, entry: number): number {
  const channel = channels[entry % channels.length];
  const texel = Math.floor(entry / channels.length);
  const [x, y] = [texel % width, Math.floor(texel / width) % height];
  const own = stepOf(channel, codes[entry]);
  let contrast = 0;
  for (let down = y > 0 ? -1 : 0; down <= 1 && y + down < height; down++) {
    for (let across = x > 0 ? -1 : 0; across <= 1 && x + across < width; across++) {
      contrast = Math.max(
        contrast,
        Math.abs(stepOf(channel, codes[entry + (down * width + across) * channels.length]) - own),
      );
    }
  }
  return contrast;
}

/** Gives a golden that two drivers made the slack that its case states. */
export function withTolerance(plane: Plane, tolerance: Case['tolerance']): Plane {
  if (!tolerance) return plane;
  const slack = plane.slack.map((_, entry) =>
    Math.min(tolerance.steps + (tolerance.edges ? contrastAt(plane, entry) : 0), UNDEFINED),
  );
  return { ...plane, slack };
}
