import type { Job } from '../catalogue/job';
import type { Ending } from '../executor/ending';
import type { ExecutorOptions } from '../executor/executor';
import type { Stack } from '../stack/stack';
import type { Verdict } from '../judge/verdict';
import type { DeviceIdentity } from '../plan/device';
import type { LayerMessage } from '../plan/execution';

export interface OpenRequest extends ExecutorOptions {
  kind: 'open';
  stack: Stack;
  outFolder?: string;
  proveLayer: boolean;
}

/** To a worker, which serves requests strictly in order. */
export type Request = OpenRequest | { kind: 'run'; jobs: Job[] } | { kind: 'close' };

/** From a worker: one reply for each job, and one for each other request. A `place` counts the jobs still to be judged. */
export type Reply =
  | { kind: 'opened'; device: DeviceIdentity; layerVersion?: string }
  /** With `needsReplacing`, the worker runs no more jobs, and waits for `close`. */
  | { kind: 'judged'; verdict: Verdict; seconds: number; needsReplacing?: boolean }
  | { kind: 'refused'; cause: string }
  | { kind: 'closed'; messages: LayerMessage[] }
  /** Unasked: the time limit starts again, and until the next reply this job answers for the worker's end. */
  | { kind: 'working'; place: number }
  /** With a target, in place of any reply, and the worker's last. The first is as if the worker itself had ended. */
  | { kind: 'ended'; ending: Ending; place: number }
  | { kind: 'unlinked'; cause: string; wasConnected: boolean };
