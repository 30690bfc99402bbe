// What the generated fragment shader computes before its outputs.
import { COMPONENT_WEIGHTS, DEPTH_PERIOD, DRAW_DEPTH_PHASES, mix, POSITION_WEIGHTS, salt } from '../../scenario/hash';
import type { Draw, Storage } from '../../scenario/scenario';
import { DEPTH_LEVELS } from '../../formats/levels';
import type { Plane } from '../../formats/plane';
import type { Canvas } from './canvas';
import { BATCH, type Invocations } from './fragments';
import { addLevels } from './levels';
import { requireDefined, texelAt } from './texels';

const [OF_X, OF_Y, OF_LAYER, OF_SAMPLE, OF_INSTANCE] = POSITION_WEIGHTS;
const DEPTH_SALT = salt('depth') | 0;

export const X_WEIGHT = OF_X | 0;

/** The hash of a position is `mix` of this, plus X_WEIGHT for each pixel of x. */
export function rowTerm(seed: number, y: number, { layer, sample, instance }: Invocations): number {
  const { imul } = Math;
  return (
    (salt('seed', seed) +
      imul(y, OF_Y) +
      imul(layer, OF_LAYER) +
      imul(sample, OF_SAMPLE) +
      imul(instance, OF_INSTANCE)) |
    0
  );
}

const sums = new Int32Array(BATCH);

function foldSums({ count, states }: Invocations): void {
  for (let at = 0; at < count; at++) states[at] += mix(sums[at]) | 0;
}

function hashSample(plane: Plane, invocations: Invocations, sample: number, start: number): void {
  const { channels } = plane.format;
  const firstTexel = texelAt(plane, 0, 0, invocations.layer, sample);
  sums.fill(start | 0, 0, invocations.count);
  for (let place = 0; place < channels.length; place++) {
    addLevels(sums, plane, place, firstTexel, invocations, COMPONENT_WEIGHTS[channels[place].component] | 0);
  }
  foldSums(invocations);
}

/** Adds one input's share to each hash. */
export function hashInput(plane: Plane, ordinal: number, perSample: boolean, invocations: Invocations): void {
  const { aspect, channels } = plane.format;
  // A colour format without alpha reads as 1 there, and as 0 in the other missing components.
  const substitutedAlpha =
    aspect === 'color' && channels.every(({ component }) => component !== 3) ? COMPONENT_WEIGHTS[3] : 0;
  const start = salt('input', ordinal) + substitutedAlpha;
  if (plane.samples > 1 && perSample) hashSample(plane, invocations, invocations.sample, start);
  else
    for (let sample = 0; sample < plane.samples; sample++)
      hashSample(plane, invocations, sample, start + sample * OF_SAMPLE);
}

/** Folds the draw's storage reads into each hash, and then makes its stores. */
export function accessStorage(canvas: Canvas, draw: Draw, { count, pixels, states }: Invocations): void {
  const slotOf = ({ codes }: Plane, { mirrored }: Storage, at: number): number =>
    mirrored ? codes.length - 1 - pixels[at] : pixels[at];
  draw.storageReads.forEach((storage, ordinal) => {
    const [plane, ownSalt] = [canvas.planeOf(storage), salt('storageRead', ordinal)];
    for (let at = 0; at < count; at++) {
      const slot = slotOf(plane, storage, at);
      requireDefined(plane, slot);
      states[at] += mix(ownSalt + plane.codes[slot]);
    }
  });
  draw.storageWrites.forEach((storage, ordinal) => {
    const [plane, ownSalt] = [canvas.planeOf(storage), salt('storageWrite', ordinal)];
    for (let at = 0; at < count; at++) {
      const slot = slotOf(plane, storage, at);
      plane.codes[slot] = mix(states[at] + ownSalt);
      plane.slack[slot] = 0;
    }
  });
}

/** Gives each invocation the FragDepth that its hash selects. */
export function hashDepths(seed: number, { count, instance, states, depths }: Invocations): void {
  const phase = 1 + ((seed + instance) % DRAW_DEPTH_PHASES);
  const lastPeriod = DEPTH_LEVELS / DEPTH_PERIOD - 1;
  for (let at = 0; at < count; at++) {
    depths[at] = ((mix((states[at] + DEPTH_SALT) | 0) & lastPeriod) * DEPTH_PERIOD + phase) / DEPTH_LEVELS;
  }
}
