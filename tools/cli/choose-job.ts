import { isCaseFile, selectCases } from '../../suite/catalogue/catalogue';
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';

/** A pattern must match one job. Of a case file's several routes, `dynamic` is the default. */
export function chooseJob(selector: string, route: string | undefined, taker: string): Job {
  const jobs: Job[] = [];
  for (const entry of selectCases([selector])) {
    if (route && !entry.name.endsWith(`.${route}`)) continue;
    if (jobs.length > 0 && !isCaseFile(selector)) {
      throw new CannotRun(`${taker} one case, but "${selector}" matches ${jobs[0].name}, ${entry.name}, …`);
    }
    jobs.push(entry.make());
  }
  if (jobs.length === 0) throw new CannotRun(`"${selector}" has no route "${route}".`);
  return jobs.find((job) => job.route === 'dynamic') ?? jobs[0];
}
