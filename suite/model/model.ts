import type { Case } from '../case/case';
import { CaseError } from '../case/case-error';
import { scenarioOf } from '../scenario/defaults';
import { hasOwnGlsl, type Scenario } from '../scenario/scenario';
import { checkLegality } from './legality/check';

export { renderExpected } from './render/render';

/** Fills in the defaults of a case, and refuses it with a CaseError unless its usage is valid. */
export function legalScenario(testCase: Case): Scenario {
  const scenario = scenarioOf(testCase);
  checkLegality(scenario);
  if (testCase.tolerance && !hasOwnGlsl(scenario)) {
    throw new CaseError(['tolerance'], 'The model derives the tolerance of generated shaders. Remove the field.');
  }
  if (testCase.golden === 'model' && hasOwnGlsl(scenario)) {
    throw new CaseError(['golden'], "The model cannot run a case's own GLSL. Remove the field.");
  }
  return scenario;
}
