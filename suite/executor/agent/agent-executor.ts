import { CannotRun, messageOf } from '../../common/errors';
import type { Capabilities, CapabilityData } from '../../plan/device';
import type { Execution, LayerMessage } from '../../plan/execution';
import { linesOf } from '../../plan/lines';
import type { Plan } from '../../plan/plan';
import { readbackSizes } from '../../plan/readbacks';
import { driverEnvironment } from '../../stack/child';
import type { FoundDevice } from '../../stack/probe';
import { VALIDATION_LAYER } from '../../stack/setup/parts';
import type { Stack } from '../../stack/stack';
import type { Target } from '../../stack/target/target';
import { LinkLost } from '../ending';
import type { Executor } from '../executor';
import type { Question } from '../questions';
import { LEAST_CLOSE_SECONDS, LEAST_START_SECONDS } from '../time-limits';
import { Garbled } from './frames';
import { KeptBlobs } from './kept-blobs';
import { Link } from './link';
import type { Reply } from './protocol';
import { RemoteAnswers } from './remote-answers';

type TargetStack = Stack & { target: Target };

const LEAST_SILENT_SECONDS = 10;

function connect(stack: TargetStack, seconds: number): Link {
  return new Link(stack.target, {
    env: driverEnvironment(stack),
    silentSeconds: Math.max(seconds, LEAST_SILENT_SECONDS),
    startSeconds: Math.max(seconds, LEAST_START_SECONDS),
    onOutput: (bytes) => process.stderr.write(bytes),
  });
}

/** What keeps a device from opening is no fault of the suite. */
function asCannotRun(error: unknown, { name }: Target): CannotRun {
  if (error instanceof LinkLost && !error.wasConnected)
    return new LinkLost(`no agent answers at ${name}: ${error.message}`, false);
  if (error instanceof CannotRun) return error;
  const cause = messageOf(error);
  const advice = cause.endsWith(VALIDATION_LAYER) ? '. Name one with --layer, or do without by --no-layer.' : '';
  return new CannotRun(`on the target, ${cause}${advice}`);
}

/** Every device of the target's driver, with no layer. */
export async function devicesOnTarget(stack: TargetStack): Promise<FoundDevice[]> {
  const link = connect(stack, LEAST_START_SECONDS);
  try {
    return (await link.conversation.request({ kind: 'devices' }, { seconds: LEAST_START_SECONDS })).head.devices;
  } catch (error) {
    throw asCannotRun(error, stack.target);
  } finally {
    await link.drop();
  }
}

/** A plan that completed returns all that it asked for, and nothing returns more. */
function grantedSizes({ outcome, readbacks }: Reply<'run'>, wanted: Map<string, number>): number[] {
  const sizes = [...new Set(readbacks)].flatMap((id) => wanted.get(id) ?? []);
  if (sizes.length !== readbacks.length || (outcome === 'completed' && sizes.length !== wanted.size))
    throw new Garbled('it does not hold the buffers that were asked for');
  return sizes;
}

/** Runs plans through the agent on a target. Besides a plan's own errors, it rejects with those of ending.ts. */
export class AgentExecutor implements Executor {
  readonly device: CapabilityData;
  readonly layerVersion: string | undefined;
  /** The fastest cases take some 3 ms, so this hides a round trip of well over 100 ms. */
  readonly lookAhead = 48;
  private readonly blobs = new KeptBlobs();
  private readonly answers: RemoteAnswers;
  private latestResidentBytes = 0;

  static async open(stack: TargetStack, caseSeconds = LEAST_START_SECONDS): Promise<AgentExecutor> {
    const link = connect(stack, caseSeconds);
    const seconds = Math.max(caseSeconds, LEAST_START_SECONDS);
    try {
      const request = { kind: 'open', device: stack.device ?? '', validate: stack.checks.layer } as const;
      const { head } = await link.conversation.request(request, { seconds });
      return new AgentExecutor(link, seconds, head);
    } catch (error) {
      await link.drop();
      throw asCannotRun(error, stack.target);
    }
  }

  private constructor(
    private readonly link: Link,
    private seconds: number,
    { capabilities, layerVersion }: Reply<'open'>,
  ) {
    this.device = capabilities;
    this.layerVersion = layerVersion || undefined;
    this.answers = new RemoteAnswers(capabilities, (questions) => this.ask(questions));
  }

  consult<Result>(use: (capabilities: Capabilities) => Result): Promise<Result> {
    return this.answers.consult(use);
  }

  ready(plan: Plan): () => Promise<Execution> {
    const execution = this.run(plan);
    // Its failure matters only once it is asked for.
    execution.catch(() => undefined);
    return () => execution;
  }

  setTimeLimit(seconds: number): void {
    this.seconds = seconds;
  }

  residentBytes(): number {
    return this.latestResidentBytes;
  }

  async close(): Promise<LayerMessage[]> {
    const { conversation } = this.link;
    const seconds = Math.max(this.seconds, LEAST_CLOSE_SECONDS);
    try {
      const { head } = await conversation.request({ kind: 'close' }, { seconds });
      await conversation.awaitEnd(seconds);
      return head.messages;
    } finally {
      await this.link.drop();
    }
  }

  private async ask(questions: Question[]): Promise<number[]> {
    const sizesOf = ({ answers }: Reply<'ask'>): number[] => {
      if (answers.length !== questions.length) throw new Garbled('it does not answer every question');
      return [];
    };
    const terms = { seconds: this.seconds, sizesOf };
    return (await this.link.conversation.request({ kind: 'ask', questions }, terms)).head.answers;
  }

  private async run(plan: Plan): Promise<Execution> {
    const { seconds } = this;
    const wanted = readbackSizes(plan);
    const { parts: blobs, ...changes } = this.blobs.changesFor(plan.blobs);
    const { head, parts } = await this.link.conversation.request(
      { kind: 'run', ...changes },
      { seconds, parts: [Buffer.from(linesOf(plan)), ...blobs], sizesOf: (reply) => grantedSizes(reply, wanted) },
    );
    const { outcome, error, messages } = head;
    this.latestResidentBytes = head.residentBytes;
    const readbacks = Object.fromEntries(head.readbacks.map((id, place) => [id, parts[place]]));
    return { outcome, ...(error === undefined ? {} : { error }), messages, readbacks };
  }
}
