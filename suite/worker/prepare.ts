import { locatingMistakes } from '../case/case-file';
import type { Job } from '../case/job';
import type { Scenario } from '../case/scenario';
import { compileGlsl } from '../executor/glsl';
import { legalScenario } from '../model/model';
import type { Draft } from '../route/draft';
import { draftPlan } from '../route/route';

export interface Prepared {
  scenario: Scenario;
  draft: Draft;
}

/** Everything about a job that needs no device. Throws CannotRun, with the place, if the case is at fault. */
export function prepare(job: Job): Prepared {
  return locatingMistakes(job, () => {
    const scenario = legalScenario(job.case);
    return { scenario, draft: draftPlan(job, scenario, compileGlsl) };
  });
}
