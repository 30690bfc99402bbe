// Scatters shapes over an area of any size. The result is part of the case format.
//
// Shapes lie on grids, one over another. A grid has one shape in each cell, and depths that no other grid has. So two
// shapes that overlap never tie in a depth test.
import type { Rectangle } from '../case/case';
import { mix, salt } from './hash';
import { cornersOf, DEPTHS_OF_DRAW, tiltedShape, type Point, type Shape } from './shapes';

export const GRIDS = 4;
/** A common size of tile. A quarter of the shapes that have room are aligned to it. */
const TILE = 32;

/** Gives a whole number below `bound`. */
type Roll = (bound: number) => number;

/** Stored goldens depend on these very numbers, which a library would be free to change. */
function rollsFrom(start: number): Roll {
  let state = start;
  return (bound) => (state = mix(state + 0x9e3779b9)) % bound;
}

/** A stretch of at least half of the given one. */
function partOf(start: number, length: number, roll: Roll, isAligned: boolean): [start: number, length: number] {
  const [first, last] = [Math.ceil(start / TILE), Math.floor((start + length) / TILE)];
  if (isAligned && last > first) return [first * TILE, (last - first) * TILE];
  const spare = roll(Math.floor(length / 2) + 1);
  return [start + roll(spare + 1), length - spare];
}

/**
 * Triangles on a base of 2, as the x and y of their apex. Their slopes keep furthest from the samples, so that 4 bits
 * of sub-pixel precision are enough for up to 4 samples: 1:1 for those, and 1:2 for other counts.
 */
function apexesFor(samples: number): Point[] {
  return samples === 4
    ? [
        [1, 1],
        [0, 2],
      ]
    : [
        [0, 1],
        [1, 2],
      ];
}

/** The largest triangle of its kind in the cell, turned at random, if one fits. */
function triangleIn([left, top, width, height]: Rectangle, samples: number, roll: Roll): Point[] | undefined {
  const [apex, tall] = apexesFor(samples)[roll(2)];
  const isTurned = tall === 1 ? height > width : roll(2) === 1;
  const [across, down] = isTurned ? [tall, 2] : [2, tall];
  const unit = Math.floor(Math.min(width / across, height / down));
  if (unit === 0) return undefined;
  const [x, y] = [left + roll(width - unit * across + 1), top + roll(height - unit * down + 1)];
  const [mirrorsX, mirrorsY] = [roll(2), roll(2)];
  const corner = (along: number, up: number): Point => {
    const [u, v] = isTurned ? [up, along] : [along, up];
    return [x + unit * (mirrorsX ? across - u : u), y + unit * (mirrorsY ? down - v : v)];
  };
  return [corner(0, 0), corner(2, 0), corner(apex, tall)];
}

function cornersIn(cell: Rectangle, samples: number, roll: Roll): Point[] {
  const kind = roll(4);
  const triangle = kind < 2 ? triangleIn(cell, samples, roll) : undefined;
  if (triangle) return triangle;
  const [x, width] = partOf(cell[0], cell[2], roll, kind === 3);
  const [y, height] = partOf(cell[1], cell[3], roll, kind === 3);
  return cornersOf([x, y, width, height]);
}

/** Cell `place` of `count`, which fill the area in rows. Each grid has its own number of rows. */
function cellOf([left, top, width, height]: Rectangle, grid: number, place: number, count: number): Rectangle {
  const wanted = Math.round(Math.sqrt((count * height) / width) * (1 + grid / 5));
  const rows = Math.min(Math.max(wanted, Math.ceil(count / width)), height, count);
  const row = Math.floor((place * rows) / count);
  const first = Math.ceil((row * count) / rows);
  const columns = Math.ceil(((row + 1) * count) / rows) - first;
  const xAt = (column: number): number => Math.floor((column * width) / columns);
  const yAt = (line: number): number => Math.floor((line * height) / rows);
  const [x, y] = [xAt(place - first), yAt(row)];
  return [left + x, top + y, xAt(place - first + 1) - x, yAt(row + 1) - y];
}

/** There must be no more shapes on a grid than the area has pixels. */
export function seededShapes(area: Rectangle, count: number, grids: number, seed: number, samples: number): Shape[] {
  const roll = rollsFrom(salt('mesh', seed));
  return Array.from({ length: count }, (_, place) => {
    const grid = place % grids;
    const cell = cellOf(area, grid, Math.floor(place / grids), Math.ceil((count - grid) / grids));
    const which = roll(DEPTHS_OF_DRAW / grids) * grids + ((grid + seed) % grids);
    return tiltedShape(cornersIn(cell, samples, roll), seed, which, roll(2 ** 16));
  });
}
