import { Type, type TUnsafe } from '@sinclair/typebox';
import { LIMITS } from '../limits';
import { either, flag, list, object, optional, rectangle, whole } from './fields';

const count = whole('How many shapes to scatter over the scissor, by the seed.', 1, LIMITS.seededShapes);

function numbers<Tuple>(description: string, length: number, items: object): TUnsafe<Tuple> {
  return Type.Unsafe<Tuple>({ description, type: 'array', items, minItems: length, maxItems: length });
}

const shape = object('A rectangle or a triangle, with its corners on the corners of pixels.', {
  rect: optional(rectangle('Drawn as two triangles.')),
  triangle: optional(
    numbers<number[]>(
      '[x, y, x, y, x, y]. No edge may pass near a sample: slopes of 1:2, 2:3 and 3:4 never do.',
      6,
      whole('Pixels.', 0, LIMITS.imageSide),
    ),
  ),
  depth: optional(
    Type.Number({
      description: 'At the centre of the pixel [x, y]. Default: by the seed, and slightly tilted.',
      minimum: 0,
      maximum: 1,
    }),
  ),
  slope: optional(
    numbers<[number, number]>(
      'With `depth`: its growth for each pixel of x and of y, in 1024ths, at most 1 in all. Default: [0, 0].',
      2,
      Type.Number({ description: '1024ths.', minimum: -1, maximum: 1 }),
    ),
  ),
});

export const mesh = either(
  'Shapes from a vertex buffer, each with values of its own, in place of the full-screen triangle.',
  count,
  object('Seeded shapes.', {
    shapes: count,
    overlap: flag('Whether they lie up to four deep. Feedback needs false. Default: true.'),
  }),
  { ...list('The shapes, in the order of drawing.', shape, LIMITS.listedShapes), minItems: 1 },
);
