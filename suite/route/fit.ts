// Fits a draft, which suits any device, to the device at hand.
import type { Capabilities } from '../plan/device';
import { FEATURES, LOCAL_READ_EXTENSION, type FeatureName, type Needs } from '../plan/needs';
import type { Call, DeviceRequest, Plan } from '../plan/plan';
import type { Draft } from './draft';
import { unmetImageNeeds } from './image-support';

const ALIASED_COMMANDS = ['vkCmdSetRenderingAttachmentLocationsKHR', 'vkCmdSetRenderingInputAttachmentIndicesKHR'];

export function isVulkan14({ identity }: Capabilities): boolean {
  return Number(identity.apiVersion.split('.')[1]) >= 4;
}

function offers(device: Capabilities, name: FeatureName): boolean {
  const { struct, extension } = FEATURES[name];
  const isListed =
    !extension || device.extensions.includes(extension) || (extension === LOCAL_READ_EXTENSION && isVulkan14(device));
  return isListed && !!device.features[struct]?.includes(name);
}

/** Everything that the device lacks, by name. */
function unmetNeeds(needs: Needs, device: Capabilities, usesCore: boolean): string[] {
  const unmet: string[] = [...needs.features].filter((name) => !offers(device, name));
  if (usesCore && !isVulkan14(device)) unmet.push('Vulkan 1.4');
  else if (usesCore) unmet.push(...[...needs.localReadProperties].filter((name) => !device.limits[name]));
  for (const [name, least] of needs.limits) if (device.limits[name] < least) unmet.push(`${name} of at least ${least}`);
  for (const [name, most] of needs.ceilings) if (device.limits[name] > most) unmet.push(`${name} of at most ${most}`);
  for (const [name, mask] of needs.limitBits)
    if ((device.limits[name] & mask) !== mask) unmet.push(`${name} with the bits ${mask}`);
  // A format may come with a feature, and then cannot even be asked about.
  if (unmet.length > 0) return unmet;
  return unmetImageNeeds(needs, device);
}

export function deviceRequestFor(names: FeatureName[], usesCore: boolean, needs?: Needs): DeviceRequest {
  const extensions = new Set<string>();
  const features: DeviceRequest['features'] = {};
  for (const name of names) {
    const { struct, extension } = FEATURES[name];
    if (!needs?.featuresOff.has(name)) (features[struct] ??= []).push(name);
    if (name === 'graphicsPipelineLibrary') extensions.add('VK_KHR_pipeline_library');
    if (extension && !(usesCore && extension === LOCAL_READ_EXTENSION)) extensions.add(extension);
  }
  for (const struct of needs?.emptyStructs ?? []) features[struct] ??= [];
  return { apiVersion: usesCore ? '1.4' : '1.3', extensions: [...extensions], features };
}

function withCoreName(call: Call): Call {
  return ALIASED_COMMANDS.includes(call.fn) ? { ...call, fn: call.fn.slice(0, -'KHR'.length) } : call;
}

/**
 * The plan for this device, or what it lacks. Every feature but the opt-in ones is turned on, so that cases share
 * a device. LOCALREAD_LEAST_FEATURES=1 turns on only what the case needs, which lets the layer check those needs.
 */
export function fitToDevice(draft: Draft, device: Capabilities): { plan: Plan } | { unmet: string[] } {
  const usesCore = draft.wantsCore || (isVulkan14(device) && !device.extensions.includes(LOCAL_READ_EXTENSION));
  const unmet = unmetNeeds(draft.needs, device, usesCore);
  if (unmet.length > 0) return { unmet };
  const wantsLeast = !!process.env.LOCALREAD_LEAST_FEATURES;
  const isWanted = (name: FeatureName): boolean =>
    wantsLeast || FEATURES[name].isOptIn ? draft.needs.features.has(name) : offers(device, name);
  const features = (Object.keys(FEATURES) as FeatureName[]).filter(isWanted);
  const { readbacks, passThrough, blobs } = draft;
  const calls = usesCore ? draft.calls.map(withCoreName) : draft.calls;
  const request = deviceRequestFor(features, usesCore, draft.needs);
  return { plan: { formatVersion: 1, device: request, calls, readbacks, passThrough, blobs } };
}
