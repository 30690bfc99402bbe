import type { Job } from '../../catalogue/job';
import { CannotRun } from '../../common/errors';
import type { Ending } from '../../executor/ending';
import { LEAST_CLOSE_SECONDS, LEAST_START_SECONDS } from '../../executor/time-limits';
import type { Verdict } from '../../judge/verdict';
import type { LayerMessage } from '../../plan/execution';
import type { Reply } from '../../worker/protocol';
import type { OrphanKiller } from './orphan-killer';
import { Reconnection } from './reconnection';
import { reviseForTeardown, verdictOfEnding } from './teardown';
import { type WorkerOptions, WorkerProcess } from './worker-process';

export interface Outcome {
  job: Job;
  verdict: Verdict;
  seconds: number;
}

export interface Task {
  job: Job;
  /** No other job runs after this one in the same worker. */
  endsWorker?: boolean;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

export interface SlotOptions extends WorkerOptions {
  /** For each case. */
  timeoutSeconds: number;
  /** Where the pictures of failures go. */
  outFolder?: string;
  /** Told when the link to a target is lost, and when it is back. By default that goes to standard error. */
  onNotice?: (text: string) => void;
}

export interface SlotEvents {
  /** A worker has opened the device, and proved the layer if it was asked to. */
  opened(reply: Extract<Reply, { kind: 'opened' }>, hasProved: boolean): void;
  /** A task has been settled. */
  advanced(): void;
  revised(outcome: Outcome): void;
  failed(error: unknown): void;
}

type Unlinked = Omit<Extract<Reply, { kind: 'unlinked' }>, 'kind'>;

/** With a target the agent keeps the time, and a worker that waits for it says so only once a second. */
const LEAST_SECONDS_WITH_TARGET = 5;

/** Runs tasks in order, on one worker after another. The first task in line answers for a worker's death. */
export class WorkerSlot {
  readonly tasks: Task[] = [];
  private worker: WorkerProcess | undefined;
  private gone: Promise<void> = Promise.resolve();
  private phase: 'opening' | 'running' | 'closing' | 'discarded' | 'unlinked' = 'opening';
  /** The place of the task that answers for the worker's end, if that is not the first. */
  private suspect = 0;
  /** What the worker's last reply said of its target. */
  private lastWord: Extract<Reply, { kind: 'ended' | 'unlinked' }> | undefined;
  private readonly reconnection: Reconnection | undefined;
  private lastOutcome: Outcome | undefined;
  private teardownMessages: LayerMessage[] | undefined;
  private caseStart = 0;
  private mayStartAgain = true;
  private provesLayer = false;

  constructor(
    private readonly options: SlotOptions,
    private readonly orphanKiller: OrphanKiller,
    private readonly events: SlotEvents,
  ) {
    const { stack, onNotice = console.error } = options;
    this.reconnection = stack.target && new Reconnection(stack.target, onNotice);
  }

  open(proveLayer: boolean): void {
    const { stack, outFolder, timeoutSeconds } = this.options;
    this.phase = 'opening';
    this.lastOutcome = this.teardownMessages = this.lastWord = undefined;
    this.suspect = 0;
    this.provesLayer = proveLayer;
    if (proveLayer) this.mayStartAgain = false;
    this.worker = new WorkerProcess(this.options, this.orphanKiller, (reply) => this.onReply(reply));
    this.gone = this.worker.ended.then((ending) => this.onEnd(ending));
    this.worker.send({ kind: 'open', stack, outFolder, proveLayer, timeoutSeconds });
    this.worker.setDeadline(Math.max(timeoutSeconds, LEAST_START_SECONDS));
  }

  add(tasks: Task[]): void {
    const wasIdle = this.tasks.length === 0;
    this.tasks.push(...tasks);
    if (this.phase === 'unlinked') return;
    if (!this.worker) return this.open(false);
    if (this.phase !== 'running') return;
    this.send(tasks);
    if (wasIdle) this.startClock();
  }

  /** Tears the device down. Call it when every task is settled. */
  async close(): Promise<void> {
    if (this.phase === 'running') this.retire();
    // It has run nothing yet.
    else if (this.phase === 'opening' || this.phase === 'unlinked') this.discard();
    await this.gone;
  }

  /** Ends the worker at once, and rejects the tasks. */
  async abort(error: unknown): Promise<void> {
    for (const task of this.tasks.splice(0)) task.reject(error);
    this.discard();
    await this.gone;
  }

  private send(tasks: Task[]): void {
    const last = this.tasks.findIndex(({ endsWorker }) => endsWorker);
    const due = last < 0 ? tasks : tasks.filter((task) => this.tasks.indexOf(task) <= last);
    if (due.length > 0) this.worker?.send({ kind: 'run', jobs: due.map(({ job }) => job) });
  }

  private startClock(): void {
    this.caseStart = performance.now();
    const { timeoutSeconds, stack } = this.options;
    if (this.tasks.length > 0)
      this.worker?.setDeadline(Math.max(timeoutSeconds, stack.target ? LEAST_SECONDS_WITH_TARGET : 0));
    else this.worker?.clearDeadline();
  }

  private retire(): void {
    this.phase = 'closing';
    this.worker?.send({ kind: 'close' });
    this.worker?.setDeadline(Math.max(this.options.timeoutSeconds, LEAST_CLOSE_SECONDS));
  }

  private discard(): void {
    if (this.phase === 'unlinked') this.reconnection?.abandon();
    this.phase = 'discarded';
    this.worker?.kill();
  }

  private settle(verdict: Verdict, seconds: number, place = 0): void {
    const [task] = this.tasks.splice(place, 1);
    this.reconnection?.noteVerdict();
    const outcome = { job: task.job, verdict, seconds };
    // A skipped case never touched the device, so it is the last choice to answer for teardown.
    if (verdict.status !== 'skip' || !this.lastOutcome) this.lastOutcome = outcome;
    task.resolve(outcome);
  }

  private onReply(reply: Reply): void {
    if (this.phase === 'discarded' || this.lastWord) return;
    this.suspect = 'place' in reply ? reply.place : 0;
    const endsWorker = this.tasks.at(0)?.endsWorker;
    switch (reply.kind) {
      case 'working':
        return this.worker?.extendDeadline();
      case 'ended':
      case 'unlinked':
        return this.hearLastWord(reply);
      case 'opened':
        this.phase = 'running';
        this.mayStartAgain = true;
        this.reconnection?.noteOpened();
        this.send(this.tasks);
        this.events.opened(reply, this.provesLayer);
        break;
      case 'judged':
        this.settle(reply.verdict, reply.seconds);
        if (reply.verdict.status === 'crash') this.discard();
        else if (reply.needsReplacing || endsWorker) this.retire();
        break;
      case 'refused':
        // A device that boots can be reached some time before its driver works.
        if (this.reconnection?.isUnderWay)
          return this.hearLastWord({ kind: 'unlinked', cause: reply.cause, wasConnected: true });
        if (this.phase !== 'running') return this.events.failed(new CannotRun(reply.cause));
        this.tasks.shift()?.reject(new CannotRun(reply.cause));
        if (endsWorker) this.retire();
        break;
      case 'closed':
        this.teardownMessages = reply.messages;
        return;
    }
    if (this.phase === 'running') this.startClock();
    this.events.advanced();
  }

  private hearLastWord(reply: WorkerSlot['lastWord']): void {
    this.lastWord = reply;
    this.worker?.kill();
  }

  /** No case is blamed. Those that have no verdict yet run again, once a new worker has proved the layer anew. */
  private async reconnect(reconnection: Reconnection, { cause, wasConnected }: Unlinked): Promise<void> {
    const isAwaited = this.phase === 'opening' && this.provesLayer;
    if (isAwaited && !wasConnected && !reconnection.isUnderWay) return this.events.failed(new CannotRun(cause));
    if (this.phase === 'closing') reconnection.noteLossAtClose(cause);
    this.phase = isAwaited || this.tasks.length > 0 ? 'unlinked' : 'discarded';
    try {
      if (this.phase === 'unlinked') await reconnection.awaitChance(cause, this.tasks.at(0)?.job.name);
      if (this.phase === 'unlinked') this.open(true);
    } catch (error) {
      if (this.phase === 'unlinked') this.events.failed(error);
    }
  }

  private onEnd(ownEnding: Ending): void {
    this.worker = undefined;
    const { lastWord, reconnection } = this;
    const ending = lastWord?.kind === 'ended' ? lastWord.ending : ownEnding;
    if (reconnection && this.phase !== 'discarded') {
      if (lastWord?.kind === 'unlinked') return void this.reconnect(reconnection, lastWord);
      const cause = `at start-up, the worker ${ending.description}`;
      if (reconnection.isUnderWay) return void this.reconnect(reconnection, { cause, wasConnected: true });
    }
    if (this.phase === 'opening') {
      // No case has begun, so a second start retries no result.
      if (!this.mayStartAgain)
        return this.events.failed(new CannotRun(`at start-up, the worker ${ending.description}`));
      this.mayStartAgain = false;
    } else if (this.phase === 'running' && this.tasks.length > 0) {
      this.settle(verdictOfEnding(ending), (performance.now() - this.caseStart) / 1000, this.suspect);
    } else if (this.phase !== 'discarded' && this.lastOutcome) {
      const verdict = reviseForTeardown(this.lastOutcome.verdict, ending, this.teardownMessages);
      if (verdict) this.events.revised({ ...this.lastOutcome, verdict });
    }
    this.phase = 'discarded';
    if (this.tasks.length > 0) this.open(false);
    this.events.advanced();
  }
}
