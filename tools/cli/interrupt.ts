import { constants } from 'node:os';

/** The reason of the signal that `abortOnInterrupt` returns. */
export class Interrupted extends Error {
  /** As a shell reports a death by this signal. */
  readonly exitStatus: number;

  constructor(signal: NodeJS.Signals) {
    super(`interrupted by ${signal}`);
    this.exitStatus = 128 + constants.signals[signal];
  }
}

interface Interrupts {
  signal: AbortSignal;
  onInterrupt(): void;
}

/** Turns Ctrl-C and its like into an abort, so that a command can save what it has. */
export function abortOnInterrupt(): AbortSignal {
  return interruptOptions({}).signal;
}

/**
 * As `abortOnInterrupt`, for the options of a pool. While a wrapper shares the terminal, Ctrl-C belongs to it, as a
 * debugger needs. It ends the run only if it ends the wrapper.
 */
export function interruptOptions(stack: { wrapper?: string }): Interrupts {
  const { onSetUp, ...interrupts } = interruptsAfterSetUp(stack);
  onSetUp();
  return interrupts;
}

/** Likewise, but from `onSetUp` on. Set-up attends to no event, so until then a signal must end the process by itself. */
export function interruptsAfterSetUp({ wrapper }: { wrapper?: string }): Interrupts & { onSetUp(): void } {
  const controller = new AbortController();
  const abortOn = (signal: NodeJS.Signals) => (): void => controller.abort(new Interrupted(signal));
  const onSetUp = (): void => {
    // Not `once`: npm forwards the Ctrl-C that the terminal has already sent.
    process.on('SIGINT', wrapper && process.stdin.isTTY ? () => undefined : abortOn('SIGINT'));
    for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, abortOn(signal));
  };
  return { signal: controller.signal, onInterrupt: abortOn('SIGINT'), onSetUp };
}
