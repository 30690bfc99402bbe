// Which pictures stay the same when a fragment covers several pixels, whatever a driver then chooses.
import type { Rectangle } from '../../../case/case';
import { BLOCK_SIDE } from '../../../scenario/hash';
import { passesOf, type Draw, type Scenario } from '../../../scenario/scenario';

/** No region of a density map that we know of is smaller, so no fragment of such an image hangs over its edge. */
export const DENSITY_TEXEL_SIDE = 32;

/** Whether nothing but `fits` draws and rectangles ever puts an edge into an image. */
function keepsUniform(
  scenario: Scenario,
  fits: { draw(draw: Draw): boolean; rectangle(rectangle: Rectangle): boolean },
): boolean {
  const { build, attachments, storage } = scenario;
  // With the first two, several primitives share a fragment. The last may write a mask or a depth for one pixel.
  if (build.topology ?? build.redraws ?? build.fragmentControl) return false;
  if (storage.length > 0 || attachments.some(({ initial }) => initial === 'pattern')) return false;
  const isPlain = ({ mesh, glsl, sampleMask, alphaToCoverage }: Draw): boolean =>
    !mesh && !glsl && sampleMask === undefined && !alphaToCoverage;
  return passesOf(scenario).every(
    ({ area, body }) =>
      fits.rectangle(area) &&
      body.every((step) => {
        if (step.op === 'clear') return fits.rectangle(step.rect);
        return step.op !== 'draw' || (isPlain(step) && fits.draw(step) && fits.rectangle(step.scissor));
      }),
  );
}

/** A shading rate aligns its fragments, so each lies in one block, and any pixel that it reads has the same value. */
export function isUniformInBlocks(scenario: Scenario): boolean {
  return keepsUniform(scenario, {
    draw: ({ position }) => !!position,
    rectangle: (rectangle) => rectangle.every((pixels) => pixels % BLOCK_SIDE === 0),
  });
}

/** A density map may give its fragments any shape and any place, and its samples any pixel. */
export function isUniformEverywhere(scenario: Scenario): boolean {
  const { width, height } = scenario;
  return (
    [width, height].every((side) => side % DENSITY_TEXEL_SIDE === 0) &&
    keepsUniform(scenario, {
      draw: ({ position, perSample }) => position === 'none' && !perSample,
      rectangle: ([, , across, down]) => across === width && down === height,
    })
  );
}
