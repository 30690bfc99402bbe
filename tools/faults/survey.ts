// The faults of hardware fire in few cases. One worker finds those cases, and tries each fault only there.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import type { Verdict } from '../../suite/judge/verdict';
import { catchBy, isWrongAnswer, type SearchResult } from './search';
import type { DriverPools, Run } from './driver-pools';

/** The layer in its mode `survey`. */
export interface Surveyor {
  /** Runs a job with no fault, and names the faults whose conditions held. */
  watch(job: Job): Promise<{ verdict: Verdict; fired: string[] }>;
  runWith(fault: string, job: Job): Promise<Verdict>;
}

/** The protocol is described in layer/core/survey.h. */
export async function withSurveyor<Result>(
  pools: DriverPools,
  driver: string,
  work: (surveyor: Surveyor) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(path.join(tmpdir(), 'localread-survey-'));
  const [active, fired] = [path.join(folder, 'active'), path.join(folder, 'fired')];
  const surveyorOn = (run: Run): Surveyor => ({
    async watch(job) {
      writeFileSync(fired, '');
      const verdict = await this.runWith('', job);
      return { verdict, fired: [...new Set(readFileSync(fired, 'utf8').split('\n'))] };
    },
    runWith(fault, job) {
      writeFileSync(active, fault);
      return run(job);
    },
  });
  try {
    return await pools.under(driver, 'survey', (run) => work(surveyorOn(run)), { LOCALREAD_SURVEY: folder });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives each fault's search as it ends. A survivor's `tried` counts the sound cases in which it fired. */
export async function* surveyFaults(
  faults: string[],
  jobs: Job[],
  surveyor: Surveyor,
  mostTries = Infinity,
): AsyncGenerator<[string, SearchResult]> {
  const tries = new Map(faults.map((name) => [name, 0]));
  for (const job of jobs) {
    if (tries.size === 0) return;
    const { verdict, fired } = await surveyor.watch(job);
    const caught = catchBy(job, verdict);
    if (!caught) continue;
    for (const name of fired.filter((name) => tries.has(name))) {
      const tried = 1 + (tries.get(name) ?? 0);
      const isCaught = isWrongAnswer(job, await surveyor.runWith(name, job));
      tries.set(name, tried);
      if (!isCaught && tried < mostTries) continue;
      tries.delete(name);
      yield [name, isCaught ? { ...caught, tried } : { tried }];
    }
  }
  for (const [name, tried] of tries) yield [name, { tried }];
}
