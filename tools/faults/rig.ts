import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { resolveStack, type Stack } from '../../suite/stack/stack';
import type { Verdict } from '../../suite/judge/verdict';
import { Pool } from '../../suite/runner/pool';
import { ensureFaultLayer } from './layer-build';

/** Runs one job. */
export type Run = (job: Job) => Promise<Verdict>;

/** Puts the fault layer between the validation layer and the driver. `mode` is a fault's name, `unusual` or `none`. */
export function layerEnvironment(stack: Stack, mode: string): Record<string, string> {
  return {
    VK_LAYER_PATH: [stack.env.VK_LAYER_PATH, ensureFaultLayer()].join(path.delimiter),
    LOCALREAD_LAYERS_BELOW: 'VK_LAYER_LOCALREAD_faults',
    LOCALREAD_FAULT: mode,
  };
}

/** Workers for drivers with and without the fault layer. Follow with `close`. */
export class Rig {
  private readonly barePools = new Map<string, Promise<Pool>>();

  constructor(private readonly signal: AbortSignal) {}

  /** The driver as it is. Its worker starts with the first job, and is kept. */
  bare(driver: string): Run {
    return async (job) => {
      const pool = this.barePools.get(driver) ?? this.start(driver);
      this.barePools.set(driver, pool);
      return (await (await pool).run(job)).verdict;
    };
  }

  /** Lends `work` the driver under the layer. */
  async under<Result>(driver: string, mode: string, work: (run: Run) => Promise<Result>): Promise<Result> {
    const pool = await this.start(driver, mode);
    try {
      return await work(async (job) => (await pool.run(job)).verdict);
    } finally {
      await pool.abort();
    }
  }

  async close(): Promise<void> {
    for (const started of await Promise.allSettled(this.barePools.values())) {
      if (started.status === 'fulfilled') await started.value.abort();
    }
  }

  private async start(driver: string, mode?: string): Promise<Pool> {
    const stack = await resolveStack({ driver });
    return Pool.start({ stack, env: mode ? layerEnvironment(stack, mode) : {}, signal: this.signal });
  }
}
