import { stepError } from '../case/case-error';
import { LIMITS } from '../case/limits';
import { hasOwnGlsl, passesOf, type Pass, type PassStep, type Scenario } from './scenario';
import { boxOf, intersection } from './shapes';

/** Blending a texel takes the model about as long as this many other operations. */
const WORK_OF_BLEND = 16;

/** For one layer and sample: a unit for each texel that a step shades, reads or writes. */
function workOf(step: Pass | PassStep): number {
  if (step.op === 'begin') return step.area[2] * step.area[3] * step.targets.length;
  if (step.op === 'clear') return step.rect[2] * step.rect[3];
  if (step.op !== 'draw') return 0;
  const accesses = step.reads.length + step.writes.length + step.storageReads.length + step.storageWrites.length;
  const boxes = step.mesh?.shapes.map(({ corners }) => intersection(boxOf(corners), step.scissor)) ?? [step.scissor];
  return (
    boxes.reduce((sum, box) => sum + box[2] * box[3], 0) *
    step.instances *
    (1 + accesses + WORK_OF_BLEND * Object.keys(step.blend ?? {}).length)
  );
}

/** The texel operations of all passes. */
export function workloadOf(scenario: Scenario): number {
  const ofPass = (pass: Pass): number =>
    [pass, ...pass.body].reduce((sum, step) => sum + workOf(step), 0) * pass.samples;
  return passesOf(scenario).reduce((sum, pass) => sum + ofPass(pass), 0) * scenario.layers;
}

/** Each limit can be kept while their product would occupy the model for days. */
export function checkWorkload(scenario: Scenario): void {
  // The model never renders such a case.
  if (hasOwnGlsl(scenario)) return;
  const wholeImage = scenario.width * scenario.height * scenario.layers;
  let work = 0;
  const add = (step: { at: number }, amount: number): void => {
    work += amount;
    if (work <= LIMITS.work) return;
    const cause = `By this step the case is over the limit of ${LIMITS.work} texel operations.`;
    throw stepError(step, `${cause} Use a smaller \`size\`, or fewer draws or instances.`);
  };
  for (const pass of passesOf(scenario)) {
    for (const step of [pass, ...pass.body]) add(step, workOf(step) * scenario.layers * pass.samples);
  }
  for (const step of scenario.steps) {
    if (step.op !== 'transition' || !step.discard) continue;
    add(step, wholeImage * (step.image.kind === 'attachment' ? step.image.samples : 1));
  }
}
