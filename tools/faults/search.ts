import { hashOfText } from '../../suite/scenario/hash';
import type { Job } from '../../suite/catalogue/job';
import type { Verdict } from '../../suite/judge/verdict';
import { Baseline, shippedBaseline } from '../../suite/runner/expectations/baseline';
import type { Fault } from './catalogue';
import type { Run } from './driver-pools';

export interface SearchResult {
  /** Absent if the fault survived. */
  catcher?: Job;
  /** Set if the catcher gives `warn` on the sound driver: its pixels are right, but the validation layer is not. */
  hasLayerGap?: boolean;
  tried: number;
}

/** How many of the fault's rules a job cites. Ties go to a job that cites the broken rule. */
function relevance({ rules }: Fault, { case: { rules: cited } }: Job): number {
  const shared = rules.filter((rule) => cited.includes(rule));
  return shared.length + (shared[0] === rules[0] ? 0.5 : 0);
}

export function withoutKnownFailures(driver: string, jobs: Job[]): Job[] {
  const baselineFile = shippedBaseline(driver);
  const baseline = baselineFile ? Baseline.read(baselineFile) : new Baseline();
  return jobs.filter(({ name }) => !baseline.find(name));
}

/**
 * Every job that might pass on the fault's driver, likeliest first: by the fault's rules that it cites, and then one
 * from each sweep in turn, in a fixed shuffle, as neighbours in a sweep are much alike.
 */
export function candidatesFor(fault: Fault, jobs: Job[]): Job[] {
  const turns = new Map<string, number>();
  return withoutKnownFailures(fault.driver, jobs)
    .map((job) => ({ job, rank: relevance(fault, job), hash: hashOfText(job.name) }))
    .sort((first, second) => first.hash - second.hash)
    .map(({ job, rank }) => {
      const sweep = `${job.name.split('.', 3)} ${job.route} ${rank}`;
      const turn = turns.get(sweep) ?? 0;
      turns.set(sweep, turn + 1);
      return { job, rank, turn };
    })
    .sort((first, second) => second.rank - first.rank || first.turn - second.turn)
    .map(({ job }) => job);
}

/** A crash, a hang or a failed call may be the fault layer's own doing, so only a wrong answer counts. */
export function isWrongAnswer(job: Job, { status, mismatches }: Verdict): boolean {
  return status === 'fail' && (mismatches !== undefined || job.case.query !== undefined);
}

/** The catch that a wrong answer from this job would be, if the sound driver's verdict allows one. */
export function catchBy(job: Job, { status, mismatches, messages }: Verdict): Omit<SearchResult, 'tried'> | undefined {
  const hasLayerGap = status === 'warn' && !mismatches && !!messages?.some(({ falseBecause }) => falseBecause);
  return status === 'pass' || hasLayerGap ? { catcher: job, hasLayerGap } : undefined;
}

/** After a catch by a job with a layer gap, so many more may show that one which passes outright catches too. */
const SECOND_CHANCES = 20;

/** Stops at the first job that gets a wrong answer from the faulty driver, and the right one from the sound driver. */
export async function searchForCatch(candidates: Job[], faulty: Run, sound: Run): Promise<SearchResult> {
  let withGap: SearchResult | undefined;
  for (const [place, job] of candidates.entries()) {
    if (withGap && place >= withGap.tried + SECOND_CHANCES) break;
    if (!isWrongAnswer(job, await faulty(job))) continue;
    const caught = catchBy(job, await sound(job));
    if (caught?.hasLayerGap) withGap ??= { ...caught, tried: place + 1 };
    else if (caught) return { ...caught, tried: place + 1 };
  }
  return withGap ?? { tried: candidates.length };
}
