import { FEATURES } from '../../../suite/plan/features';
import type { Capabilities } from '../../../suite/plan/device';

/** A Vulkan 1.4 device with every format and every feature, except the features that are named. */
export function deviceWithout(...lacking: string[]): Capabilities {
  const offered = Object.entries(FEATURES).filter(([name]) => !lacking.includes(name));
  const features: Capabilities['features'] = {};
  for (const [name, { struct }] of offered) if (struct) (features[struct] ??= []).push(name);
  return {
    identity: { apiVersion: '1.4.0' } as Capabilities['identity'],
    extensions: offered.flatMap(([, { extension }]) => extension ?? []),
    features,
    limits: {
      maxFragmentDualSrcAttachments: 1,
      supportedDepthResolveModes: 0b1101,
      supportedStencilResolveModes: 0b1101,
      dynamicRenderingLocalReadDepthStencilAttachments: 1,
      dynamicRenderingLocalReadMultisampledAttachments: 1,
    },
    formatFeatures: () => ~0,
    supportsImage: ({ samples }) => samples === 1 || samples === 4,
  };
}
