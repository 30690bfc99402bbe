// The processor time of a program and of all that it starts, even of a worker that crashes.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { CannotRun, messageOf } from '../../suite/common/errors';

/** What the shell's `times` prints last: the user and the system time of its children, such as `1m2.5s 0m0.25s`. */
export function secondsOfChildren(output: string): number {
  const times = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return times.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
}

export interface Timed {
  seconds: number;
  /** Its standard output. */
  output: string;
}

/** Throws if the program fails, as such a run measures nothing. */
export async function processorTime(command: string[], env: NodeJS.ProcessEnv): Promise<Timed> {
  try {
    const { stdout } = await promisify(execFile)('/bin/sh', ['-c', '"$@" && times', 'bench', ...command], {
      env: { ...process.env, LC_ALL: 'C', ...env },
      maxBuffer: 64 << 20,
    });
    return { seconds: secondsOfChildren(stdout), output: stdout };
  } catch (error) {
    throw new CannotRun(`${messageOf(error)}${(error as { stdout?: string }).stdout?.slice(-2000) ?? ''}`);
  }
}
