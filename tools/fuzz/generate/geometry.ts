// What makes a case look like an application: images of many tiles, and shapes.
import type { Case, Rectangle, StepOf } from '../../../suite/case/case';
import { range } from '../data';
import type { Random } from './random';
import { rectangleIn } from './steps';

type Mesh = StepOf<'draw'>['mesh'];

/** No more than one case in 400 is large enough to be compressed, as each takes as long as a hundred others. */
export function largerSize(random: Random): Case['size'] {
  if (random.between(0, 399) === 0) return [random.between(513, 560), random.between(513, 530)];
  return random.maybe(10, () =>
    random.chance(40)
      ? [32 * random.between(1, 4), 16 * random.between(1, 4)]
      : [random.between(17, 130), random.between(17, 70)],
  );
}

/** The kind of mesh, which decides what a draw may read. It fits any scissor. */
export function meshKind(random: Random): Mesh {
  return random.option(25, [4, { shapes: 1, overlap: false }]);
}

function listedShapes(random: Random, area: Rectangle, count: number): Mesh {
  return range(count).map(() => {
    const rect = rectangleIn(random, area);
    const [x, y] = rect;
    const rise = Math.min(rect[2] >> 1, rect[3]);
    const depth = random.option(30, [0.25, 0.5, 0.75]);
    return {
      ...(rise > 0 && random.chance(40) ? { triangle: [x, y, x + 2 * rise, y, x, y + rise] } : { rect }),
      depth,
      slope: random.maybe(depth ? 50 : 0, (): [number, number] => [random.pick([0, 0.002, 1]), 0]),
    };
  });
}

/** A mesh of that kind for this area, which changes no pipeline. */
export function meshIn(random: Random, kind: Mesh, area: Rectangle): Mesh {
  if (kind === undefined) return undefined;
  const overlaps = typeof kind === 'number';
  if (random.chance(15)) return listedShapes(random, area, overlaps ? random.between(2, 4) : 1);
  const room = area[2] * area[3] * (overlaps ? 4 : 1);
  const shapes = Math.min(random.pick([1, 3, 8, 8, 20, 20, 60, 5000]), room);
  return overlaps ? shapes : { shapes, overlap: false };
}
