import type { Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import type { Verdict } from '../judge/verdict';
import type { DeviceIdentity } from '../plan/device';
import type { LayerMessage } from '../plan/execution';
import type { Reply } from '../worker/protocol';
import type { Reaper } from './reaper';
import { reviseForTeardown, verdictOfEnding } from './teardown';
import { type Ending, type WorkerOptions, WorkerProcess } from './worker-process';

export interface Outcome {
  job: Job;
  verdict: Verdict;
  seconds: number;
}

export interface Task {
  job: Job;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

export interface LaneOptions extends WorkerOptions {
  /** For each case. */
  timeoutSeconds: number;
  /** Where the pictures of failures go. */
  outFolder?: string;
}

export interface LaneEvents {
  /** The worker that was asked to prove the layer has done so. */
  proved(device: DeviceIdentity): void;
  /** A task has been settled. */
  advanced(): void;
  revised(outcome: Outcome): void;
  failed(error: CannotRun): void;
}

/** A short timeout is meant for cases, not for loading and unloading Node and the driver. */
const LEAST_START_SECONDS = 60;
const LEAST_CLOSE_SECONDS = 5;

/** Runs tasks in order, on one worker after another. The first task in line answers for a worker's death. */
export class Lane {
  readonly tasks: Task[] = [];
  private worker: WorkerProcess | undefined;
  private gone: Promise<void> = Promise.resolve();
  private phase: 'opening' | 'running' | 'closing' | 'discarded' = 'opening';
  private lastOutcome: Outcome | undefined;
  private teardownMessages: LayerMessage[] | undefined;
  private caseStart = 0;
  private mayStartAgain = true;
  private provesLayer = false;

  constructor(
    private readonly options: LaneOptions,
    private readonly reaper: Reaper,
    private readonly events: LaneEvents,
  ) {}

  open(proveLayer: boolean): void {
    const { stack, outFolder, timeoutSeconds } = this.options;
    this.phase = 'opening';
    this.lastOutcome = this.teardownMessages = undefined;
    this.provesLayer = proveLayer;
    if (proveLayer) this.mayStartAgain = false;
    this.worker = new WorkerProcess(this.options, this.reaper, (reply) => this.onReply(reply));
    this.gone = this.worker.ended.then((ending) => this.onEnd(ending));
    this.worker.send({ kind: 'open', stack, outFolder, proveLayer });
    this.worker.setDeadline(Math.max(timeoutSeconds, LEAST_START_SECONDS));
  }

  add(tasks: Task[]): void {
    const wasIdle = this.tasks.length === 0;
    this.tasks.push(...tasks);
    if (!this.worker) return this.open(false);
    if (this.phase !== 'running') return;
    this.send(tasks);
    if (wasIdle) this.startClock();
  }

  /** Tears the device down. Call it when every task is settled. */
  async close(): Promise<void> {
    if (this.phase === 'running') this.retire();
    // It has run nothing yet.
    else if (this.phase === 'opening') this.discard();
    await this.gone;
  }

  /** Ends the worker at once, and rejects the tasks. */
  async abort(error: unknown): Promise<void> {
    for (const task of this.tasks.splice(0)) task.reject(error);
    this.discard();
    await this.gone;
  }

  private send(tasks: Task[]): void {
    if (tasks.length > 0) this.worker?.send({ kind: 'run', jobs: tasks.map(({ job }) => job) });
  }

  private startClock(): void {
    this.caseStart = performance.now();
    if (this.tasks.length > 0) this.worker?.setDeadline(this.options.timeoutSeconds);
    else this.worker?.clearDeadline();
  }

  private retire(): void {
    this.phase = 'closing';
    this.worker?.send({ kind: 'close' });
    this.worker?.setDeadline(Math.max(this.options.timeoutSeconds, LEAST_CLOSE_SECONDS));
  }

  private discard(): void {
    this.phase = 'discarded';
    this.worker?.kill();
  }

  private settle(verdict: Verdict, seconds: number): void {
    const [task] = this.tasks.splice(0, 1);
    const outcome = { job: task.job, verdict, seconds };
    // A skipped case never touched the device, so it is the last choice to answer for teardown.
    if (verdict.status !== 'skip' || !this.lastOutcome) this.lastOutcome = outcome;
    task.resolve(outcome);
  }

  private onReply(reply: Reply): void {
    if (this.phase === 'discarded') return;
    switch (reply.kind) {
      case 'opened':
        this.phase = 'running';
        this.mayStartAgain = true;
        this.send(this.tasks);
        if (this.provesLayer) this.events.proved(reply.device);
        break;
      case 'judged':
        this.settle(reply.verdict, reply.seconds);
        if (reply.verdict.status === 'crash') this.discard();
        else if (reply.worn) this.retire();
        break;
      case 'refused':
        if (this.phase !== 'running') return this.events.failed(new CannotRun(reply.cause));
        this.tasks.shift()?.reject(new CannotRun(reply.cause));
        break;
      case 'closed':
        this.teardownMessages = reply.messages;
        return;
    }
    if (this.phase === 'running') this.startClock();
    this.events.advanced();
  }

  private onEnd(ending: Ending): void {
    this.worker = undefined;
    if (this.phase === 'opening') {
      // No case has begun, so a second start retries no result.
      if (!this.mayStartAgain)
        return this.events.failed(new CannotRun(`at start-up, the worker ${ending.description}`));
      this.mayStartAgain = false;
    } else if (this.phase === 'running' && this.tasks.length > 0) {
      this.settle(verdictOfEnding(ending), (performance.now() - this.caseStart) / 1000);
    } else if (this.phase !== 'discarded' && this.lastOutcome) {
      const verdict = reviseForTeardown(this.lastOutcome.verdict, ending, this.teardownMessages);
      if (verdict) this.events.revised({ ...this.lastOutcome, verdict });
    }
    this.phase = 'discarded';
    if (this.tasks.length > 0) this.open(false);
    this.events.advanced();
  }
}
