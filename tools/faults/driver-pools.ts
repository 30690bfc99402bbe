import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { prepareStack, type Stack } from '../../suite/stack/stack';
import type { Verdict } from '../../suite/judge/verdict';
import { Pool, type PoolOptions } from '../../suite/runner/pool/pool';
import { ensureFaultLayer } from './layer-build';

/** Runs one job. */
export type Run = (job: Job) => Promise<Verdict>;

/** Puts the fault layer between the validation layer and the driver. `mode` is the name of a fault or of a control. */
export function layerEnvironment(stack: Stack, mode: string): Record<string, string> {
  return {
    VK_LAYER_PATH: [stack.env.VK_LAYER_PATH, ensureFaultLayer()].join(path.delimiter),
    LOCALREAD_LAYERS_BELOW: 'VK_LAYER_LOCALREAD_faults',
    LOCALREAD_FAULT: mode,
  };
}

/** A bundled driver under the fault layer. */
export async function layeredStack(driver: string, mode: string): Promise<Stack> {
  const stack = await prepareStack({ driver });
  return { ...stack, env: { ...stack.env, ...layerEnvironment(stack, mode) } };
}

/** Workers for drivers with and without the fault layer. Follow with `close`. */
export class DriverPools {
  private readonly barePools = new Map<string, Promise<Pool>>();

  constructor(private readonly options: Omit<PoolOptions, 'stack'>) {}

  /** The driver as it is or, given a profile, reporting that. Its worker starts with the first job, and is kept. */
  bare(driver: string, profile?: string): Run {
    const key = `${driver} ${profile}`;
    return async (job) => {
      const pool = this.barePools.get(key) ?? this.start(driver, profile);
      this.barePools.set(key, pool);
      return (await (await pool).run(job)).verdict;
    };
  }

  /** Lends `work` the driver under the layer. */
  async under<Result>(
    driver: string,
    mode: string,
    work: (run: Run) => Promise<Result>,
    env?: Record<string, string>,
  ): Promise<Result> {
    const pool = await this.start(driver, mode, env);
    try {
      return await work(async (job) => (await pool.run(job)).verdict);
    } finally {
      await pool.abort();
    }
  }

  /** An interrupted pool refuses every job, which must not be taken for the fault of a case. */
  throwIfInterrupted(): void {
    this.options.signal?.throwIfAborted();
  }

  async close(): Promise<void> {
    for (const started of await Promise.allSettled(this.barePools.values())) {
      if (started.status === 'fulfilled') await started.value.abort();
    }
  }

  private async start(driver: string, mode?: string, env?: Record<string, string>): Promise<Pool> {
    return Pool.start({
      ...this.options,
      env,
      stack: await (mode ? layeredStack(driver, mode) : prepareStack({ driver })),
    });
  }
}
