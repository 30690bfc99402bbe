import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeExit } from '../../common/exit';
import type { Target } from '../../stack/target/target';
import { Conversation } from './conversation';

export interface LinkOptions {
  env?: NodeJS.ProcessEnv;
  /** How long an agent that owes a reply may stay silent, and how long it may take to say hello. */
  silentSeconds: number;
  startSeconds: number;
  onOutput(bytes: Buffer): void;
}

const LAST_WORDS_LENGTH = 400;
const EXIT_MILLISECONDS = 3000;

/** The process that reaches one agent, and the conversation over its standard streams. */
export class Link {
  readonly conversation: Conversation;
  /** Settles when the conversation is over, and the process has ended or been killed. */
  readonly closed: Promise<void>;
  private readonly child: ChildProcessWithoutNullStreams;
  /** Completes "its command …". */
  private readonly exit: Promise<string>;
  private silentSeconds = 0;
  private lastWords = '';

  constructor(
    { command }: Target,
    private readonly options: LinkOptions,
  ) {
    const { env } = options;
    const child =
      typeof command === 'string' ? spawn(command, { env, shell: true }) : spawn(command[0], command.slice(1), { env });
    this.child = child;
    this.exit = new Promise((resolve) => {
      child.on('error', ({ message }) => resolve(`cannot start (${message})`));
      child.on('close', (status, signal) => resolve(describeExit(status, signal)));
    });
    // Ticks, unlike a clock, do not count a time for which this process was too busy to listen.
    const ticks = setInterval(() => this.onTick(), 1000);
    let ended!: () => void;
    this.closed = new Promise<void>((resolve) => (ended = resolve)).then(() => {
      clearInterval(ticks);
      return this.release();
    });
    this.conversation = new Conversation({
      write: (bytes) => child.stdin.write(bytes),
      output: (bytes) => this.onOutput(bytes),
      progressed: () => {
        this.silentSeconds = 0;
        this.lastWords = '';
      },
      ended,
    });
    // A write fails only when the link is lost, which the other direction shows too.
    child.stdin.on('error', () => undefined);
    child.stderr.on('data', (bytes: Buffer) => this.onOutput(bytes));
    child.stdout.on('data', (bytes: Buffer) => this.conversation.receive(bytes));
    child.stdout.on('close', () => void this.onClose());
  }

  /** Leaves without a word. The agent then ends, as its input has. */
  async drop(): Promise<void> {
    this.conversation.lose('the link has been closed');
    await this.closed;
  }

  private onOutput(bytes: Buffer): void {
    this.lastWords = (this.lastWords + bytes.toString()).slice(-LAST_WORDS_LENGTH);
    this.options.onOutput(bytes);
  }

  private onTick(): void {
    const { isWaiting, isGreeted } = this.conversation;
    const limit = isGreeted ? this.options.silentSeconds : this.options.startSeconds;
    this.silentSeconds = isWaiting ? this.silentSeconds + 1 : 0;
    if (this.silentSeconds > limit) this.lose(`nothing came for ${limit} s`);
  }

  /** The exit status only explains: adb gives 0 when a device vanishes, and ssh 255 whatever happens. */
  private async onClose(): Promise<void> {
    this.child.stdin.destroy();
    this.lose(`its command ${await this.awaitExit()}`);
  }

  private lose(cause: string): void {
    const words = this.lastWords.trim().replace(/\s*\n\s*/g, ' | ');
    this.conversation.lose(cause + (words && `; its last output: ${words}`));
  }

  private awaitExit(): Promise<string> {
    return Promise.race([this.exit, sleep(EXIT_MILLISECONDS, 'closed its output', { ref: false })]);
  }

  private async release(): Promise<void> {
    const { child } = this;
    child.stdin.destroy();
    await this.awaitExit();
    child.kill('SIGKILL');
    child.stdout.destroy();
    child.stderr.destroy();
  }
}
