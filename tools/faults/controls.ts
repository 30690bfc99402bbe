import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import type { Status, Verdict } from '../../suite/judge/verdict';
import { isFailure } from '../../suite/runner/results';
import type { Run } from './driver-pools';

/** A verdict, or the error with which the suite refused the case. */
export type Result = Verdict | { status: 'error'; reason: string; mismatches?: undefined };

export interface Comparison {
  job: Job;
  layered: Result;
  /** The status without the layer. It is set only where the two differ in a way that counts. */
  bare?: Result['status'];
}

/** Enough for a worker to prepare neighbouring cases together. */
const JOBS_AT_ONCE = 64;

async function resultOf(run: Run, job: Job): Promise<Result> {
  try {
    return await run(job);
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return { status: 'error', reason: error.message };
  }
}

function isBad(status: Status | 'error'): boolean {
  return status === 'error' || isFailure(status);
}

/** With `none`, any change of status counts. Otherwise a new failure does, and any error, but a skip does not. */
async function compare(mode: string, job: Job, runLayered: Run, runBare: Run): Promise<Comparison> {
  const layered = await resultOf(runLayered, job);
  if (mode !== 'none' && !isBad(layered.status)) return { job, layered };
  const { status } = await resultOf(runBare, job);
  const differs = layered.status === 'error' || (mode === 'none' ? status !== layered.status : !isBad(status));
  return { job, layered, bare: differs ? status : undefined };
}

/** Runs each job on an imitated correct driver and, where that is needed to judge it, on the real one. */
export async function* comparisons(mode: string, jobs: Job[], layered: Run, bare: Run): AsyncGenerator<Comparison> {
  for (let first = 0; first < jobs.length; first += JOBS_AT_ONCE) {
    yield* await Promise.all(jobs.slice(first, first + JOBS_AT_ONCE).map((job) => compare(mode, job, layered, bare)));
  }
}
