import type { Job } from '../catalogue/job';
import type { Stack } from '../stack/stack';
import type { Verdict } from '../judge/verdict';
import type { DeviceIdentity } from '../plan/device';
import type { LayerMessage } from '../plan/execution';

/** To a worker, which serves requests strictly in order. */
export type Request =
  | { kind: 'open'; stack: Stack; outFolder?: string; proveLayer: boolean }
  | { kind: 'run'; jobs: Job[] }
  | { kind: 'close' };

/** From a worker: one reply for each job, and one for each other request. */
export type Reply =
  | { kind: 'opened'; device: DeviceIdentity }
  /** `worn` asks to be replaced: the worker runs no more jobs, and waits for `close`. */
  | { kind: 'judged'; verdict: Verdict; seconds: number; worn?: boolean }
  | { kind: 'refused'; cause: string }
  | { kind: 'closed'; messages: LayerMessage[] };
