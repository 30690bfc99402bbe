// Which samples a shape covers.
import type { Point, Shape } from '../../scenario/shapes';

/** The pixels of a row, from `left` up to `right`, whose sample at `location` is inside. None lies on an edge. */
export function coveredSpan({ corners }: Shape, row: number, location: Point): [left: number, right: number] {
  const y = row + location[1];
  let [least, most] = [Infinity, -Infinity];
  let from = corners[corners.length - 1];
  for (const to of corners) {
    if (from[1] < y !== to[1] < y) {
      const x = from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
    from = to;
  }
  return least < most ? [Math.ceil(least - location[0]), Math.ceil(most - location[0])] : [0, 0];
}
