// Runs a case as the suite does, and keeps the plan that it ran.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import type { Stack } from '../../suite/stack/stack';
import type { DeviceIdentity } from '../../suite/plan/device';
import { Pool, type Outcome, type PoolOptions } from '../../suite/runner/pool/pool';
import { isFailure } from '../../suite/runner/results';
import { withSubstitutes } from '../../suite/worker/substitutes';
import { writePlanFile, type StoredPlan } from './plan-file';

export interface Observation extends Outcome {
  stack: Stack;
  device: DeviceIdentity;
  plan: StoredPlan;
}

type Run = Omit<Observation, 'plan'>;

/** `outFolder` receives the pictures of a failure, and scratch files. */
type ObserveOptions = PoolOptions & { outFolder: string };

export async function runAlone(job: Job, options: PoolOptions): Promise<Run> {
  const pool = await Pool.start(options);
  try {
    const outcome = await pool.run(job);
    const [revised = outcome] = await pool.close();
    return { ...revised, stack: { ...options.stack, layer: pool.layer }, device: pool.device };
  } finally {
    await pool.abort();
  }
}

/** A plan that asks only for the features that it needs runs on more devices, so it wins if it shows the bug. */
async function runLeanest(job: Job, options: PoolOptions): Promise<Run> {
  const stack = { ...options.stack, env: { ...options.stack.env, LOCALREAD_LEAST_FEATURES: '1' } };
  const lean = await runAlone(job, { ...options, stack });
  if (lean.verdict.status === 'skip')
    throw new CannotRun(`${job.name} is skipped on this device: ${lean.verdict.reason}`);
  if (isFailure(lean.verdict.status)) return lean;
  const full = await runAlone(job, options);
  return isFailure(full.verdict.status) ? full : lean;
}

export async function observe(job: Job, options: ObserveOptions): Promise<Observation> {
  const run = await runLeanest(job, options);
  const file = path.join(options.outFolder, 'plan.jsonl');
  writePlanFile({ jobs: [job], stack: run.stack, file });
  const plan: StoredPlan = JSON.parse(readFileSync(file, 'utf8'));
  const stack = { ...options.stack, layer: run.stack.layer };
  return { ...run, job: plan.substitutes ? withSubstitutes(job, plan.substitutes) : job, stack, plan };
}
