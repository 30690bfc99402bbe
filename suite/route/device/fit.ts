// Fits a draft, which suits any device, to the device at hand.
import { remembering, type Recall } from '../../common/remember';
import type { Capabilities } from '../../plan/device';
import type { FeatureName } from '../../plan/features';
import type { Needs } from '../../plan/needs';
import type { Call, Plan } from '../../plan/plan';
import { isCoreOnly, isVulkan14, offers, orSubstitute, requestFor, type Request } from './request';
import type { Draft } from '../draft';
import { unmetImageNeeds } from './image-support';

const PORTABILITY_FEATURES = 'VkPhysicalDevicePortabilitySubsetFeaturesKHR';

/** The commands that Vulkan 1.4 took over from the extension of each feature. */
const PROMOTED_COMMANDS: Partial<Record<FeatureName, RegExp>> = {
  dynamicRenderingLocalRead: /^vkCmdSetRendering/,
  hostImageCopy: /^vkTransitionImageLayout/,
  maintenance5: /^vkCmdBindIndexBuffer2/,
  maintenance6: /^vkCmd(BindDescriptorSets|PushConstants|PushDescriptorSet(WithTemplate)?)2/,
  pushDescriptor: /^vkCmdPushDescriptorSet(WithTemplate)?KHR/,
  rectangularLines: /^vkCmdSetLineStippleEXT/,
};

/** Everything that the device lacks, by name. */
function unmetNeeds(needs: Needs, device: Capabilities, usesCore: boolean): string[] {
  const unmet: string[] = [...needs.features].filter((name) => !offers(device, orSubstitute(device, name)));
  const subset = device.features[PORTABILITY_FEATURES];
  if (subset) unmet.push(...[...needs.portability].filter((name) => !subset.includes(name)));
  if (usesCore && !isVulkan14(device)) unmet.push('Vulkan 1.4');
  else if (usesCore) unmet.push(...[...needs.localReadProperties].filter((name) => !device.limits[name]));
  for (const [name, least] of needs.limits) if (device.limits[name] < least) unmet.push(`${name} of at least ${least}`);
  for (const [name, most] of needs.ceilings) if (device.limits[name] > most) unmet.push(`${name} of at most ${most}`);
  for (const [name, mask] of needs.limitBits)
    if (name in device.limits && (device.limits[name] & mask) !== mask) unmet.push(`${name} with the bits ${mask}`);
  // A format may come with a feature, and then cannot even be asked about.
  if (unmet.length > 0) return unmet;
  return unmetImageNeeds(needs, device);
}

const requests = new WeakMap<Capabilities, Recall<Request>>();

/** Most cases ask for the same few things. */
function recallRequest(device: Capabilities, needs: Needs, usesCore: boolean): Request {
  const recall = requests.get(device) ?? remembering<Request>(1, () => 4096);
  requests.set(device, recall);
  const { features, featuresOff, emptyStructs } = needs;
  const key = [usesCore, process.env.LOCALREAD_LEAST_FEATURES, [...features], [...featuresOff], [...emptyStructs]];
  return recall(key.join(';'), () => requestFor(device, needs, usesCore));
}

function withCoreName(call: Call, { asCore }: Request): Call {
  const isCore = asCore.some((feature) => PROMOTED_COMMANDS[feature]?.test(call.fn));
  return isCore ? { ...call, fn: call.fn.replace(/(KHR|EXT)$/, '') } : call;
}

function withLimitsOf({ limits }: Capabilities, calls: Call[]): Call[] {
  return JSON.parse(JSON.stringify(calls), (_, value: unknown) =>
    typeof value === 'string' && value[0] === '$' ? (limits[value.slice(1)] ?? value) : value,
  ) as Call[];
}

/** The plan for this device, or what it lacks. */
export function fitToDevice(draft: Draft, device: Capabilities): { plan: Plan } | { unmet: string[] } {
  const usesCore = draft.wantsCore || isCoreOnly(device, 'dynamicRenderingLocalRead');
  const unmet = unmetNeeds(draft.needs, device, usesCore);
  if (unmet.length > 0) return { unmet };
  const request = recallRequest(device, draft.needs, usesCore);
  const isMade = ({ onlyWith }: Call): boolean => !onlyWith || request.on.has(onlyWith);
  const kept = draft.needs.hasOptionalCalls ? draft.calls.filter(isMade) : draft.calls;
  const named = request.asCore.length > 0 ? kept.map((call) => withCoreName(call, request)) : kept;
  const calls = draft.needs.namesLimits ? withLimitsOf(device, named) : named;
  const { readbacks, passThrough, blobs } = draft;
  return { plan: { formatVersion: 1, device: request.device, calls, readbacks, passThrough, blobs } };
}
