import { CannotRun, messageOf } from '../common/errors';
import { DriverEnded, LinkLost } from '../executor/ending';
import type { Reply } from './protocol';

/** Await it: a reply must have left before the next case starts, or a crash would be blamed on the wrong case. */
export async function send(reply: Reply): Promise<void> {
  const error = await new Promise((sent) => process.send?.(reply, sent));
  if (error) process.exit(0);
}

/** But for an agent's word, an exception is the fault of a case, the link or the suite, and never of the driver. */
export function replyToError(subject: string, error: unknown, place = 0): Reply {
  if (error instanceof DriverEnded) return { kind: 'ended', ending: error.ending, place };
  if (error instanceof LinkLost) return { kind: 'unlinked', cause: error.message, wasConnected: error.wasConnected };
  if (error instanceof CannotRun) return { kind: 'refused', cause: error.message };
  return { kind: 'refused', cause: `${subject}: ${(error instanceof Error && error.stack) || messageOf(error)}` };
}
