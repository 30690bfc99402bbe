import { spawn } from 'node:child_process';

/** Remembers the last line of its input, and kills the processes on it when the input ends. */
const SCRIPT = 'while read -r line; do targets=$line; done; [ -z "$targets" ] || kill -s KILL -- $targets';

/**
 * Kills the workers if this process dies, even by SIGKILL. A worker that hangs in the driver cannot notice that by
 * itself. Windows needs no help, because Node puts its children in a job object there.
 */
export class OrphanKiller {
  private readonly targets = new Set<number>();
  private readonly shell =
    process.platform === 'win32'
      ? undefined
      : spawn('/bin/sh', ['-c', SCRIPT], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
  private readonly ended = new Promise((resolve) => this.shell?.on('close', resolve).on('error', resolve));

  constructor() {
    // The run can go on without it.
    this.shell?.stdin.on('error', () => undefined);
  }

  /** `target` is a process id, or a negated process group id. */
  watch(target: number): void {
    this.targets.add(target);
    this.publish();
  }

  forget(target: number): void {
    this.targets.delete(target);
    this.publish();
  }

  async close(): Promise<void> {
    if (!this.shell) return;
    this.shell.stdin.end();
    await this.ended;
  }

  private publish(): void {
    this.shell?.stdin.write(`${[...this.targets].join(' ')}\n`);
  }
}
