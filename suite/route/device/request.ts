// Which features a device offers, and how to ask it for them.
import type { Capabilities } from '../../plan/device';
import { FEATURES, SUBSTITUTES, VULKAN_14_FEATURES, type FeatureName } from '../../plan/features';
import type { Needs } from '../../plan/needs';
import type { DeviceRequest } from '../../plan/plan';

const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];

export function isVulkan14({ identity }: Capabilities): boolean {
  return Number(identity.apiVersion.split('.')[1]) >= 4;
}

function listedExtension(device: Capabilities, name: FeatureName): string | undefined {
  const { extension, aliases = [] } = FEATURES[name];
  return [extension, ...aliases].find((candidate) => candidate && device.extensions.includes(candidate));
}

/** The device has it only as part of Vulkan 1.4. */
export function isCoreOnly(device: Capabilities, name: FeatureName): boolean {
  return !!FEATURES[name].isIn14 && isVulkan14(device) && !listedExtension(device, name);
}

export function offers(device: Capabilities, name: FeatureName): boolean {
  const { struct, extension } = FEATURES[name];
  const isListed = !extension || !!listedExtension(device, name) || isCoreOnly(device, name);
  return isListed && (!struct || !!device.features[struct]?.includes(name));
}

/** The feature itself or, on a device that lacks it, one that does as well. */
export function orSubstitute(device: Capabilities, name: FeatureName): FeatureName {
  const substitute = SUBSTITUTES[name];
  return substitute && !offers(device, name) && offers(device, substitute) ? substitute : name;
}

/**
 * The features to turn on: more than are needed, so that cases share a device. LOCALREAD_LEAST_FEATURES=1 turns on
 * only the needed ones, which lets the layer check those needs.
 */
function featuresFor(device: Capabilities, needed: FeatureName[], is14: boolean): FeatureName[] {
  const wantsLeast = !!process.env.LOCALREAD_LEAST_FEATURES;
  const needsMore = needed.some((name) => !FEATURES[name].isOn);
  const isShared = (name: FeatureName): boolean =>
    !wantsLeast &&
    (FEATURES[name].isOn === 'always' || (needsMore && !FEATURES[name].isOn)) &&
    offers(device, name) &&
    (is14 || !isCoreOnly(device, name));
  return FEATURE_NAMES.filter((name) => needed.includes(name) || isShared(name));
}

export interface Request {
  device: DeviceRequest;
  on: Set<string>;
  /** The features that are used without their extension, whose commands therefore go by their core names. */
  asCore: FeatureName[];
}

/** The device must offer every feature that is needed. `usesCore` leaves out the local read extension. */
export function requestFor(device: Capabilities, needs: Needs, usesCore: boolean): Request {
  const needed = [...needs.features].map((name) => orSubstitute(device, name));
  const off = [...needs.featuresOff].map((name) => orSubstitute(device, name));
  const is14 = usesCore || needed.some((name) => isCoreOnly(device, name));
  const names = featuresFor(device, needed, is14);
  const asCore = names.filter((name) => isCoreOnly(device, name) || (usesCore && name === 'dynamicRenderingLocalRead'));
  // Without its extension, this one exists only in the structure of Vulkan 1.4, which rules out those that it sums up.
  const uses14Struct = asCore.includes('pushDescriptor');
  const extensions = new Set<string>();
  const features: DeviceRequest['features'] = {};
  for (const name of names) {
    const { struct, requires = [], isIn14 } = FEATURES[name];
    const home = uses14Struct && isIn14 && (struct || name === 'pushDescriptor') ? VULKAN_14_FEATURES : struct;
    if (home && !off.includes(name)) (features[home] ??= []).push(name);
    const extension = asCore.includes(name) ? undefined : listedExtension(device, name);
    if (extension) for (const required of [...requires, extension]) extensions.add(required);
  }
  for (const struct of needs.emptyStructs) features[struct] ??= [];
  const wanted: DeviceRequest = { apiVersion: is14 ? '1.4' : '1.3', extensions: [...extensions], features };
  const instanceExtensions = names.flatMap((name) => FEATURES[name].instance ?? []);
  if (instanceExtensions.length > 0) wanted.instanceExtensions = instanceExtensions;
  return {
    device: wanted,
    on: new Set(names.filter((name) => !off.includes(name))),
    asCore,
  };
}
