// Shell scripts on a target that adb or ssh reaches.
import { execFile } from 'node:child_process';
import { CannotRun } from '../../common/errors';
import { describeExit } from '../../common/exit';
import { posixWord } from '../../common/shell';

export interface RemoteShell {
  /** Takes one more argument, which is a line for the target's shell. */
  command: string[];
  /** Helps to bring a lost link back. */
  reconnect?: string[];
}

const LEAST_MILLISECONDS = 30_000;
const SLOWEST_BYTES_PER_MILLISECOND = 100;
/** adb's exit status is 0 even if the device vanishes, so a script says itself that it got to its end. */
const DONE = 'localread-done:';

/** Neither adb nor ssh quotes arguments, and the login shell need not be a POSIX one. */
export function remoteCommand({ command }: RemoteShell, script: string): string[] {
  return [...command, `sh -c ${posixWord(script)}`];
}

export interface ScriptOptions {
  input?: Uint8Array;
  signal?: AbortSignal;
}

/** Runs a program on this machine, and gives what it printed and how it ended. */
export function runBriefly(
  [program, ...args]: string[],
  { input = new Uint8Array(), signal }: ScriptOptions,
): Promise<{ stdout: string; account: string }> {
  const timeout = Math.ceil(LEAST_MILLISECONDS + input.length / SLOWEST_BYTES_PER_MILLISECOND);
  return new Promise((resolve) => {
    const child = execFile(program, args, { timeout, signal, killSignal: 'SIGKILL' }, (error, stdout, stderr) => {
      const ending = error?.killed ? 'took too long' : describeExit(child.exitCode, child.signalCode);
      const words = (stderr.trim() || stdout.trim()).slice(-400).replace(/\s*\n\s*/g, ' | ');
      const account = `${program} ${error?.code === 'ENOENT' ? 'is not on the PATH' : ending}${words && `: ${words}`}`;
      resolve({ stdout, account });
    });
    child.stdin?.on('error', () => undefined).end(input);
  });
}

/** Gives what the script leaves in the variable `answer`. Throws CannotRun, with `purpose`, unless it succeeds. */
export async function runScript(
  shell: RemoteShell,
  purpose: string,
  script: string,
  options: ScriptOptions = {},
): Promise<string> {
  const command = remoteCommand(shell, `answer=; { ${script}; } && echo "${DONE}$answer"`);
  const { stdout, account } = await runBriefly(command, options);
  const answer = new RegExp(`${DONE}(.*)`).exec(stdout)?.[1];
  if (answer === undefined) throw new CannotRun(`cannot ${purpose}: ${account}`);
  return answer;
}
