import { isCaseFile, selectCases } from '../../suite/catalogue/catalogue';
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import { suggestion } from '../../suite/common/suggest';

/** A pattern or a folder must match one job. Of a case file's several routes, `dynamic` is the default. */
export function chooseJob(selector: string, route: string | undefined, taker: string): Job {
  const jobs: Job[] = [];
  const routes = new Set<string>();
  for (const entry of selectCases([selector])) {
    const job = entry.make();
    routes.add(job.route);
    if (route && job.route !== route) continue;
    if (jobs.length > 0 && (!isCaseFile(selector) || job.source !== jobs[0].source)) {
      throw new CannotRun(`${taker} one case, but "${selector}" matches ${jobs[0].name}, ${entry.name}, …`);
    }
    jobs.push(job);
  }
  if (jobs.length === 0)
    throw new CannotRun(`"${selector}" has no route "${route}". ${suggestion(String(route), [...routes])}`);
  return jobs.find((job) => job.route === 'dynamic') ?? jobs[0];
}
