import { CaseError } from '../../case/case-error';
import { checkedResources, drawnIn, type Pass, type Scenario } from '../../scenario/scenario';
import { effectsOf } from '../effects';
import { withMaps } from '../maps';
import { BetweenPasses } from './between-passes';
import { checkCustomResolve } from './custom-resolve';
import { checkDraw } from './draw';
import { Hazards } from './hazards';
import { checkInputs, checkLocations, checkPipelineMaps } from './maps';
import { checkMesh } from './mesh';
import { checkBarrier, checkBegin, checkClear, checkRecording } from './pass';

function checkBody(scenario: Scenario, pass: Pass): void {
  const hazards = new Hazards();
  for (const [step, maps] of withMaps(pass)) {
    if (step.op === 'locations') checkLocations(pass, step, step.map);
    if (step.op === 'inputs') checkInputs(pass, step, step);
    if (step.op === 'barrier') {
      checkBarrier(step, pass);
      hazards.barrier(step);
    }
    if (step.op === 'clear') {
      checkClear(pass, maps, step);
      hazards.clear(step);
    }
    if (step.op === 'draw') {
      const effects = effectsOf(pass, maps, step);
      checkPipelineMaps(pass, maps, step);
      checkDraw(scenario, drawnIn(pass, step), step, effects);
      checkMesh(drawnIn(pass, step), step, effects);
      hazards.draw(step, effects);
    }
  }
}

/** Throws a CaseError at the first invalid usage or race, including those that the validation layer misses. */
export function checkLegality(scenario: Scenario): void {
  if (checkedResources(scenario).length === 0) {
    throw new CaseError(['attachments'], 'The case compares nothing. Leave at least one attachment checked.');
  }
  const between = new BetweenPasses();
  let inSecondary = false;
  for (const step of scenario.steps) {
    if (step.op === 'record') inSecondary = step.into === 'secondary';
    if (step.op === 'transition') between.transition(step);
    if (step.op === 'barrier') {
      checkBarrier(step);
      between.barrier(step);
    }
    if (step.op === 'begin') {
      checkBegin(scenario, step);
      checkCustomResolve(scenario, step);
      inSecondary = checkRecording(step, inSecondary);
      between.pass(step);
      checkBody(scenario, step);
    }
  }
}
