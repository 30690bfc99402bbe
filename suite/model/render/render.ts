import { CaseError, stepError } from '../../case/case-error';
import { checkedResources, declared, drawnIn, type Pass, type Scenario } from '../../scenario/scenario';
import { UNDEFINED, type Plane } from '../../formats/plane';
import { effectsOf } from '../effects';
import { endsOf, type Ends } from '../load-store';
import { withMaps } from '../maps';
import { Canvas, fill, forget } from './canvas';
import { renderDraw } from './draw';
import { replicatePlane, resolvePlane } from './resolve';
import { Undetermined } from './texels';

function blamingStep(step: { at: number }, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof Undetermined ? stepError(step, error.message) : error;
  }
}

function loadTargets(canvas: Canvas, pass: Pass, ends: Ends[]): void {
  const area = canvas.regionIn(pass, pass.area);
  for (const { target, format, start } of ends) {
    const { image, clearValue } = target;
    if (start === 'cleared' || start === 'undefined') canvas.prepareToReplace(image, format, area);
    const plane = canvas.planeOf(image, format);
    if (start === 'cleared') fill(plane, area, clearValue);
    else if (start === 'undefined') forget(plane, area);
    else if (image.singleSampled) replicatePlane(canvas.planeOf(image.singleSampled, format), plane);
  }
}

function storeTargets(canvas: Canvas, pass: Pass, ends: Ends[]): void {
  const area = canvas.regionIn(pass, pass.area);
  for (const { target, format, resolve, isLost } of ends) {
    const { image } = target;
    if (resolve) canvas.prepareToReplace(resolve.image, format, area);
    if (resolve) resolvePlane(canvas.planeOf(image, format), canvas.planeOf(resolve.image, format), area, resolve.mode);
    if (isLost) forget(canvas.planeOf(declared(image), format), area);
  }
}

function renderPass(canvas: Canvas, pass: Pass): void {
  const ends = endsOf(pass);
  loadTargets(canvas, pass, ends);
  if (pass.resolving) loadTargets(canvas, pass, endsOf(pass.resolving));
  for (const [step, maps] of withMaps(pass)) {
    blamingStep(step, () => {
      if (step.op === 'clear') {
        for (const format of step.aspects)
          fill(canvas.planeOf(step.target.image, format), canvas.regionIn(pass, step.rect), step.value);
      } else if (step.op === 'draw') {
        renderDraw(canvas, drawnIn(pass, step), maps, step, effectsOf(pass, maps, step));
      }
    });
  }
  storeTargets(canvas, pass, ends);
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
