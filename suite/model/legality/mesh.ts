// What shapes that overlap, or cover part of a pixel, forbid a draw.
import { isDeepStrictEqual } from 'node:util';
import { stepError } from '../../case/case-error';
import { planeName, type Draw, type Pass, type PassStep } from '../../scenario/scenario';
import { isSameAspect, type Effects } from '../effects';

const APART = 'Keep them apart, as `"mesh": { "shapes": N, "overlap": false }` does';

function changesDepth(step: PassStep): boolean {
  if (step.op === 'clear') return step.aspects.some(({ aspect }) => aspect === 'depth');
  return step.op === 'draw' && !!step.depth?.write;
}

/** Every sample of the pre-pass must have met the depth test, which refuses ties. Only its winner can then be equal. */
function isPrepassOf(draw: Draw, earlier: PassStep | undefined): boolean {
  if (earlier?.op !== 'draw' || !/less|greater/.test(earlier.depth?.compare ?? '')) return false;
  const geometryOf = ({ mesh, scissor, flipViewport, instances, depth }: Draw): unknown[] => [
    mesh,
    scissor,
    !!flipViewport,
    instances,
    depth?.value,
  ];
  const dropsSamples = earlier.stencil ?? earlier.sampleMask ?? (earlier.discard || earlier.alphaToCoverage);
  return !dropsSamples && draw.instances === 1 && isDeepStrictEqual(geometryOf(draw), geometryOf(earlier));
}

function checkEqualDepth({ body }: Pass, draw: Draw): void {
  if (draw.depth?.compare !== 'equal') return;
  const earlier = body.findLast((step) => step.at < draw.at && changesDepth(step));
  if (draw.depth.value === 'interpolated' && isPrepassOf(draw, earlier)) return;
  const cause = 'Depths are surely equal only where the same vertices gave them.';
  const remedy =
    'Last write depth, in this pass, with the same `mesh`, `seed` and `scissor`, a test for less or greater, and nothing else that drops samples.';
  throw stepError(draw, `${cause} ${remedy}`, 'depth', 'compare');
}

export function checkMesh(pass: Pass, draw: Draw, { sources, written }: Effects): void {
  checkEqualDepth(pass, draw);
  if (!draw.mesh) return;
  const refuse = (message: string): never => {
    throw stepError(draw, message, 'mesh');
  };
  const { overlaps } = draw.mesh;
  for (const source of sources) {
    const name = planeName(source.image, source.format);
    if (source.target && pass.samples > 1 && !draw.perSample)
      refuse(`A shape covers only some samples of "${name}", and the rest are undefined. Add \`perSample\`.`);
    const isFeedback = written.some((aspect) => isSameAspect(aspect, source));
    if (overlaps && isFeedback && !draw.ordered?.includes(source.format.aspect))
      refuse(`Overlapping shapes race on "${name}". ${APART}, or use \`ordered\`.`);
  }
  if (overlaps && draw.storageWrites.length > 0) refuse(`Overlapping shapes would store to one slot. ${APART}.`);
}
