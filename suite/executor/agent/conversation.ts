import { CannotRun } from '../../common/errors';
import { coreDigest } from '../../stack/target/agent-build';
import { DriverEnded, endingOf, LinkLost } from '../ending';
import { FrameDecoder, FrameEncoder, Garbled, type FrameKind } from './frames';
import { encodeMessage, MessageDecoder, parseJson, type Message } from './messages';
import { End, Hello, isRefusal, PROTOCOL_VERSION, shaped, shapedReply, Sized } from './protocol';
import type { Reply, Request } from './protocol';

export interface Listener {
  write(bytes: Buffer): void;
  /** What the driver prints, and noise on the link. */
  output(bytes: Buffer): void;
  /** The agent has shown that it is getting on. */
  progressed(): void;
  /** Nothing more will be said. */
  ended(): void;
}

export interface Terms<Head> {
  /** How long the driver may take. */
  seconds: number;
  parts?: Uint8Array[];
  /** The sizes that the parts of this reply must have. Throws Garbled if the reply does not fit the request. */
  sizesOf?(reply: Head): number[];
}

interface Pending {
  seconds: number;
  sizesOf(head: unknown): number[];
  resolve(reply: Message): void;
  reject(error: Error): void;
}

const LONGEST_BANNER = 1 << 20;
const BUILD_AGAIN = 'Build it again with `localread agent`.';

/** The host's side of the protocol, over any stream of bytes. Requests need not wait for earlier replies. */
export class Conversation {
  isGreeted = false;
  private readonly encoder = new FrameEncoder();
  private readonly frames = new FrameDecoder();
  private readonly replies = new MessageDecoder(
    (head) => this.sizesOf(head),
    (reply) => this.settle(reply),
  );
  private readonly pending: Pending[] = [];
  /** Held back until the agent has said hello, as a login script might read them. */
  private readonly unsent: Buffer[] = [];
  private bannerBytes = 0;
  /** Makes the error of each request that can no longer be answered. */
  private failure: ((request: Pending) => Error) | undefined;

  constructor(private readonly listener: Listener) {}

  get isWaiting(): boolean {
    return this.pending.length > 0;
  }

  request<Head extends Request>(
    head: Head,
    { seconds, parts = [], sizesOf = () => [] }: Terms<Reply<Head['kind']>>,
  ): Promise<Message<Reply<Head['kind']>>> {
    if (!this.failure) {
      const milliseconds = seconds < 2 ** 31 / 1000 ? Math.ceil(seconds * 1000) : 0;
      const frames = this.encoder.encode('data', encodeMessage({ head: { ...head, milliseconds }, parts }));
      if (this.isGreeted) this.listener.write(frames);
      else this.unsent.push(frames);
    }
    const reply = this.expect(seconds, (reply) => sizesOf(shapedReply<Head['kind']>(head.kind, reply)));
    return reply as Promise<Message<Reply<Head['kind']>>>;
  }

  /** After a request to close. Rejects unless the agent's worker ends cleanly. */
  async awaitEnd(seconds: number): Promise<void> {
    try {
      await this.expect(seconds, () => {
        throw new Garbled('it answers no request');
      });
    } catch (error) {
      if (!(error instanceof DriverEnded && error.ending.kind === 'clean')) throw error;
    }
  }

  receive(bytes: Buffer): void {
    try {
      for (const { kind, payload } of this.failure ? [] : this.frames.decode(bytes)) {
        if (!this.failure) this.onFrame(kind, payload);
      }
    } catch (error) {
      if (!(error instanceof Garbled)) throw error;
      this.refuse(`a reply of the agent is garbled: ${error.message}. The link must pass every byte unchanged.`);
    }
  }

  /** The stream has ended, or is given up. */
  lose(cause: string): void {
    this.fail(() => new LinkLost(cause, this.isGreeted));
  }

  private expect(seconds: number, sizesOf: Pending['sizesOf']): Promise<Message> {
    return new Promise((resolve, reject) => {
      const request = { seconds, sizesOf, resolve, reject };
      if (this.failure) reject(this.failure(request));
      else this.pending.push(request);
    });
  }

  private onFrame(kind: FrameKind | 'noise', payload: Buffer): void {
    if (kind === 'noise') return this.onNoise(payload);
    if (this.isGreeted === (kind === 'hello')) throw new Garbled('it does not begin with one greeting');
    if (kind !== 'idle') this.listener.progressed();
    if (kind === 'hello') this.onHello(payload);
    else if (kind === 'data') this.replies.decode(payload);
    else if (kind === 'output') this.listener.output(payload);
    else if (kind === 'end') this.onEnd(payload);
  }

  private onNoise(bytes: Buffer): void {
    this.listener.output(bytes);
    if (!this.isGreeted && (this.bannerBytes += bytes.length) > LONGEST_BANNER)
      this.refuse('the target prints on and on, and no agent answers');
  }

  private onHello(payload: Buffer): void {
    const { protocol, core } = shaped(Hello, parseJson(payload));
    if (protocol !== PROTOCOL_VERSION) {
      const versions = `the agent speaks version ${protocol} of the protocol, and this suite version ${PROTOCOL_VERSION}`;
      return this.refuse(`${versions}. ${BUILD_AGAIN}`);
    }
    if (core !== coreDigest())
      return this.refuse(`the agent is of another version of the suite, whose executor differs. ${BUILD_AGAIN}`);
    this.isGreeted = true;
    for (const frames of this.unsent.splice(0)) this.listener.write(frames);
  }

  private sizesOf(head: unknown): number[] {
    if (!this.isWaiting) throw new Garbled('it answers no request');
    const { sizes } = shaped(Sized, head);
    const granted = isRefusal(head) ? [] : this.pending[0].sizesOf(head);
    if (sizes.join() !== granted.join()) throw new Garbled('it does not hold what was asked for');
    return granted;
  }

  private settle(reply: Message): void {
    const [request] = this.pending.splice(0, 1);
    if (isRefusal(reply.head)) request.reject(new Error(reply.head.problem));
    else request.resolve(reply);
  }

  /** Only the first request in line answers for the end. */
  private onEnd(payload: Buffer): void {
    const end = shaped(End, parseJson(payload));
    if (end.kind === 'garbled')
      return this.refuse('a request reached the agent garbled. The link must pass every byte unchanged.');
    let isBlamed = false;
    this.fail(({ seconds }) => {
      if (isBlamed) return new LinkLost('the agent ended during another request', true);
      isBlamed = true;
      const facts = end.kind === 'timeout' ? { ...end, status: null, signal: null, missedSeconds: seconds } : end;
      return new DriverEnded(endingOf(facts));
    });
  }

  private refuse(cause: string): void {
    this.fail(() => new CannotRun(cause));
  }

  private fail(failure: (request: Pending) => Error): void {
    if (this.failure) return;
    this.failure = failure;
    for (const request of this.pending.splice(0)) request.reject(failure(request));
    this.listener.ended();
  }
}
