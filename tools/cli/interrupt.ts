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

/** Turns Ctrl-C and its like into an abort, so that a command can save what it has. */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  // Not `once`: npm forwards the Ctrl-C that the terminal has already sent.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => controller.abort(new Interrupted(signal)));
  }
  return controller.signal;
}
