import type { Job } from '../../suite/catalogue/job';
import type { Status, Verdict } from '../../suite/judge/verdict';
import { isFailure } from '../../suite/runner/results';
import type { Run } from './rig';

/** The modes of the layer that imitate a correct driver. */
export const CONTROLS = ['none', 'unusual'];

export interface Difference {
  job: Job;
  layered: Verdict;
  bare: Status;
}

/** With `none`, any change of status is a difference. With `unusual`, only a new failure is, as it may hide a real bug. */
export async function* differences(mode: string, jobs: Job[], layered: Run, bare: Run): AsyncGenerator<Difference> {
  for (const job of jobs) {
    const verdict = await layered(job);
    if (mode === 'unusual' && !isFailure(verdict.status)) continue;
    const { status } = await bare(job);
    if (mode === 'unusual' ? !isFailure(status) : status !== verdict.status)
      yield { job, layered: verdict, bare: status };
  }
}
