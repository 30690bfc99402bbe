import { CannotRun } from '../common/errors';
import { describeExit } from '../common/exit';

/** How the process that held the driver ended. */
export interface Ending {
  kind: 'clean' | 'crash' | 'timeout';
  /** Completes "the worker …". */
  description: string;
}

export interface EndingFacts {
  status: number | null;
  signal: string | null;
  /** Set if it was killed for running out of time. */
  missedSeconds?: number;
  /** Such as `in call 35, vkQueueSubmit (submit)`. Empty if it was not in the driver, and absent if that is not known. */
  call?: string;
  lastWords: string;
}

function whoWasRunning(call: string | undefined): string {
  if (call === undefined) return '';
  return call ? ': the driver was running' : ', outside any Vulkan call: the suite was running, not the driver';
}

export function endingOf({ status, signal, missedSeconds, call, lastWords }: EndingFacts): Ending {
  const words = lastWords.trim().replace(/\s*\n\s*/g, ' | ');
  const [place, output] = [call ? ` ${call}` : '', words && `; its last output: ${words}`];
  if (missedSeconds !== undefined) {
    const description = `gave no answer in ${missedSeconds} s${place}${whoWasRunning(call)}${output}`;
    return { kind: 'timeout', description };
  }
  const kind = status === 0 && !signal ? 'clean' : 'crash';
  return { kind, description: describeExit(status, signal) + place + output };
}

/** The driver took down or hung the agent's worker, during the request that this error answers. */
export class DriverEnded extends CannotRun {
  constructor(readonly ending: Ending) {
    super(`on the target, the worker ${ending.description}`);
  }
}

/** A request got no answer, and that says nothing about the driver. It may be made again to a new agent. */
export class LinkLost extends CannotRun {
  constructor(
    cause: string,
    /** Whether an agent had been heard from. */
    readonly wasConnected: boolean,
  ) {
    super(cause);
  }
}
