import type { Draw } from '../../scenario/scenario';
import { boundOf } from '../../formats/codes';
import type { Plane } from '../../formats/plane';
import { requireDefined, storeValue, Undetermined } from './texels';

type Stencil = NonNullable<Draw['stencil']>;

/** The least gap between two depths that every driver tells apart: two steps of a 16-bit format. */
const DEPTH_GAP = 2 / 65535;

function passesStencil({ compare, reference }: Stencil, plane: Plane, texel: number): boolean {
  if (compare === 'always') return true;
  requireDefined(plane, texel);
  const stored = plane.codes[texel];
  if (compare === 'equal' || compare === 'not_equal') return (reference === stored) === (compare === 'equal');
  return compare === 'less' ? reference < stored : reference > stored;
}

function passesDepth({ compare }: NonNullable<Draw['depth']>, plane: Plane, texel: number, depth: number): boolean {
  if (compare === 'always' || compare === 'never') return compare === 'always';
  requireDefined(plane, texel);
  const bound = (direction: -1 | 1): number =>
    boundOf(plane.format.channels[0], plane.codes[texel], plane.slack[texel], direction) + direction * DEPTH_GAP;
  if (depth < bound(-1)) return compare.startsWith('less');
  if (depth > bound(1)) return compare.startsWith('greater');
  throw new Undetermined(`The depth test is a tie at ${depth}, so rounding decides it. Change the depth or the seed.`);
}

function updateStencil(operation: Stencil['pass'], reference: number, plane: Plane, texel: number): void {
  if (operation === 'keep') return;
  if (operation === 'zero' || operation === 'replace') {
    storeValue(plane, texel, plane.format.channels[0], operation === 'zero' ? 0 : reference);
    return;
  }
  requireDefined(plane, texel);
  const stored = plane.codes[texel];
  plane.codes[texel] =
    { invert: ~stored, increment_and_wrap: stored + 1, decrement_and_wrap: stored - 1 }[operation] & 0xff;
}

/** Runs both tests on one sample, with their writes, and returns whether the sample survives. */
export function testSample(
  draw: Draw,
  planes: { depth?: Plane; stencil?: Plane },
  texel: number,
  depth: number,
): boolean {
  const { stencil } = draw;
  const stencilPasses = !stencil || !planes.stencil || passesStencil(stencil, planes.stencil, texel);
  const passes = stencilPasses && (!draw.depth || !planes.depth || passesDepth(draw.depth, planes.depth, texel, depth));
  if (stencil && planes.stencil) {
    const operation = passes ? stencil.pass : stencilPasses ? stencil.depthFail : stencil.fail;
    updateStencil(operation, stencil.reference, planes.stencil, texel);
  }
  if (passes && draw.depth?.write && planes.depth)
    storeValue(planes.depth, texel, planes.depth.format.channels[0], depth);
  return passes;
}
