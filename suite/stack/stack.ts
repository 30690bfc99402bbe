import path from 'node:path';
import { CannotRun } from '../common/errors';
import type { Checks } from '../plan/checks';
import { addonFile } from './addon';
import type { StackChoice } from './choice';
import { driverNamed, driverOfEnvironment, type DriverAccess } from './drivers';
import { requireKnownChip } from './dry-drivers';
import { layerManifestsAt, NO_LAYER, findLayer, type Layer } from './layer';
import { withoutImplicitLayers } from './other-layers';
import { findLoader } from './loader';
import { manifestsAt, pathsIn, readManifest, systemFolders } from './manifests';
import { requireLibrary } from './missing';
import { probeDevices } from './probe';
import { hasBundle } from './setup/bundle';
import { runProgram } from './setup/programs';
import type { Target } from './target/target';
import { targetStack } from './target/target-stack';

export type { StackChoice };

/** Plain data that says how to start a process in which an Executor works. */
export interface Stack extends DriverAccess {
  /** Part of a device's name, or its index. */
  device?: string;
  layer: Layer;
  checks: Checks;
  /** Skip the reads that the device's local read properties disclaim, even if it lists the extension. */
  trustProperties?: boolean;
  /** The path of the Vulkan loader. Empty for the system's. */
  loader: string;
  /** The path of the executor's addon. */
  addon: string;
  /** Where the driver runs, if not in that process. */
  target?: Target;
}

function hasSystemGpu(loader: string): boolean {
  // With no manifest there is no driver, and no need to start a process.
  if ([...systemFolders('icd.d'), ...pathsIn('VK_ADD_DRIVER_FILES')].flatMap(manifestsAt).length === 0) return false;
  const { devices } = probeDevices({ ...driverNamed('system'), addon: addonFile('executor'), loader });
  return devices.some((device) => device.localRead && device.identity.type !== 'cpu');
}

function findDriver(name: string | undefined, loader: string): DriverAccess {
  if (name !== undefined) return driverNamed(name);
  return driverOfEnvironment() ?? driverNamed(!hasBundle() || hasSystemGpu(loader) ? 'system' : 'lavapipe');
}

/** Ours comes first. The caller's folders stay, for the layers that LOCALREAD_LAYERS_BELOW names. */
function layerEnvironment(layer: Layer): Record<string, string> {
  if (layer === NO_LAYER) return {};
  const folders = [layer.path, ...pathsIn('VK_ADD_LAYER_PATH'), ...pathsIn('VK_LAYER_PATH')];
  return {
    VK_LAYER_PATH: folders.join(path.delimiter),
    // Finds an absent barrier between two passes. Given with the executor's other settings, it draws a warning.
    VK_LAYER_SYNCVAL_LOAD_OP_AFTER_STORE_OP_VALIDATION: '1',
  };
}

/** Node is not built with AddressSanitizer, so its runtime must be loaded first, along with the C++ one that it hooks. */
function sanitizerEnvironment({ env }: DriverAccess, sanitizer?: string): Record<string, string> {
  if (sanitizer !== 'address' || process.platform !== 'linux') return {};
  const find = (library: string): string =>
    runProgram(process.env.CXX ?? 'c++', [`-print-file-name=${library}`]).trim();
  return { LD_PRELOAD: [...['libasan.so', 'libstdc++.so'].map(find), env.LD_PRELOAD].filter(Boolean).join(':') };
}

function localStack(choice: StackChoice): Stack {
  // First, so that a machine which has no layer hears of that before anything is built.
  const ownLayer = choice.layer === false ? NO_LAYER : findLayer(choice.layer);
  const ownLoader = findLoader(choice.loader);
  const driver = findDriver(choice.driver, ownLoader);
  const { emulation } = driver;
  const layer = emulation && choice.layer === undefined ? emulation.layer : ownLayer;
  const loader = emulation && choice.loader === undefined ? emulation.loader : ownLoader;
  const sanitizer = process.env.LOCALREAD_SANITIZE;
  return {
    ...driver,
    device: choice.device,
    wrapper: choice.wrapper,
    env: {
      ...driver.env,
      ...layerEnvironment(layer),
      ...withoutImplicitLayers(),
      ...(emulation ? { LOCALREAD_LOADER: loader } : sanitizerEnvironment(driver, sanitizer)),
    },
    layer,
    checks: { pixels: choice.pixels !== false && !driver.dry, layer: layer !== NO_LAYER },
    trustProperties: choice.trustProperties,
    loader,
    addon: addonFile('executor', sanitizer),
    target: emulation && { name: 'qemu-aarch64', command: emulation.command },
  };
}

function namedParts({ layer, loader }: StackChoice): Pick<Stack, 'env' | 'loader'> {
  return {
    env: { ...(layer ? layerEnvironment(findLayer(layer)) : {}), ...withoutImplicitLayers() },
    loader: loader === undefined ? '' : findLoader(loader),
  };
}

function requireLibraries({ driver }: Stack, { layer }: StackChoice): void {
  if (path.isAbsolute(driver)) requireLibrary(driver, readManifest(driver).ICD?.library_path);
  const [named] = layer ? layerManifestsAt(layer) : [];
  if (named) requireLibrary(named.file, named.entry.library_path);
}

/** Settles the driver, the layer and the target, and does any set-up that they lack. Throws CannotRun with the cause. */
export async function prepareStack(choice: StackChoice): Promise<Stack> {
  if (choice.target !== undefined) return targetStack(choice.target, choice, { whole: localStack, parts: namedParts });
  if (choice.agent !== undefined || choice.reconnect !== undefined)
    throw new CannotRun('--agent and --reconnect need a --target');
  const stack = localStack(choice);
  // Like a target, a wrapper may see other files than this process does.
  if (!choice.wrapper) requireLibraries(stack, choice);
  requireKnownChip(stack);
  return stack;
}
