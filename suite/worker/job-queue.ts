import type { Job } from '../catalogue/job';

const LARGEST_BATCH = 16;
/** Of uploads and pictures, for all the jobs that have been begun. */
const MOST_BYTES = 8 << 20;

/**
 * The jobs of one worker, which it begins in batches and finishes in order. That is about a tenth faster than taking
 * turns with the driver, as each side's code stays in the processor's caches. It also keeps a distant device busy.
 */
export class JobQueue<Begun extends { bytes: number }> {
  /** Oldest first. */
  readonly begun: Begun[] = [];
  private readonly waiting: Job[] = [];
  /** Batches start small, since a driver that crashes often would throw away all but the first of each. */
  private batchSize = 1;

  /** `begin` is told how many jobs are ahead of its own. */
  constructor(
    private readonly lookAhead: number,
    private readonly begin: (job: Job, place: number) => Promise<Begun>,
  ) {}

  add(jobs: Job[]): void {
    this.waiting.push(...jobs);
  }

  /** Takes the oldest job, after beginning more if too few are under way. Nothing if no job is left. */
  async next(isWindingDown = false): Promise<Begun | undefined> {
    if (this.begun.length <= (isWindingDown ? 0 : this.lookAhead)) await this.beginBatch();
    return this.begun.shift();
  }

  private async beginBatch(): Promise<void> {
    const { begun, waiting } = this;
    let bytes = begun.reduce((sum, job) => sum + job.bytes, 0);
    for (let count = 0; count < this.batchSize && waiting.length > 0 && bytes < MOST_BYTES; count++) {
      const [job] = waiting.splice(0, 1);
      begun.push(await this.begin(job, begun.length));
      bytes += begun[begun.length - 1].bytes;
    }
    this.batchSize = Math.min(this.batchSize + 1, LARGEST_BATCH);
  }
}
