// What a device reports about local read.
import type { Case } from '../case/case';
import type { Capabilities } from '../plan/device';
import { LOCAL_READ_EXTENSION, LOCAL_READ_FEATURES, VULKAN_14_FEATURES } from '../plan/features';
import { isVulkan14 } from '../route/device/request';
import { falseProperties } from './grounds';
import type { Verdict } from './verdict';

/** Returns nothing if the device's answers are in order. */
export function judgeQuery(query: Case['query'], device: Capabilities): Verdict | undefined {
  const listsExtension = device.extensions.includes(LOCAL_READ_EXTENSION);
  if (query === 'feature' && (listsExtension || isVulkan14(device))) {
    const structs = [LOCAL_READ_FEATURES, ...(isVulkan14(device) ? [VULKAN_14_FEATURES] : [])];
    const denying = structs.filter((struct) => !device.features[struct]?.includes('dynamicRenderingLocalRead'));
    if (denying.length > 0)
      return { status: 'fail', reason: `dynamicRenderingLocalRead is false in ${denying.join(' and ')}` };
  }
  if (query === 'properties' && listsExtension && isVulkan14(device)) {
    const denied = falseProperties(device);
    if (denied.length > 0)
      return {
        status: 'warn',
        reason: `the device lists the extension, yet reports false for ${denied.join(' and ')}`,
      };
  }
  return undefined;
}
