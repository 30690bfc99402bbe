import { CommanderError } from 'commander';
import { CannotRun } from '../../suite/common/errors';
import { printable } from '../../suite/report/text';
import { Interrupted } from './interrupt';

export const CANNOT_RUN = 2;

/** Prints the error that ended a program, unless the user has seen it already, and gives the exit status. */
export function statusOfError(program: string, error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : CANNOT_RUN;
  if (error instanceof Interrupted) return error.exitStatus;
  console.error(error instanceof CannotRun ? `${program}: ${printable(error.message)}` : error);
  return CANNOT_RUN;
}
