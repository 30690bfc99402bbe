// What shapes that overlap, or cover part of a pixel, forbid a draw.
import { stepError } from '../../case/case-error';
import { planeName, type Draw, type Pass } from '../../scenario/scenario';
import { isSameAspect, type Effects } from '../effects';

const APART = 'Keep them apart, as `"mesh": { "shapes": N, "overlap": false }` does';

export function checkMesh(pass: Pass, draw: Draw, { sources, written }: Effects): void {
  if (!draw.mesh) return;
  const refuse = (message: string): never => {
    throw stepError(draw, message, 'mesh');
  };
  const { overlaps } = draw.mesh;
  for (const source of sources) {
    const name = planeName(source.image, source.format);
    if (source.target && pass.samples > 1 && !draw.perSample)
      refuse(`A shape covers only some samples of "${name}", and the rest are undefined (U-6). Add \`perSample\`.`);
    const isFeedback = written.some((aspect) => isSameAspect(aspect, source));
    if (overlaps && isFeedback && !draw.ordered?.includes(source.format.aspect))
      refuse(`Overlapping shapes race on "${name}" (U-4). ${APART}, or use \`ordered\`.`);
  }
  if (overlaps && draw.storageWrites.length > 0) refuse(`Overlapping shapes would store to one slot (U-11). ${APART}.`);
}
