import { CannotRun } from '../../common/errors';
import { NO_LAYER, findLayer, type Layer } from '../layer';
import type { Stack, StackChoice } from '../stack';
import { installOnTarget } from './remote-target';
import { parseTarget, type Target } from './target';

/** The version of a layer that the target has of its own is known once an agent has opened it. */
export const TARGETS_OWN_LAYER: Layer = { path: '', version: 'unknown' };

/** Jest asks for the same stack for each of its files. */
const installed = new Map<string, Promise<Target>>();

function layerOf({ layer }: StackChoice): Layer {
  if (layer === false) return NO_LAYER;
  if (layer === undefined) return TARGETS_OWN_LAYER;
  try {
    return findLayer(layer);
  } catch (error) {
    // Android's has no manifest.
    if (error instanceof CannotRun) return { ...TARGETS_OWN_LAYER, path: layer };
    throw error;
  }
}

/** A stack of which this machine provides nothing. */
function bareStack(choice: StackChoice): Stack {
  const { driver = 'system', device, layer, pixels, trustProperties } = choice;
  const checks = { pixels: pixels !== false, layer: layer !== false };
  return {
    driver,
    device,
    env: {},
    launcher: [],
    layer: layerOf(choice),
    checks,
    trustProperties,
    loader: '',
    addon: '',
  };
}

/** The command keeps its own environment, but for what `--driver`, `--layer` and `--loader` ask for. */
function execStack(choice: StackChoice, local: LocalStacks): Stack {
  if (choice.agent !== undefined) throw new CannotRun('--agent is for adb and ssh. An exec: command starts its own.');
  const stack = choice.driver === undefined ? { ...bareStack(choice), ...local.parts(choice) } : local.whole(choice);
  if (stack.launcher.length > 0 || stack.emulation)
    throw new CannotRun(`${stack.driver} needs a C library of its own, which an exec: command cannot be given`);
  return stack.loader ? { ...stack, env: { ...stack.env, LOCALREAD_LOADER: stack.loader } } : stack;
}

export interface LocalStacks {
  whole(choice: StackChoice): Stack;
  /** Only the layer and the loader that are named. */
  parts(choice: StackChoice): Pick<Stack, 'env' | 'loader'>;
}

export async function targetStack(name: string, choice: StackChoice, local: LocalStacks): Promise<Stack> {
  if (choice.wrapper !== undefined)
    throw new CannotRun('--wrapper cannot reach a target. Put its command before the agent, in --target exec:COMMAND.');
  const reach = parseTarget(name);
  const { reconnect: reconnectSeconds, agent, driver, layer, loader } = choice;
  if (typeof reach === 'string')
    return { ...execStack(choice, local), target: { name, command: reach, reconnectSeconds } };

  const key = JSON.stringify([name, agent, driver, layer, loader]);
  const target = installed.get(key) ?? installOnTarget(name, reach, choice);
  installed.set(key, target);
  return { ...bareStack(choice), target: { ...(await target), reconnectSeconds } };
}
