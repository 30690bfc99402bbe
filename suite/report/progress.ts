import { duration } from './text';

type Output = Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>;

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
const MILLISECONDS_BETWEEN = { bars: 100, lines: 10_000 };
/** A log gets a line for each such part of the cases and, once a run is long, whenever its time has doubled. */
const PARTS = 4;
const LONG_MILLISECONDS = 300_000;

/** A bar that is redrawn on a terminal, and an occasional plain line in a log. */
export class Progress {
  private readonly start: number;
  private lastShown: number;
  private done = 0;
  private unexpected = 0;
  private partsShown = 0;
  private hasBar = false;

  constructor(
    private readonly total: number,
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.start = this.lastShown = now();
  }

  advance(expected: boolean): void {
    this.done++;
    if (!expected) this.unexpected++;
    const { isTTY, columns } = this.output;
    const now = this.now();
    if (now - this.lastShown < MILLISECONDS_BETWEEN[isTTY ? 'bars' : 'lines']) return;
    const parts = Math.floor((PARTS * this.done) / this.total);
    const isOverdue = now - this.lastShown >= Math.max(LONG_MILLISECONDS, this.lastShown - this.start);
    if (!isTTY && !isOverdue && (parts === this.partsShown || parts === PARTS)) return;
    [this.lastShown, this.partsShown] = [now, parts];

    const secondsLeft = (((now - this.start) / this.done) * (this.total - this.done)) / 1000;
    const text = `${this.done}/${this.total} cases, ${this.unexpected} unexpected, about ${duration(secondsLeft)} left`;
    const bar = '#'.repeat((BAR_WIDTH * this.done) / this.total).padEnd(BAR_WIDTH, '-');
    this.output.write(isTTY ? CLEAR_LINE + `[${bar}] ${text}`.slice(0, (columns || 80) - 1) : `${text}\n`);
    this.hasBar = isTTY;
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.hasBar) this.output.write(CLEAR_LINE);
    this.hasBar = false;
  }
}
