import { CannotRun, messageOf } from '../common/errors';
import type { Capabilities, CapabilityData } from '../plan/device';
import type { Execution, LayerMessage } from '../plan/execution';
import { linesOf } from '../plan/lines';
import type { Plan } from '../plan/plan';
import { loadAddon, type ExecutorAddon, type NativeExecutor } from '../stack/addon';
import type { Stack } from '../stack/stack';
import type { Executor } from './executor';
import { capabilitiesFrom, type Question } from './questions';

function open(stack: Stack, callMarkFile?: string): NativeExecutor {
  const addon = loadAddon(stack.addon) as ExecutorAddon;
  try {
    if (callMarkFile) addon.markCallsIn(callMarkFile);
    return new addon.Executor(stack.loader, stack.device ?? '', stack.checks.layer);
  } catch (error) {
    throw new CannotRun(messageOf(error));
  }
}

/** Loads the driver into this process. */
export class AddonExecutor implements Executor {
  readonly device: CapabilityData;
  readonly lookAhead = 0;
  private readonly native: NativeExecutor;
  /** One object for all jobs, as what is worked out for a device is remembered by it. */
  private readonly capabilities: Capabilities;
  private readonly answers = new Map<string, number>();

  constructor(stack: Stack, callMarkFile?: string) {
    this.native = open(stack, callMarkFile);
    this.device = JSON.parse(this.native.capabilities());
    this.capabilities = capabilitiesFrom(this.device, (question) => this.answer(question));
  }

  async consult<Result>(use: (capabilities: Capabilities) => Result): Promise<Result> {
    return use(this.capabilities);
  }

  ready(plan: Plan): () => Promise<Execution> {
    const [lines, { blobs, expendable }] = [linesOf(plan), plan];
    const afterUse = expendable ? plan.calls.findLastIndex(({ upload }) => upload === expendable) + 1 : undefined;
    return async () => this.native.run(lines, blobs, expendable, afterUse);
  }

  residentBytes(): number {
    return process.memoryUsage.rss();
  }

  async close(): Promise<LayerMessage[]> {
    return this.native.close();
  }

  private answer(question: Question): number {
    if (!('image' in question)) return this.native.formatFeatures(question.format, question.tiling);
    const image = JSON.stringify(question.image);
    const answer = this.answers.get(image) ?? Number(this.native.supportsImage(image));
    this.answers.set(image, answer);
    return answer;
  }
}
