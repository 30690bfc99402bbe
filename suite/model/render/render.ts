import { CaseError, stepError } from '../../case/case-error';
import { checkedResources, type Attachment, type Pass, type Scenario } from '../../scenario/scenario';
import { UNDEFINED, type Plane } from '../../formats/plane';
import { effectsOf } from '../effects';
import { withMaps } from '../maps';
import { Canvas, fill, forget } from './canvas';
import { renderDraw } from './draw';
import { resolvePlane } from './resolve';
import { Undetermined } from './texels';

function blamingStep(step: { at: number }, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof Undetermined ? stepError(step, error.message) : error;
  }
}

function loadTargets(canvas: Canvas, pass: Pass): void {
  const area = canvas.regionIn(pass, pass.area);
  for (const { image, load, clearValue } of pass.targets) {
    for (const plane of canvas.planesOf(image)) {
      if (load === 'clear') fill(plane, area, clearValue);
      if (load === 'dont_care') forget(plane, area);
    }
  }
}

function storeTargets(canvas: Canvas, pass: Pass, written: Set<Attachment>): void {
  const area = canvas.regionIn(pass, pass.area);
  for (const { image, load, store, resolve } of pass.targets) {
    const isLost = store === 'dont_care' || (store === 'none' && (load !== 'load' || written.has(image)));
    for (const plane of canvas.planesOf(image)) {
      if (resolve) resolvePlane(plane, canvas.planeOf(resolve.image, plane.format), area, resolve.mode);
      if (isLost) forget(plane, area);
    }
  }
}

function renderPass(canvas: Canvas, pass: Pass): void {
  const written = new Set<Attachment>();
  loadTargets(canvas, pass);
  for (const [step, maps] of withMaps(pass)) {
    blamingStep(step, () => {
      if (step.op === 'clear') {
        const { image } = step.target;
        written.add(image);
        for (const format of step.aspects)
          fill(canvas.planeOf(image, format), canvas.regionIn(pass, step.rect), step.value);
      } else if (step.op === 'draw') {
        const effects = effectsOf(pass, maps, step);
        for (const { image } of effects.written) written.add(image);
        renderDraw(canvas, pass, maps, step, effects);
      }
    });
  }
  storeTargets(canvas, pass, written);
}

/**
 * What a correct driver leaves in the checked resources of a legal scenario.
 * Throws a CaseError if that depends on anything that the specification leaves open.
 */
export function renderExpected(scenario: Scenario): Plane[] {
  const canvas = new Canvas(scenario);
  for (const step of scenario.steps) {
    if (step.op === 'begin') blamingStep(step, () => renderPass(canvas, step));
    if (step.op === 'transition' && step.discard) {
      for (const plane of canvas.planesOf(step.image)) forget(plane, canvas.wholeOf(plane));
    }
  }
  const planes = checkedResources(scenario).flatMap((resource) => canvas.planesOf(resource));
  if (planes.every(({ slack }) => slack.every((steps) => steps === UNDEFINED))) {
    throw new CaseError(
      ['attachments'],
      'Every checked texel is undefined, so the case cannot fail. Store an attachment.',
    );
  }
  return planes;
}
