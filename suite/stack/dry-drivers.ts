// Mesa's hardware drivers over its drm-shim, which stands in for the kernel. They compile and record, and draw nothing.
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { linkingOf } from './bundled-drivers';
import type { DriverAccess } from './drivers';
import { bundledLayer, type Layer } from './layer';
import { bundledLoader } from './loader';
import { loaderVariables } from './manifests';
import { probeDevices } from './probe';
import type { Bundle } from './setup/bundle';
import type { PartName } from './setup/parts';
import type { Stack } from './stack';
import { arm64AgentCommand } from './target/arm64';
import { ensureToolchain } from './target/cross-compilers';

export interface DryDriver {
  /** The first has the driver, and the last has its manifest and its shim. */
  parts: PartName[];
  /** Mesa's names for the driver and for the kernel's side. */
  library: string;
  kernel: string;
  /** How the shim is told of the chip. */
  chips?: { variable: string; usual: string; form: RegExp; examples: string };
  env?: Record<string, string>;
  withheld?: string[];
}

/** What a driver under qemu has in place of this machine's own. */
export interface Emulation {
  layer: Layer;
  loader: string;
  /** The CMake toolchain file of its programs. */
  toolchain: string;
  /** Starts an agent, which is the last word. */
  command: string[];
}

/** A swapchain exports the memory of its images, which these shims cannot do. */
const WITHOUT_DISPLAY = { withheld: ['VK_KHR_swapchain'] };

const RADV = {
  library: 'radeon',
  kernel: 'amdgpu',
  chips: { variable: 'AMDGPU_GPU_ID', usual: 'navi31', form: /^[a-z]\w+$/i, examples: 'polaris10 or navi31' },
};

export const DRY_DRIVERS = new Map<string, DryDriver>([
  ['radv-dry', { ...RADV, ...WITHOUT_DISPLAY, parts: ['mesa-next-dry'] }],
  ['radv-stable-dry', { ...RADV, parts: ['mesa', 'drm-shim'] }],
  [
    'turnip-dry',
    {
      ...WITHOUT_DISPLAY,
      parts: ['mesa-next-dry'],
      library: 'freedreno',
      kernel: 'freedreno',
      chips: { variable: 'FD_GPU_ID', usual: '750', form: /^\d+$/, examples: '660 or 750' },
    },
  ],
  [
    'nvk-dry',
    {
      ...WITHOUT_DISPLAY,
      parts: ['mesa-next-dry'],
      library: 'nouveau',
      kernel: 'nouveau',
      chips: { variable: 'NOUVEAU_CHIPSET', usual: '192', form: /^[\da-f]{2,3}$/i, examples: '162 or 192' },
    },
  ],
  ['honeykrisp-dry', { parts: ['mesa-next-dry'], library: 'asahi', kernel: 'asahi' }],
  [
    'panvk-dry',
    {
      ...WITHOUT_DISPLAY,
      // Debian builds it for ARM alone.
      parts: [process.arch === 'arm64' ? 'mesa-next-dry' : 'mesa-next-dry-arm64'],
      library: 'panfrost',
      kernel: 'panfrost',
      chips: { variable: 'PAN_GPU_ID', usual: 'a867', form: /^[\da-f]{3,8}$/i, examples: 'a867 or ac74' },
      // The shim gives all devices one page for a register, and PanVK unmaps it with the first that is destroyed.
      env: { LOCALREAD_KEEP_DEVICES: '1' },
    },
  ],
]);

/** The chip in the driver's name, else the one in Mesa's own variable, else the usual one. */
function chooseChip(driver: string, { chips }: DryDriver, named?: string): Pick<DriverAccess, 'chip' | 'env'> {
  if (!chips) {
    if (named !== undefined) throw new CannotRun(`${driver} has no choice of chip`);
    return { env: {} };
  }
  const chip = named ?? (process.env[chips.variable] || chips.usual);
  if (!chips.form.test(chip)) throw new CannotRun(`${driver} has no chip "${chip}": try ${chips.examples}`);
  return { chip, env: { [chips.variable]: chip } };
}

function underQemu(bundle: Bundle, shim: string): Pick<DriverAccess, 'env' | 'launcher' | 'emulation'> {
  const emulation = {
    layer: bundledLayer(bundle, 'chromium-arm64'),
    loader: bundledLoader(bundle, 'chromium-arm64'),
    toolchain: ensureToolchain('arm64'),
    command: arm64AgentCommand(bundle.ensurePart('mesa-next-dry-arm64'), { LD_PRELOAD: shim }),
  };
  return { env: {}, launcher: [], emulation };
}

export function dryDriver(bundle: Bundle, driver: string, dry: DryDriver, namedChip?: string): DriverAccess {
  const { parts, library, kernel } = dry;
  const { chip, env: chipVariable } = chooseChip(driver, dry, namedChip);
  const shim = `lib${kernel}_noop_drm_shim.so`;
  const start = parts[0] === 'mesa-next-dry-arm64' ? underQemu(bundle, shim) : linkingOf(bundle, parts, shim);
  const manifest = path.join(bundle.ensurePart(parts[parts.length - 1]), `${library}.json`);
  return {
    ...start,
    driver,
    driverPackage: bundle.packageOf(parts[0]),
    dry: true,
    withheld: dry.withheld,
    chip,
    env: { ...loaderVariables(manifest), ...start.env, ...dry.env, ...chipVariable },
  };
}

/** A shim aborts on a chip that it does not know, which would pass for the driver's crash. */
export function requireKnownChip(stack: Stack): void {
  const chips = DRY_DRIVERS.get(stack.driver)?.chips;
  if (!chips || stack.chip === chips.usual || stack.emulation) return;
  const { error } = probeDevices({ ...stack, wrapper: undefined });
  if (error) throw new CannotRun(`${stack.driver} does not start as "${stack.chip}": try ${chips.examples}.\n${error}`);
}
