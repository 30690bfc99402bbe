// Geometry that reaches every row and column of tiles and each edge of an area, but covers little of it. A large case
// then costs little more than clearing and copying its images.
import type { Rectangle } from '../../suite/case/case';
import type { Fields } from '../support/steps';

type Shapes = Extract<Fields<'draw'>['mesh'], unknown[]>;

const THICKNESS = 4;
const BANDS = 3;

/** Bands across the area, and its border, none of which overlap. Each `turn` moves the bands by a pixel. */
export function bands([left, top, width, height]: Rectangle, turn: number): Shapes {
  const [thick, inner] = [THICKNESS - (turn % 2), width - 2 * THICKNESS];
  const across = (y: number, rows: number): Rectangle => [left + THICKNESS, y, inner, rows];
  const middles = Array.from({ length: BANDS }, (_, band) => top + Math.floor(((band + 1) * height) / (BANDS + 1)));
  const rects: Rectangle[] = [
    [left, top, thick, height],
    [left + width - thick, top, thick, height],
    across(top, thick),
    across(top + height - thick, thick),
    ...middles.map((y) => across(y - 4 + (turn % 4), THICKNESS)),
  ];
  return rects.map((rect) => ({ rect }));
}

/** Shapes that overlap each other and parts of the bands, and leave other parts clear. One fills whole tiles. */
export function crossingShapes(area: Rectangle, turn: number): Shapes {
  const [left, top, width, height] = area;
  const [right, bottom] = [left + width, top + height];
  const [x, y] = [32 * Math.floor((left + width / 2) / 32), 32 * Math.floor((top + height / 2) / 32)];
  const shift = 8 * (turn % 4);
  return [
    ...bands(area, turn + 1).filter((_, place) => (place + turn) % 3 > 0),
    { rect: [x - 32, y - 32, 64, 64] },
    { rect: [left, top, 24 + shift, 24] },
    { rect: [right - 40, bottom - 16 - shift, 40, 16 + shift] },
    { rect: [x + shift, top, THICKNESS, height] },
    { rect: [left, y - 1 - (turn % 4), width - shift, 2] },
  ];
}
