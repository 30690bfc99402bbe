const MEGABYTE = 2 ** 20;
const USUAL_LIMIT = 360 * MEGABYTE;
/** A GPU's driver or a sanitizer may start out above the usual limit, which a new worker would not mend. */
const LEAST_GROWTH = 100 * MEGABYTE;
const CASES_BETWEEN_CHECKS = 32;

/** Drivers cache and leak without bound, so a worker that has grown too large is replaced. */
export class MemoryWatch {
  private cases = 0;
  private limit: number | undefined;

  constructor(private readonly residentBytes: () => number = process.memoryUsage.rss) {}

  /** Call it after each case. */
  hasOutgrownLimit(): boolean {
    if (++this.cases % CASES_BETWEEN_CHECKS !== 0) return false;
    const size = this.residentBytes();
    this.limit ??= Math.max(USUAL_LIMIT, size + LEAST_GROWTH);
    return size > this.limit;
  }
}
