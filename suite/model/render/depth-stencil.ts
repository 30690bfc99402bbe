import type { Draw } from '../../scenario/scenario';
import { bitsOfFloat, boundOf, floatOfBits, fullCode } from '../../formats/codes';
import type { Plane } from '../../formats/plane';
import type { Samples } from './fragments';
import { requireDefined, Undetermined } from './texels';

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

/** With one step of slack, a depth that is this far from the stored one is no tie. */
const SURE_GAP = 1e-4;

function depthIn({ codes, format: { channels } }: Plane, texel: number): number {
  return channels[0].bits === 32 ? floatOfBits(codes[texel]) : codes[texel] / fullCode(channels[0]);
}

/** After a pre-pass, a depth is either the one that was stored, or further than DEPTH_GAP from it. */
function isStored(plane: Plane, texel: number, depth: number): boolean {
  return Math.abs(depth - depthIn(plane, texel)) < DEPTH_GAP / 2;
}

/** Whether a depth is less than the stored one. Throws if rounding decides that. */
function isNearer(plane: Plane, texel: number, depth: number): boolean {
  const channel = plane.format.channels[0];
  const code = plane.codes[texel];
  const slack = plane.slack[texel];
  const stored = depthIn(plane, texel);
  if (slack <= 1 && Math.abs(depth - stored) > SURE_GAP) return depth < stored;
  requireDefined(plane, texel);
  if (depth < boundOf(channel, code, slack, -1) - DEPTH_GAP) return true;
  if (depth > boundOf(channel, code, slack, 1) + DEPTH_GAP) return false;
  throw new Undetermined(`The depth test is a tie at ${depth}, so rounding decides it. Change the depth or the seed.`);
}

function passesDepth(
  compare: NonNullable<Draw['depth']>['compare'],
  plane: Plane,
  texel: number,
  depth: number,
): boolean {
  if (compare === 'less' || compare === 'less_or_equal') return isNearer(plane, texel, depth);
  if (compare === 'greater' || compare === 'greater_or_equal') return !isNearer(plane, texel, depth);
  return compare === 'equal' ? isStored(plane, texel, depth) : compare === 'always';
}

function updateStencil(operation: Stencil['pass'], reference: number, plane: Plane, texel: number): void {
  if (operation === 'keep') return;
  if (operation === 'zero' || operation === 'replace') {
    plane.codes[texel] = operation === 'zero' ? 0 : reference;
    plane.slack[texel] = 0;
    return;
  }
  requireDefined(plane, texel);
  const stored = plane.codes[texel];
  plane.codes[texel] =
    (operation === 'invert' ? ~stored : stored + (operation === 'increment_and_wrap' ? 1 : -1)) & 0xff;
}

function storeDepths({ codes, slack, format }: Plane, { count, texels, depths }: Samples): void {
  const [channel] = format.channels;
  const full = fullCode(channel);
  for (let at = 0; at < count; at++) {
    codes[texels[at]] = channel.bits === 32 ? bitsOfFloat(depths[at]) : Math.round(depths[at] * full);
    slack[texels[at]] = 1;
  }
}

/** Runs both tests, with their writes, and keeps the samples that survive. */
export function testSamples(
  draw: Draw,
  depthPlane: Plane | undefined,
  stencilPlane: Plane | undefined,
  samples: Samples,
): void {
  const { stencil } = draw;
  const compare = draw.depth?.compare ?? 'always';
  if (stencil || compare !== 'always') {
    const { count, texels, states, depths } = samples;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const texel = texels[at];
      const stencilPasses = !stencil || !stencilPlane || passesStencil(stencil, stencilPlane, texel);
      const passes = stencilPasses && (!depthPlane || passesDepth(compare, depthPlane, texel, depths[at]));
      if (stencil && stencilPlane) {
        const operation = passes ? stencil.pass : stencilPasses ? stencil.depthFail : stencil.fail;
        updateStencil(operation, stencil.reference, stencilPlane, texel);
      }
      if (!passes) continue;
      texels[kept] = texel;
      states[kept] = states[at];
      depths[kept++] = depths[at];
    }
    samples.count = kept;
  }
  if (draw.depth?.write && depthPlane) storeDepths(depthPlane, samples);
}
