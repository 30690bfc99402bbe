// Each odd device must really be odd, and no valid case may fail on it.
import { beforeAll, describe, expect, test } from '@jest/globals';
import type { Job } from '../../suite/catalogue/job';
import type { Capabilities } from '../../suite/plan/device';
import { capabilitiesOf } from '../fuzz/device';
import { allControls } from './catalogue';
import { comparisons } from './controls';
import { validJobs } from './jobs';
import { layeredStack, DriverPools } from './driver-pools';

/** Long enough to compile the layer on a busy machine. */
const LONG = 600_000;
const DEPTH_ATTACHMENT_BIT = 0x200;
const LOCAL_READ = 'VK_KHR_dynamic_rendering_local_read';
const SAMPLE_SIZE = 12;

const portabilityOf = ({ features }: Capabilities) => features.VkPhysicalDevicePortabilitySubsetFeaturesKHR;
const has = (device: Capabilities, extension: string) => device.extensions.includes(extension);

interface Oddity {
  /** True of the profile, and false of lavapipe. */
  shows?: (device: Capabilities) => boolean;
  /** The cases that are likeliest to meet it. */
  cases: string[];
}

const ODDITIES: Record<string, Oddity> = {
  minimum_limits: { shows: ({ limits }) => limits.maxColorAttachments === 4, cases: ['remap.*'] },
  depth_24: {
    shows: (device) => !(device.formatFeatures('VK_FORMAT_D32_SFLOAT') & DEPTH_ATTACHMENT_BIT),
    cases: ['depth_stencil.*'],
  },
  no_options: {
    shows: ({ extensions, features }) => extensions.length === 1 && features.VkPhysicalDeviceFeatures.length === 1,
    cases: ['format.*', 'feedback.*', 'depth_stencil.*'],
  },
  portability: {
    shows: (device) => portabilityOf(device)?.length === 0,
    cases: ['multiview.*', 'image.kind.reinterpreted.*', 'image.view_format.unorm_of_*'],
  },
  portability_full: { shows: (device) => portabilityOf(device)?.length === 15, cases: ['multisample.*'] },
  core_only: {
    shows: (device) => !has(device, LOCAL_READ) && !!device.limits.dynamicRenderingLocalReadMultisampledAttachments,
    cases: ['api.*.newer_*', 'api.descriptors.push*'],
  },
  core_only_color: { shows: (device) => !has(device, LOCAL_READ), cases: ['feature.*', 'depth_stencil.*'] },
  own_messages: { cases: ['feedback.*'] },
  oldest_patch: { shows: ({ identity }) => identity.apiVersion === '1.3.276', cases: ['remap.unused.*'] },
  newest_patch: { shows: ({ identity }) => identity.apiVersion === '1.4.4095', cases: ['pipeline.*'] },
  arm_order: {
    shows: (device) =>
      has(device, 'VK_ARM_rasterization_order_attachment_access') &&
      !has(device, 'VK_EXT_rasterization_order_attachment_access'),
    cases: ['ordered.*'],
  },
  nested_only: { shows: (device) => !has(device, 'VK_KHR_maintenance7'), cases: ['secondary.*'] },
  plain_host_copy: { cases: ['validation.layout.*', 'image.kind.host*'] },
};

function sampleOf(patterns: string[]): Job[] {
  const jobs = validJobs(patterns.map((pattern) => `localread.${pattern}`));
  const stride = Math.ceil(jobs.length / SAMPLE_SIZE);
  return jobs.filter((_, place) => place % stride === 0);
}

let usual: Capabilities;

beforeAll(async () => {
  usual = capabilitiesOf(await layeredStack('lavapipe', 'none'));
}, LONG);

test('every profile is tested here', () => {
  const others = ['none', 'unusual', 'vulkan_1_2'];
  expect(
    allControls()
      .map(({ name }) => name)
      .sort(),
  ).toEqual([...others, ...Object.keys(ODDITIES)].sort());
});

test('a Vulkan 1.2 device is told which version it needs', async () => {
  await expect(new DriverPools({}).under('lavapipe', 'vulkan_1_2', async () => undefined)).rejects.toThrow(/1\.3/);
});

describe.each(Object.entries(ODDITIES))('%s', (name, { shows, cases }) => {
  if (shows) {
    test('differs from lavapipe', async () => {
      expect([shows(usual), shows(capabilitiesOf(await layeredStack('lavapipe', name)))]).toEqual([false, true]);
    });
  }

  test('runs a sample with no new failure', async () => {
    const pools = new DriverPools({ timeoutSeconds: 120 });
    const [differences, statuses] = [[] as unknown[], new Set<string>()];
    await pools
      .under('lavapipe', name, async (run) => {
        for await (const { job, layered, bare } of comparisons(name, sampleOf(cases), run, pools.bare('lavapipe'))) {
          statuses.add(layered.status);
          if (bare) differences.push({ name: job.name, layered });
        }
      })
      .finally(() => pools.close());
    expect(differences).toEqual([]);
    expect(statuses.has('pass') || statuses.has('warn')).toBe(true);
  });
});
