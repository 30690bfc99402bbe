import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Job } from '../catalogue/job';
import { DriverEnded, LinkLost } from '../executor/ending';
import type { Executor } from '../executor/executor';
import type { Stack } from '../stack/stack';
import { watchedForEnding } from './blame';
import { MemoryWatch } from './memory-watch';
import { JobQueue } from './job-queue';
import type { Reply } from './protocol';
import { readyCase, type ReadyCase } from './ready-case';
import { replyToError, send } from './send';

interface Begun extends ReadyCase {
  job: Job;
  /** What it took to begin. */
  milliseconds: number;
}

const MOST_PIXELS_OF_A_QUICK_JOB = 256 * 256;

/** Large images take long, and a case file may crash the GLSL compiler. The first job in line must not answer for that. */
function mayFailAlone({ source, case: { size } }: Job): boolean {
  return !!source || (!!size && size[0] * size[1] > MOST_PIXELS_OF_A_QUICK_JOB);
}

/** Takes jobs through the stages, and sends a reply for each. */
export class Judging {
  private readonly queue: JobQueue<Begun>;
  private readonly memory: MemoryWatch;
  private hasOutgrownLimit = false;
  private isDone = false;
  private culprit: { job: Job; error: DriverEnded } | undefined;

  constructor(
    private readonly executor: Executor,
    private readonly stack: Stack,
    private readonly outFolder: string | undefined,
  ) {
    this.queue = new JobQueue(executor.lookAhead, (job, place) => this.begin(job, place));
    this.memory = new MemoryWatch(() => executor.residentBytes());
  }

  add(jobs: Job[]): void {
    this.queue.add(jobs);
  }

  /** Returns when no job is left, of those added meanwhile too. */
  async judgeAll(): Promise<void> {
    while (!this.isDone) {
      const begun = await this.queue.next(this.hasOutgrownLimit);
      if (!begun) return;
      await send(await this.finish(begun));
    }
  }

  private async begin(job: Job, place: number): Promise<Begun> {
    const isRisky = place > 0 && mayFailAlone(job);
    if (isRisky) await send({ kind: 'working', place });
    const start = performance.now();
    let ready: ReadyCase;
    try {
      const executor = watchedForEnding(this.executor, (error) => (this.culprit ??= { job, error }));
      ready = readyCase(job, executor, this.stack, this.outFolder);
    } catch (error) {
      ready = { bytes: 0, run: Promise.reject(error) };
    }
    const settled = ready.run.catch(() => undefined);
    // Bytes cross a link only while this process attends to it.
    await (this.executor.lookAhead === 0 ? settled : nextTurn());
    const milliseconds = performance.now() - start;
    if (isRisky) await send({ kind: 'working', place: 0 });
    return { ...ready, job, milliseconds };
  }

  private async finish({ job, run, milliseconds }: Begun): Promise<Reply> {
    const start = performance.now() - milliseconds;
    try {
      const verdict = await (await run)();
      this.hasOutgrownLimit ||= this.memory.hasOutgrownLimit();
      // A target runs every job that has been begun, so those are judged first.
      this.isDone = verdict.status === 'crash' || (this.hasOutgrownLimit && this.queue.begun.length === 0);
      return { kind: 'judged', verdict, seconds: (performance.now() - start) / 1000, needsReplacing: this.isDone };
    } catch (error) {
      if (!(error instanceof DriverEnded || error instanceof LinkLost)) return replyToError(job.name, error);
      this.isDone = true;
      return this.replyToEnding(job, error);
    }
  }

  /** Once the driver has ended, every other request goes unanswered, as if the link were lost. */
  private async replyToEnding(awaited: Job, error: DriverEnded | LinkLost): Promise<Reply> {
    await nextTurn();
    const { culprit, queue } = this;
    const place = [awaited, ...queue.begun.map(({ job }) => job)].findIndex((job) => job === culprit?.job);
    return culprit && place >= 0
      ? replyToError(culprit.job.name, culprit.error, place)
      : replyToError(awaited.name, error);
  }
}
