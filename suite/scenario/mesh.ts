import type { Rectangle, StepOf } from '../case/case';
import { CaseError, type CasePath } from '../case/case-error';
import { DEPTH_LEVELS } from '../formats/levels';
import { mix, salt } from './hash';
import { rectangleWithin } from './pass';
import type { Draw, Mesh, Pass, Scenario } from './scenario';
import { seededShapes, GRIDS } from './seeded-shapes';
import * as geometry from './shapes';
import type { Point, Shape } from './shapes';

type MeshSpec = NonNullable<StepOf<'draw'>['mesh']>;
type ShapeSpec = Extract<MeshSpec, unknown[]>[number];
type Placement = Pick<Draw, 'at' | 'seed' | 'scissor' | 'instances'> & Pick<Pass, 'samples'>;

/** Few devices have more. */
const MOST_SUB_PIXEL_BITS = 8;
/** Odd, so that any 16 shapes in a row get different depths. */
const DEPTH_STRIDE = 7;

function cornersOfSpec(image: Rectangle, samples: number, { rect, triangle }: ShapeSpec, path: CasePath): Point[] {
  if (rect && !triangle) return geometry.cornersOf(rectangleWithin(image, rect, [...path, 'rect']));
  if (rect || !triangle) throw new CaseError(path, 'A shape is one thing. Give either `rect` or `triangle`.');
  const refuse = (message: string): never => {
    throw new CaseError([...path, 'triangle'], message);
  };
  const [ax, ay, bx, by, cx, cy] = triangle;
  const corners = [0, 2, 4].map((place): Point => [triangle[place], triangle[place + 1]]);
  if (corners.some(([x, y]) => x > image[2] || y > image[3]))
    refuse(`The triangle sticks out, and clipping could move its edges. Keep it inside [${image.join(', ')}].`);
  if ((bx - ax) * (cy - ay) === (cx - ax) * (by - ay)) refuse('The triangle has no area. Move a corner.');
  const edge = corners.findIndex(
    (from, place) => geometry.bitsForEdge(from, corners[(place + 1) % 3], samples) > MOST_SUB_PIXEL_BITS,
  );
  if (edge >= 0) {
    const cause = `The edge from corner ${edge} passes through samples, or too near them, so drivers may differ.`;
    refuse(`${cause} Make it level or upright, or give it a slope such as 1:2, 2:3 or 3:4.`);
  }
  return corners;
}

function listedShape(
  corners: Point[],
  { depth, slope }: ShapeSpec,
  seed: number,
  place: number,
  path: CasePath,
): Shape {
  if (slope && (depth === undefined || Math.abs(slope[0]) + Math.abs(slope[1]) > 1))
    throw new CaseError([...path, 'slope'], 'A slope needs a `depth`, and its two sizes may add up to 1 at most.');
  if (depth === undefined) {
    const which = (seed + place * DEPTH_STRIDE) % geometry.DEPTHS_OF_DRAW;
    return geometry.tiltedShape(corners, seed, which, mix(salt('mesh', seed) + place));
  }
  const [ofX, ofY] = (slope ?? [0, 0]).map((levels) => levels / DEPTH_LEVELS);
  return { corners, depth: depth - (ofX + ofY) / 2, slope: [ofX, ofY] };
}

function listedMesh({ width, height }: Scenario, specs: ShapeSpec[], { at, seed, samples }: Placement): Mesh {
  const shapes = specs.map((spec, place) => {
    const path = ['steps', at, 'mesh', place];
    return listedShape(cornersOfSpec([0, 0, width, height], samples, spec, path), spec, seed, place, path);
  });
  const boxes = shapes.map(({ corners }) => geometry.boxOf(corners));
  return {
    shapes,
    overlaps: boxes.some((box, place) => boxes.slice(0, place).some((other) => geometry.overlap(box, other))),
  };
}

function seededMesh(count: number, overlap: boolean, { at, seed, scissor, samples }: Placement): Mesh {
  const grids = overlap ? GRIDS : 1;
  const room = grids * scissor[2] * scissor[3];
  if (count > room)
    throw new CaseError(['steps', at, 'mesh'], `The scissor has room for ${room} shapes. Use fewer, or more pixels.`);
  return { shapes: seededShapes(scissor, count, grids, seed, samples), overlaps: overlap && count > 1 };
}

function checkUnclipped({ shapes }: Mesh, { at, instances }: Placement): void {
  const farthest = 1 - (instances - 1) * geometry.DEPTH_PER_INSTANCE;
  const isOutside = (depth: number): boolean => depth < 0 || depth > farthest;
  if (!shapes.some((shape) => shape.corners.some(([x, y]) => isOutside(geometry.depthAt(shape, x, y))))) return;
  const cause = "A corner's depth is outside 0 to 1, counting the 1/1024 that each instance adds.";
  throw new CaseError(['steps', at, 'mesh'], `${cause} Change the depth, the slope, the seed or \`instances\`.`);
}

export function shapeCountOf(spec: MeshSpec): number {
  return typeof spec === 'number' ? spec : Array.isArray(spec) ? spec.length : spec.shapes;
}

export function meshOf(scenario: Scenario, step: StepOf<'draw'>, placement: Placement): Mesh | undefined {
  const { mesh: spec, depth, glsl } = step;
  if (spec === undefined) return undefined;
  const path = ['steps', placement.at, 'mesh'];
  if (glsl) throw new CaseError(path, 'A mesh is drawn by generated shaders. Remove it, or `glsl`.');
  if (placement.samples > 8)
    throw new CaseError(path, 'Two of 16 samples lie on the edges of their pixel, and so of a shape. Use 8 at most.');
  const given = typeof spec === 'number' ? { shapes: spec } : spec;
  const mesh = Array.isArray(given)
    ? listedMesh(scenario, given, placement)
    : seededMesh(given.shapes, given.overlap ?? true, placement);
  const flat = depth?.value;
  if (typeof flat === 'number')
    mesh.shapes = mesh.shapes.map(({ corners }) => ({ corners, depth: flat, slope: [0, 0] }));
  checkUnclipped(mesh, placement);
  return mesh;
}
