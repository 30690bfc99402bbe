// A process that says what a stack's device offers, so that random cases can be fitted to it.
import { answerParent } from '../../suite/stack/child';
import { openExecutor } from '../../suite/executor/executor';
import type { Capabilities, CapabilityData } from '../../suite/plan/device';
import type { Stack } from '../../suite/stack/stack';
import { formatNamed } from '../../suite/formats/format';
import { FORMAT_NAMES } from '../../suite/formats/names';
import type { Struct } from '../../suite/plan/plan';
import { bits, vk } from '../../suite/plan/spelling';
import { MAINTENANCE_5_FORMATS } from '../../suite/route/builder/images';
import { COMPRESSED, COMPRESSED_FLAGS } from '../../suite/route/variations/images/image-format';
import { PLANAR_FLAGS, PLANAR_FORMAT } from '../../suite/route/variations/images/planes';

export interface DeviceFacts extends CapabilityData {
  /** By `VK_FORMAT_…` name. The sample counts hold for every usage that a route may ask for. */
  formats: Record<string, { features: number; sampleCounts: number[]; lacks: Struct[] }>;
}

/** Members of a VkImageCreateInfo that a device may refuse for a format that it otherwise has. */
const OPTIONAL: Struct[] = [
  { tiling: 'VK_IMAGE_TILING_LINEAR' },
  { imageType: 'VK_IMAGE_TYPE_1D' },
  { imageType: 'VK_IMAGE_TYPE_3D' },
];
/** Formats that only a view in another can attach, with the flags for that. */
const ATTACHED_THROUGH_VIEWS: [format: string, flags: string[]][] = [
  ...Object.values(COMPRESSED).map((name): [string, string[]] => [vk('FORMAT', name), COMPRESSED_FLAGS]),
  [PLANAR_FORMAT, PLANAR_FLAGS],
];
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
    const lacks = OPTIONAL.filter((members) => !supportsImage({ ...image, samples: 1, ...members }));
    formats[format] = { features: formatFeatures(format), sampleCounts, lacks };
  }
  for (const [format, flagNames] of ATTACHED_THROUGH_VIEWS) {
    const flags = bits('IMAGE_CREATE', flagNames);
    const usage = String(bits('IMAGE_USAGE', ['color_attachment', ...USAGES]));
    if (supportsImage({ imageType: 'VK_IMAGE_TYPE_2D', format, flags, usage, samples: 1 }))
      formats[format] = { features: 0, sampleCounts: [1], lacks: [] };
  }
  return { ...data, formats };
}

answerParent(async (stack: Stack) => (await openExecutor(stack)).consult(factsOf));
