// The model cannot run a case's own shaders, but it can still follow which texels nothing has defined.
import { CaseError } from '../case/case-error';
import type { Plane } from '../formats/plane';
import type { Draw, Scenario } from '../scenario/scenario';
import { renderExpected } from './render/render';

/** A draw that defines all that the real one could, so that no texel is taken for undefined that is not. */
function standIn({ depth, stencil, ...draw }: Draw): Draw {
  return {
    ...draw,
    glsl: undefined,
    blend: undefined,
    discard: undefined,
    alphaToCoverage: undefined,
    depth: depth && { ...depth, compare: 'always' },
    stencil: stencil && { ...stencil, compare: 'always' },
  };
}

/**
 * Planes whose slack is UNDEFINED where the case's are, and whose codes mean nothing. There are none if the model cannot
 * tell. Throws a CaseError if a draw reads what nothing has defined.
 */
export function undefinedTexels(scenario: Scenario): Plane[] {
  const steps = scenario.steps.map((step) =>
    step.op === 'begin'
      ? { ...step, body: step.body.map((inner) => (inner.op === 'draw' ? standIn(inner) : inner)) }
      : step,
  );
  try {
    return renderExpected({ ...scenario, steps });
  } catch (error) {
    if (error instanceof CaseError && !/that are undefined|is undefined/.test(error.message)) return [];
    throw error;
  }
}
