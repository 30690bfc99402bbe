import type { Job } from '../catalogue/job';

const LARGEST_BATCH = 16;
const MOST_PIXELS_IN_COMPANY = 256 * 256;

/** Large images would add up in memory, and take time that another job would answer for. */
function isLarge({ case: { size } }: Job): boolean {
  return !!size && size[0] * size[1] > MOST_PIXELS_IN_COMPANY;
}

/**
 * Cuts a worker's jobs into the batches that it makes ready together. That is about a tenth faster than taking turns
 * with the driver, as each side's code stays in the processor's caches.
 */
export class Batcher {
  /** Batches start small, since a driver that crashes often would throw away all but the first of each. */
  private size = 1;

  *cut(jobs: Job[]): Generator<Job[]> {
    for (let start = 0; start < jobs.length;) {
      // A case file may take long or crash the GLSL compiler, for which the first job of its batch would answer.
      const batch = jobs.slice(start, start + this.size);
      const nextFile = batch.findIndex((job, place) => place > 0 && (job.source || isLarge(job) || isLarge(batch[0])));
      if (nextFile > 0) batch.length = nextFile;
      start += batch.length;
      this.size = Math.min(this.size + 1, LARGEST_BATCH);
      yield batch;
    }
  }
}
