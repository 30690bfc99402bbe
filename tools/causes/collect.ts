// Runs cases under one fault at a time, and keeps each run as an output folder, so that it is made only once.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { writeWhole } from '../../suite/common/files';
import type { Verdict } from '../../suite/judge/verdict';
import { caseResult } from '../../suite/runner/case-result';
import { Pool } from '../../suite/runner/pool/pool';
import { FORMAT_VERSION, isFailure, type RunHeader, type Shard, sortedByName } from '../../suite/runner/results';
import { hasResults, writeResults } from '../../suite/runner/stored/store';
import { prepareStack } from '../../suite/stack/stack';
import type { Fault } from '../faults/catalogue';
import { withoutKnownFailures } from '../faults/search';
import { validJobs } from '../faults/jobs';
import type { DriverPools } from '../faults/driver-pools';
import { withSurveyor } from '../faults/survey';

export const DRIVER = 'lavapipe';

/** The quick tier with no fault. */
interface Survey {
  header: RunHeader;
  /** By the name of a case. `fired` has the faults of hardware whose conditions held. */
  cases: Record<string, { verdict: Verdict; fired: string[] }>;
}

async function headerOfDriver(): Promise<RunHeader> {
  const stack = await prepareStack({ driver: DRIVER });
  const pool = await Pool.start({ stack });
  await pool.abort();
  const { device, layer } = pool;
  const selection = ['--tier quick'];
  return { formatVersion: FORMAT_VERSION, device, layer, driver: DRIVER, checks: stack.checks, selection };
}

async function surveyIn(folder: string, pools: DriverPools, jobs: Job[]): Promise<Survey> {
  const file = path.join(folder, 'survey.json');
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  const survey: Survey = { header: await headerOfDriver(), cases: {} };
  await withSurveyor(pools, DRIVER, async (surveyor) => {
    for (const job of jobs) survey.cases[job.name] = await surveyor.watch(job);
  });
  writeWhole(file, JSON.stringify(survey));
  return survey;
}

/**
 * Gives `folder` an output folder for each fault that has none. A fault of hardware gets the whole quick tier, but runs
 * only where the survey saw it fire. Any other may fire anywhere, and gets `shard`.
 */
export async function collect(pools: DriverPools, faults: Fault[], folder: string, shard?: Shard): Promise<void> {
  const missing = faults.filter(({ name }) => !hasResults(path.join(folder, name)));
  if (missing.length === 0) return;
  const all = withoutKnownFailures(DRIVER, validJobs());
  const { header, cases: sound } = await surveyIn(folder, pools, all);
  // A case that fails with no fault would rightly make a cause of its own.
  const isSound = ({ name }: Job): boolean => name in sound && !isFailure(sound[name].verdict.status);
  const [whole, part] = [all, validJobs([], 'quick', shard)].map((jobs) => jobs.filter(isSound));

  for (const { name, mechanism } of missing) {
    const outFolder = path.join(folder, name);
    const cases = await pools.under(DRIVER, name, (run) =>
      Promise.all(
        (mechanism ? whole : part).map(async (job) => {
          const { verdict, fired } = sound[job.name];
          const mayDiffer = !mechanism || fired.includes(name);
          return caseResult({ job, verdict: mayDiffer ? await run(job) : verdict, seconds: 0 }, { outFolder });
        }),
      ),
    );
    writeResults(outFolder, { ...header, seconds: 0, cases: sortedByName(cases) });
  }
}
