import { CannotRun } from '../../../suite/common/errors';
import { printable } from '../../../suite/report/text';
import { requireDrawing } from '../../../suite/runner/plain-draw';
import { Pool } from '../../../suite/runner/pool/pool';
import { setUpAdvice } from '../../../suite/stack/advice';
import { probeDevices, type FoundDevice } from '../../../suite/stack/probe';
import { hasBundle } from '../../../suite/stack/setup/bundle';
import { debianRelease } from '../../../suite/stack/setup/debian';
import { versionOf } from '../../../suite/stack/setup/programs';
import { prepareStack, type Stack, type StackChoice } from '../../../suite/stack/stack';
import type { Target } from '../../../suite/stack/target/target';
import { CANNOT_RUN } from '../exit-status';
import { interruptOptions } from '../interrupt';

const LABEL_WIDTH = 10;

function show(label: string, text: string): void {
  console.log(label.padEnd(LABEL_WIDTH) + text.replaceAll('\n', `\n${' '.repeat(LABEL_WIDTH)}`));
}

function showTools(): void {
  const release = debianRelease();
  show('System', `${release ? `Debian ${release}` : process.platform}, ${process.arch}, Node ${process.version}`);
  show('CMake', versionOf('cmake') ?? 'missing');
  // On Windows only CMake knows where the compiler is.
  if (process.platform !== 'win32') show('Compiler', versionOf(process.env.CXX ?? 'c++') ?? 'missing');
}

function describeDevice({ identity, localRead }: FoundDevice, index: number): string {
  const facts = [
    identity.type,
    `Vulkan ${identity.apiVersion}`,
    identity.driverInfo,
    `${localRead ? 'has' : 'lacks'} local read`,
  ];
  return `${index}: ${identity.name} (${facts.filter(Boolean).join(', ')})`;
}

function showDevices(stack: Stack): void {
  const { devices, error } = probeDevices(stack);
  show('Driver', stack.driverPackage ? `${stack.driver} (${stack.driverPackage})` : stack.driver);
  show('Devices', error ?? (devices.map(describeDevice).join('\n') || 'none'));
}

/** Shows the chosen driver first, and then what else `--driver` could name. */
async function showDrivers(chosen: Stack, choice: StackChoice): Promise<void> {
  showDevices(chosen);
  if (choice.driver !== undefined || !hasBundle()) return;
  for (const driver of ['lavapipe', 'swiftshader', 'system']) {
    if (driver !== chosen.driver)
      showDevices(await prepareStack({ driver, layer: choice.layer, loader: choice.loader }));
  }
}

/** An agent lists the devices with no layer, so this works where only the layer is missing. */
async function showTarget(stack: Stack, target: Target): Promise<void> {
  const { devicesOnTarget } = await import('../../../suite/executor/agent/agent-executor.js');
  show('Target', printable(target.name));
  show('Devices', printable((await devicesOnTarget({ ...stack, target })).map(describeDevice).join('\n')) || 'none');
}

async function proveAndStop(pool: Pool, { checks }: Stack): Promise<void> {
  await (checks.pixels ? requireDrawing(pool) : Promise.resolve()).finally(() => pool.abort());
}

async function examineTarget(choice: StackChoice): Promise<number> {
  try {
    const stack = await prepareStack(choice);
    if (stack.target) await showTarget(stack, stack.target);
    const pool = await Pool.start({ stack });
    await proveAndStop(pool, stack);
    show('Layer', stack.checks.layer ? pool.layer.version : 'left out by --no-layer');
    if (!stack.checks.pixels) show('Pixels', 'not checked');
    show('Ready', printable(`a run would use ${pool.device.name}`));
    return 0;
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    show('Problem', printable(error.message));
    show('To fix', 'docs/targets.md says what a target needs.');
    return CANNOT_RUN;
  }
}

async function examine(choice: StackChoice): Promise<number> {
  const stack = await prepareStack(choice);
  show('Loader', stack.loader || "the system's");
  show('Layer', stack.checks.layer ? `${stack.layer.version}, in ${stack.layer.path}` : 'left out by --no-layer');
  if (!stack.checks.pixels) show('Pixels', 'not checked');
  const interrupts = stack.wrapper ? interruptOptions(stack) : {};
  await (stack.target ? showTarget(stack, stack.target) : showDrivers(stack, choice));

  try {
    const pool = await Pool.start({ stack, timeoutSeconds: stack.wrapper ? Infinity : undefined, ...interrupts });
    await proveAndStop(pool, stack);
    show('Ready', `a run would use ${pool.device.name}, on ${stack.driver}`);
    return 0;
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    show('Problem', printable(error.message));
    const fallback = hasBundle() ? 'The bundled ones need none of --driver, --device and --layer.' : '';
    show('To fix', `Update the driver or the layer, or choose another. ${fallback}`.trim());
    return CANNOT_RUN;
  }
}

/** Prints the tools, loader, layer and devices found, and how to get what is missing. Gives the exit status. */
export async function doctor(options: StackChoice): Promise<number> {
  showTools();
  if (options.target !== undefined) return examineTarget(options);
  try {
    return await examine(options);
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    show('Problem', error.message);
    // An error of several lines has advice of its own.
    if (!error.message.includes('\n')) show('Set-up', setUpAdvice());
    return CANNOT_RUN;
  }
}
