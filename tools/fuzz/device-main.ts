// A process that says what a stack's device offers, so that random cases can be fitted to it.
import { answerParent } from '../../suite/stack/child';
import { openExecutor } from '../../suite/executor/executor';
import type { Capabilities, CapabilityData } from '../../suite/plan/device';
import type { Stack } from '../../suite/stack/stack';
import { formatNamed } from '../../suite/formats/format';
import { FORMAT_NAMES } from '../../suite/formats/names';
import { bits, vk } from '../../suite/plan/spelling';
import { MAINTENANCE_5_FORMATS } from '../../suite/route/images';

export interface DeviceFacts extends CapabilityData {
  /** By `VK_FORMAT_…` name. The sample counts hold for every usage that a route may ask for. */
  formats: Record<string, { features: number; sampleCounts: number[] }>;
}

const USAGES = ['input_attachment', 'sampled', 'transfer_src', 'transfer_dst'];

function factsOf({ formatFeatures, supportsImage, ...data }: Capabilities): DeviceFacts {
  const hasMaintenance5 = data.extensions.includes('VK_KHR_maintenance5');
  const formats: DeviceFacts['formats'] = {};
  for (const name of FORMAT_NAMES.filter((name) => hasMaintenance5 || !MAINTENANCE_5_FORMATS.includes(name))) {
    const format = vk('FORMAT', name);
    const role = formatNamed(name).isColor ? 'color_attachment' : 'depth_stencil_attachment';
    const usage = String(bits('IMAGE_USAGE', [role, ...USAGES]));
    const image = { imageType: 'VK_IMAGE_TYPE_2D', format, usage };
    const sampleCounts = [1, 2, 4, 8, 16].filter((samples) => supportsImage({ ...image, samples }));
    formats[format] = { features: formatFeatures(format), sampleCounts };
  }
  return { ...data, formats };
}

answerParent(async (stack: Stack) => (await openExecutor(stack)).consult(factsOf));
