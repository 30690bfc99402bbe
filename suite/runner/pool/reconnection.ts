import { setTimeout as sleep } from 'node:timers/promises';
import { CannotRun, messageOf } from '../../common/errors';
import { restore } from '../../stack/target/install';
import type { Target } from '../../stack/target/target';

const USUAL_SECONDS = 60;
const PAUSE_MILLISECONDS = 1000;
const MOST_LOSSES_AT_ONE_CASE = 3;

/** How long one worker slot waits for a target whose link is lost. */
export class Reconnection {
  private readonly abandoned = new AbortController();
  /** When the link was lost, while it is. */
  private since: number | undefined;
  private lossesAtThisCase = 0;

  constructor(
    private readonly target: Target,
    private readonly onNotice: (text: string) => void,
  ) {}

  get isUnderWay(): boolean {
    return this.since !== undefined;
  }

  /** Resolves when it is worth starting a worker again. Rejects when it is time to give up. */
  async awaitChance(cause: string, nextCase: string | undefined): Promise<void> {
    const { name, installation, reconnectSeconds: seconds = USUAL_SECONDS } = this.target;
    const { signal } = this.abandoned;
    const since = this.since ?? this.noteLoss(cause, nextCase, seconds);
    for (let latest = cause; ;) {
      if (performance.now() - since >= seconds * 1000)
        throw new CannotRun(`the link to ${name} was lost, and did not come back in ${seconds} s: ${latest}`);
      await sleep(PAUSE_MILLISECONDS, undefined, { signal });
      try {
        return installation && (await restore(installation, signal));
      } catch (error) {
        latest = messageOf(error);
      }
    }
  }

  noteOpened(): void {
    if (this.isUnderWay) this.onNotice('The link is back.');
    this.since = undefined;
  }

  noteVerdict(): void {
    this.lossesAtThisCase = 0;
  }

  noteLossAtClose(cause: string): void {
    this.onNotice(
      `The link to ${this.target.name} was lost as a worker closed the device, which is left unchecked: ${cause}`,
    );
  }

  abandon(): void {
    this.abandoned.abort();
  }

  private noteLoss(cause: string, nextCase: string | undefined, seconds: number): number {
    const { name } = this.target;
    if (++this.lossesAtThisCase >= MOST_LOSSES_AT_ONE_CASE) {
      throw new CannotRun(
        `the link to ${name} was lost ${MOST_LOSSES_AT_ONE_CASE} times running${nextCase ? ` at ${nextCase}` : ''}: ` +
          `${cause}\nIf that case takes the device down, leave it out with --skips.`,
      );
    }
    if (seconds > 0) this.onNotice(`The link to ${name} is lost: ${cause}. Waiting up to ${seconds} s for it.`);
    return (this.since = performance.now());
  }
}
