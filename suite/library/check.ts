import { CaseError } from '../case/case-error';
import { locate, locatingMistakes } from '../catalogue/case-file';
import { jobsOfNamedFiles } from '../catalogue/catalogue';
import type { Job } from '../catalogue/job';
import { groupBy } from '../common/groups';
import { renderExpected } from '../model/model';
import { undefinedTexels } from '../model/undefined-texels';
import { hasOwnGlsl } from '../scenario/scenario';
import { prepare } from '../worker/prepare';
import type { CaseSource } from './options';
import { jobsOfOwnCases } from './own-cases';

/** Takes the jobs of one case. */
function warningsOn(jobs: Job[]): string[] {
  const [{ scenario, draft }] = jobs.map((job) => prepare(job));
  // Only rendering shows a use of undefined texels.
  locatingMistakes(jobs[0], () => (hasOwnGlsl(scenario) ? undefinedTexels : renderExpected)(scenario));
  return draft.remarks.map(
    ({ mistake }) => locate(jobs[0], new CaseError(mistake.path, `warning: ${mistake.message}`)).message,
  );
}

/** Each string is the path of a case file. */
export function checkSources(sources: readonly CaseSource[]): string[] {
  const files = sources.filter((source) => typeof source === 'string');
  const jobs = [...jobsOfNamedFiles(files), ...jobsOfOwnCases(sources).values()];
  return groupBy(jobs, (job) => [job.case.name]).flatMap(([, routes]) => warningsOn(routes));
}
