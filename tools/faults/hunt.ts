import type { Job } from '../../suite/case/job';
import type { Verdict } from '../../suite/judge/verdict';
import { Baseline, shippedBaseline } from '../../suite/runner/baseline';
import type { Fault } from './catalogue';
import type { Run } from './rig';

export interface Hunt {
  /** Absent if the fault survived. */
  catcher?: Job;
  tried: number;
}

/**
 * Every job that might pass on the fault's driver, likeliest first: by the fault's rules that it cites, and then one
 * from each sweep in turn, as neighbours in a sweep are much alike.
 */
export function candidatesFor({ rules, driver }: Fault, jobs: Job[]): Job[] {
  const baselineFile = shippedBaseline(driver);
  const baseline = baselineFile ? Baseline.read(baselineFile) : new Baseline();
  const seen = new Map<string, number>();
  const ranked = jobs
    .filter(({ name }) => !baseline.find(name))
    .map((job) => {
      const cited = rules.filter((rule) => job.case.rules.includes(rule));
      const relevance = cited.length + (cited[0] === rules[0] ? 0.5 : 0);
      const sweep = `${job.name.split('.', 3)} ${job.route} ${relevance}`;
      const turn = seen.get(sweep) ?? 0;
      seen.set(sweep, turn + 1);
      return { job, relevance, turn };
    });
  return ranked
    .sort((first, second) => second.relevance - first.relevance || first.turn - second.turn)
    .map(({ job }) => job);
}

/** A crash, a hang or a failed call may be the fault layer's own doing, so only a wrong answer counts. */
function isWrongAnswer(job: Job, { status, mismatches }: Verdict): boolean {
  return status === 'fail' && (mismatches !== undefined || job.case.query !== undefined);
}

/** Stops at the first job that gets a wrong answer from the faulty driver and passes on the sound one. */
export async function hunt(candidates: Job[], faulty: Run, sound: Run): Promise<Hunt> {
  for (const [place, job] of candidates.entries()) {
    if (isWrongAnswer(job, await faulty(job)) && (await sound(job)).status === 'pass') {
      return { catcher: job, tried: place + 1 };
    }
  }
  return { tried: candidates.length };
}
