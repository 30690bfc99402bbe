import { locatingMistakes } from '../catalogue/case-file';
import type { Job } from '../catalogue/job';
import type { Scenario } from '../scenario/scenario';
import { compileGlsl } from '../shader/glsl';
import { legalScenario } from '../model/model';
import { draftCase, type EditedDraft } from '../route/edits/draft-case';

export interface Prepared {
  /** Of an invalid case: its valid twin. */
  scenario: Scenario;
  draft: EditedDraft;
}

/** Everything about a job that needs no device. Throws CannotRun, with the place, if the case is at fault. */
export function prepare(job: Job): Prepared {
  return locatingMistakes(job, () => {
    const scenario = legalScenario(job.case);
    return { scenario, draft: draftCase(job, scenario, compileGlsl) };
  });
}
