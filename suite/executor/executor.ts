import { CannotRun, messageOf } from '../common/errors';
import type { Capabilities, CapabilityData } from '../plan/device';
import type { Execution, LayerMessage } from '../plan/execution';
import { linesOf } from '../plan/lines';
import type { Plan } from '../plan/plan';
import { loadAddon, type ExecutorAddon, type NativeExecutor } from '../stack/addon';
import type { Stack } from '../stack/stack';

function open(stack: Stack): NativeExecutor {
  const addon = loadAddon(stack.addon) as ExecutorAddon;
  try {
    return new addon.Executor(stack.loader, stack.device ?? '', stack.checks.layer);
  } catch (error) {
    throw new CannotRun(messageOf(error));
  }
}

function capabilitiesOf(native: NativeExecutor, stack: Stack): Capabilities {
  const data: CapabilityData = JSON.parse(native.capabilities());
  // SwiftShader reports no version of its own.
  data.identity.driverInfo ||= stack.driverPackage ?? '';
  const answers = new Map<string, boolean>();
  return {
    ...data,
    formatFeatures: (format, tiling = 'VK_IMAGE_TILING_OPTIMAL') => native.formatFeatures(format, tiling),
    supportsImage: (image) => {
      const question = JSON.stringify(image);
      const answer = answers.get(question) ?? native.supportsImage(question);
      answers.set(question, answer);
      return answer;
    },
  };
}

/** Runs plans on a stack's device. A driver can crash or hang it, so it belongs in a process started for the stack. */
export class Executor {
  readonly capabilities: Capabilities;
  private readonly native: NativeExecutor;

  constructor(stack: Stack) {
    this.native = open(stack);
    this.capabilities = capabilitiesOf(this.native, stack);
  }

  /** Throws if the plan is malformed. */
  run(plan: Plan): Execution {
    return this.ready(plan)();
  }

  /** Does the part of `run` that needs no driver, and gives the rest. */
  ready(plan: Plan): () => Execution {
    const [lines, blobs] = [linesOf(plan), plan.blobs];
    return () => this.native.run(lines, blobs);
  }

  /** Destroys the devices and instances, and gives the messages that this raised. */
  close(): LayerMessage[] {
    return this.native.close();
  }
}
