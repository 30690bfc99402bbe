import { addAbortListener } from 'node:events';
import { availableParallelism } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import type { Job } from '../../catalogue/job';
import { CannotRun } from '../../common/errors';
import type { DeviceIdentity } from '../../plan/device';
import type { Layer } from '../../stack/layer';
import type { Stack } from '../../stack/stack';
import { TARGETS_OWN_LAYER } from '../../stack/target/target-stack';
import { WorkerSlot, type SlotEvents, type SlotOptions, type Outcome, type Task } from './worker-slot';
import { OrphanKiller } from './orphan-killer';

export type { Outcome };

export interface PoolOptions extends Omit<SlotOptions, 'timeoutSeconds'> {
  /** The most workers at once: 1 by default. */
  workers?: number;
  /** Starts as many workers as these jobs keep busy. The others start when there is work for them. */
  expectedJobs?: number;
  timeoutSeconds?: number;
  /** Aborts the pool, with the signal's reason. */
  signal?: AbortSignal;
}

const DEFAULT_TIMEOUT_SECONDS = 30;
/** Neighbouring cases share shaders, so they go to the same worker. */
const LONGEST_CHUNK = 64;
/** A worker gets its next chunk while it still has this many cases, so that it never waits. */
const LOW_WATER = 2;
/** A target's worker needs enough to keep the link full. */
const LOW_WATER_WITH_TARGET = 64;

/** A phone or a board has less memory than its host has cores, and sshd admits few logins at once. */
const MOST_WORKERS_ON_A_DEVICE = 4;

export function usualWorkers({ target }: Stack): number {
  return Math.min(availableParallelism(), target?.installation ? MOST_WORKERS_ON_A_DEVICE : Infinity);
}

/** Worker processes that run jobs. A crash, a hang or a lost device costs one job, and no verdict is retried. */
export class Pool {
  /** How many unsettled jobs keep every worker busy. */
  readonly capacity: number;
  private readonly orphanKiller = new OrphanKiller();
  private readonly slots: WorkerSlot[];
  private readonly waiting: Task[] = [];
  private readonly revisions: Outcome[] = [];
  private readonly lowWater: number;
  private readonly opened: Promise<void>;
  /** Many pools may share a signal, one after another. */
  private readonly listening: Disposable | undefined;
  private identity!: DeviceIdentity;
  private usedLayer: Layer;
  private onFailure!: (error: unknown) => void;
  private failure: unknown;

  /** Waits for the first worker, which proves that the layer is alive. Follow with `close` or `abort`. */
  static async start(options: PoolOptions): Promise<Pool> {
    options.signal?.throwIfAborted();
    const pool = new Pool(options);
    try {
      await pool.opened;
      return pool;
    } catch (error) {
      await pool.abort(error);
      throw error;
    }
  }

  private constructor(options: PoolOptions) {
    const { workers = 1, expectedJobs = 0, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal, ...rest } = options;
    const { target, layer } = rest.stack;
    let opened!: () => void;
    this.opened = new Promise((resolve, reject) => ([opened, this.onFailure] = [resolve, reject]));
    const events: SlotEvents = {
      opened: ({ device, layerVersion }, hasProved) => {
        this.identity ??= device;
        if (target && !isDeepStrictEqual(device, this.identity))
          return events.failed(
            new CannotRun(`${target.name} now has another device or driver: ${device.name}, ${device.driverInfo}`),
          );
        if (layerVersion && layer.version === TARGETS_OWN_LAYER.version)
          this.usedLayer = { ...layer, version: layerVersion };
        if (hasProved) opened();
      },
      advanced: (): void => this.dispatch(),
      revised: (outcome: Outcome): void => void this.revisions.push(outcome),
      failed: (error: unknown): void => void this.abort(error),
    };
    this.usedLayer = layer;
    this.lowWater = target ? LOW_WATER_WITH_TARGET : LOW_WATER;
    this.capacity = 3 * workers * LONGEST_CHUNK;
    this.slots = Array.from(
      { length: workers },
      () => new WorkerSlot({ ...rest, timeoutSeconds }, this.orphanKiller, events),
    );
    this.slots[0].open(true);
    for (const slot of this.slots.slice(1, Math.floor(expectedJobs / LONGEST_CHUNK))) slot.open(false);
    this.listening = signal && addAbortListener(signal, () => events.failed(signal.reason));
  }

  get device(): DeviceIdentity {
    return this.identity;
  }

  /** The stack's, with the version that a target reports for its own. */
  get layer(): Layer {
    return this.usedLayer;
  }

  /** Every job is then rejected, whatever its case. */
  get hasStopped(): boolean {
    return this.failure !== undefined;
  }

  /** Rejects with `CannotRun` for a bad case, which leaves the pool usable, and for every job once it is aborted. */
  run(job: Job, { endsWorker }: Pick<Task, 'endsWorker'> = {}): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      // Wait for the rest of the caller's batch, so that it can be cut into chunks.
      if (this.waiting.push({ job, endsWorker, resolve, reject }) === 1) queueMicrotask(() => this.dispatch());
    });
  }

  /**
   * Tears the devices down, once every job is settled. Returns new outcomes for the jobs that answer for a bad
   * teardown: each was the last of its worker.
   */
  async close(): Promise<Outcome[]> {
    await Promise.all(this.slots.map((slot) => slot.close()));
    const { failure } = this;
    await this.abort();
    if (failure) throw failure;
    return this.revisions;
  }

  /** Kills the workers and rejects the unsettled jobs. It is harmless after `close`. */
  async abort(reason: unknown = new CannotRun('the workers have been stopped')): Promise<void> {
    this.failure ??= reason;
    this.listening?.[Symbol.dispose]();
    this.onFailure(this.failure);
    for (const task of this.waiting.splice(0)) task.reject(this.failure);
    await Promise.all(this.slots.map((slot) => slot.abort(this.failure)));
    await this.orphanKiller.close();
  }

  private dispatch(): void {
    for (const slot of this.slots) {
      if (this.waiting.length === 0) return;
      if (slot.tasks.length > this.lowWater) continue;
      // Chunks shrink as the work runs out, so that the workers finish together.
      const share = Math.ceil(this.waiting.length / (2 * this.slots.length - 1));
      slot.add(this.waiting.splice(0, Math.min(share, LONGEST_CHUNK)));
    }
  }
}
