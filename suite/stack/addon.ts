import { createRequire } from 'node:module';
import path from 'node:path';
import { CannotRun, messageOf } from '../common/errors';
import type { Execution, LayerMessage } from '../plan/execution';
import { ensureNativeBuild } from './setup/native-build';

/** See native/addon/executor.cpp. The strings that come back are JSON. */
export interface NativeExecutor {
  capabilities(): string;
  formatFeatures(format: string, tiling: string): number;
  supportsImage(createInfo: string): boolean;
  /** The buffer behind the blob `spent` is detached before the call with the index `fromCall`. */
  run(planLines: string, blobs: Record<string, Uint8Array>, spent?: string, fromCall?: number): Execution;
  close(): LayerMessage[];
}

export interface ExecutorAddon {
  Executor: new (loader: string, device: string, validate: boolean) => NativeExecutor;
  listDevices(loader: string): string;
  /** From now on, the file says which Vulkan call is under way. See native/core/call_mark.h. */
  markCallsIn(file: string): void;
}

export function addonFile(name: 'executor' | 'glsl', sanitizer?: string): string {
  return path.join(ensureNativeBuild(sanitizer), `${name}.node`);
}

export function loadAddon(file: string): unknown {
  try {
    return createRequire(__filename)(file);
  } catch (error) {
    throw new CannotRun(`cannot load ${file}: ${messageOf(error)}\nRemove its folder to have it built again.`);
  }
}
