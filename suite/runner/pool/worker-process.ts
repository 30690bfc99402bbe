import { type ChildProcess, spawn } from 'node:child_process';
import path from 'node:path';
import { packageRoot } from '../../common/paths';
import { endingOf, type Ending } from '../../executor/ending';
import { driverCommand, driverEnvironment } from '../../stack/child';
import type { Stack } from '../../stack/stack';
import type { Reply, Request } from '../../worker/protocol';
import { CallMark } from './call-mark';
import type { OrphanKiller } from './orphan-killer';

export interface WorkerOptions {
  stack: Stack;
  /** Added to the environment, over the caller's and the stack's. */
  env?: Record<string, string>;
  /** Receives what the driver and the layer print. */
  onOutput?: (text: string) => void;
  /** Called when Ctrl-C has ended a wrapper that shares the terminal, which is no crash. */
  onInterrupt?: () => void;
  /** Stands in for the real worker, in tests. */
  script?: string;
}

const WORKER_SCRIPT = path.join(packageRoot, 'dist/suite/worker/start.js');
const LAST_WORDS_LENGTH = 400;
const STATUS_AFTER_SIGINT = 130;
const LONGEST_TIMER = 2 ** 31 - 1;
const isWindows = process.platform === 'win32';

/** One worker's process: its pipes, its deadline and its end. */
export class WorkerProcess {
  /** Settles after the last reply. */
  readonly ended: Promise<Ending>;
  private readonly child: ChildProcess;
  private readonly killTarget: number | undefined;
  private readonly mark: CallMark | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private deadlineSeconds = 0;
  private missedSeconds: number | undefined;
  private lastWords = '';
  private hasExited = false;

  constructor(options: WorkerOptions, orphanKiller: OrphanKiller, onReply: (reply: Reply) => void) {
    const { wrapper } = options.stack;
    this.mark = options.stack.target ? undefined : CallMark.create();
    const [program, ...args] = driverCommand(options.stack, [options.script ?? WORKER_SCRIPT]);
    // In a process group of its own, a worker misses Ctrl-C and dies with its children. A debugger needs the terminal.
    const detached = !isWindows && !(wrapper && process.stdin.isTTY);
    this.child = spawn(program, args, {
      detached,
      env: { ...driverEnvironment(options.stack), ...options.env },
      stdio: wrapper ? ['inherit', 'inherit', 'inherit', 'ipc'] : ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    const { pid, stdout, stderr } = this.child;
    const target = (this.killTarget = pid && (detached ? -pid : pid));
    if (target) orphanKiller.watch(target);

    for (const stream of [stdout, stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.lastWords = (this.lastWords + text).slice(-LAST_WORDS_LENGTH);
        options.onOutput?.(text);
      });
    }
    this.child.on('message', (reply: Reply) => {
      if (this.missedSeconds !== undefined) return;
      this.lastWords = '';
      if (reply.kind === 'opened') this.mark?.unlink();
      onReply(reply);
    });
    this.child.on('error', (error) => (this.lastWords = error.message));
    this.child.on('exit', (code, signal) => {
      if (detached) this.kill();
      this.hasExited = true;
      if (target) orphanKiller.forget(target);
      if (wrapper && !detached && (signal === 'SIGINT' || code === STATUS_AFTER_SIGINT)) options.onInterrupt?.();
    });
    this.ended = new Promise((resolve) => {
      this.child.on('close', (status, signal) => {
        this.clearDeadline();
        const { missedSeconds, lastWords } = this;
        // With a target, the driver is in another process, whose time the agent keeps.
        const call = options.stack.target ? '' : this.mark?.close();
        resolve(endingOf({ status, signal, missedSeconds, lastWords, call }));
      });
    });
  }

  send(request: Request): void {
    const message = request.kind === 'open' ? { ...request, callMarkFile: this.mark?.file } : request;
    // A send fails only when the worker has died, which `ended` reports.
    this.child.send(message, () => undefined);
  }

  /** Kills the worker after this long, unless the deadline is set again or cleared. */
  setDeadline(seconds: number): void {
    this.clearDeadline();
    const expire = (): void => {
      if (this.deadline !== deadline) return;
      this.missedSeconds = seconds;
      this.kill();
    };
    // Timers run before input is read. If it was this process that stalled, a reply is waiting, and it counts.
    const deadline = setTimeout(() => setImmediate(expire), Math.min(seconds * 1000, LONGEST_TIMER));
    this.deadline = deadline;
    this.deadlineSeconds = seconds;
  }

  /** Starts the time of the deadline again, if there is one. */
  extendDeadline(): void {
    if (this.deadline) this.setDeadline(this.deadlineSeconds);
  }

  clearDeadline(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }

  kill(): void {
    if (!this.killTarget || this.hasExited) return;
    try {
      process.kill(this.killTarget, 'SIGKILL');
    } catch {
      // Nothing was left to kill.
    }
  }
}
