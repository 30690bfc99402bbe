import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { CannotRun } from '../../common/errors';

const LOG_LINES = 40;

export class ProgramFailed extends CannotRun {
  constructor(
    summary: string,
    /** All that it printed. */
    readonly log: string,
  ) {
    super(`${summary}:\n${log.trimEnd().split('\n').slice(-LOG_LINES).join('\n')}`);
  }
}

/** Runs a program to its end and gives its standard output. Its chatter is shown only if it fails. */
export function runProgram(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(program, args, { ...options, encoding: 'utf8', maxBuffer: 64 << 20 });
  if (result.error) throw new CannotRun(`cannot run ${program}: ${result.error.message}`);
  if (result.status === 0) return result.stdout;
  throw new ProgramFailed(
    `${program} failed (${result.signal ?? `exit status ${result.status}`})`,
    result.stdout + result.stderr,
  );
}

/** The first line of `program --version`, if the program is there. */
export function versionOf(program: string): string | undefined {
  const result = spawnSync(program, ['--version'], { encoding: 'utf8' });
  return result.status === 0 ? result.stdout.split('\n')[0].trim() : undefined;
}
