import { caseOf, ROTATION } from '../../../case/testing/cases';
import { jobsOf } from '../../../catalogue/job';
import { runInChild } from '../../../executor/testing/in-child';
import { prepare } from '../../../worker/prepare';
import { deviceWithout } from '../../../../tools/fuzz/testing/device';
import { fitToDevice } from '../../device/fit';

const BGRA = { format: 'b8g8r8a8_unorm' };
const draftOf = (build, attachments = { b: BGRA }) =>
  prepare(jobsOf(caseOf(ROTATION, { build, attachments }))[0]).draft;
const creationOf = ({ calls }, name) => calls.find(({ id }) => id === `image_${name}`);

test('one attachment takes the swapchain: that in the most common format', () => {
  const draft = draftOf({ swapchain: 'acquired' }, { a: { format: 'r8g8b8a8_unorm' }, b: BGRA, c: BGRA });
  expect(['a', 'b', 'c'].map((name) => creationOf(draft, name).fn)).toEqual([
    'vkCreateImage',
    'vkAcquireNextImageKHR',
    'vkCreateImage',
  ]);
});

test('a bound image has the flags that its swapchain implies, and the device is asked about it without a handle', () => {
  const draft = draftOf({ swapchain: 'bound' }, { b: { ...BGRA, viewFormat: 'b8g8r8a8_srgb' } });
  const { flags } = creationOf(draft, 'b').args.pCreateInfo;
  expect(flags).toBe('VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT|VK_IMAGE_CREATE_EXTENDED_USAGE_BIT');
  expect(draft.needs.images).toContainEqual(expect.objectContaining({ flags, format: 'VK_FORMAT_B8G8R8A8_UNORM' }));
  expect(JSON.stringify(draft.needs.images)).not.toContain('@');
  expect(draft.needs.features).toContain('VK_KHR_swapchain_mutable_format');
});

test.each([
  { imageMemory: 'linear' },
  { imageFormat: 'mutable' },
  { viewType: 'cube_face' },
  { spareSubresources: true },
])('no swapchain has images with %j', (build) =>
  expect(() => draftOf({ ...build, swapchain: 'acquired' })).toThrow('build.swapchain: No attachment'),
);

test('no other plan gets an extension for surfaces', () => {
  const requestOf = (build) => fitToDevice(draftOf(build), deviceWithout()).plan.device;
  expect(requestOf({ swapchain: 'acquired' }).instanceExtensions).toContain('VK_EXT_headless_surface');
  for (const build of [{}, { stages: 'geometry' }])
    expect(JSON.stringify(requestOf(build))).not.toMatch(/swapchain|instanceExtensions/);
});

test('what the loader or the surface lacks makes a plan unsupported, and leaves the next alone', async () => {
  const planWith = (changes, instanceExtensions = ['VK_KHR_surface', 'VK_EXT_headless_surface']) => {
    const pCreateInfo = {
      imageFormat: 'VK_FORMAT_B8G8R8A8_UNORM',
      imageExtent: { width: 4, height: 4 },
      imageArrayLayers: 1,
      imageUsage: 'VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT',
      ...changes,
    };
    const calls = [
      { fn: 'vkCreateSwapchainKHR', id: 'swapchain', args: { pCreateInfo } },
      { fn: 'vkAcquireNextImageKHR', id: 'image', args: { swapchain: '@swapchain' } },
    ];
    const device = { apiVersion: '1.3', extensions: ['VK_KHR_swapchain'], instanceExtensions, features: {} };
    return { formatVersion: 1, device, calls, readbacks: [], passThrough: [], blobs: {} };
  };
  const { executions, teardown } = await runInChild({ driver: 'swiftshader' }, [
    planWith({}, ['VK_KHR_surface', 'VK_KHR_android_surface']),
    planWith({ imageFormat: 'VK_FORMAT_A2B10G10R10_UNORM_PACK32' }),
    planWith({ imageUsage: 'VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT|VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT' }),
    planWith({ imageExtent: { width: 100000, height: 4 } }),
    planWith({ imageArrayLayers: 2 }),
    planWith({}),
  ]);
  expect(executions.map(({ outcome, error, messages }) => [outcome, error, ...messages])).toEqual([
    ['unsupported', 'needs the instance extension VK_KHR_android_surface'],
    ['unsupported', 'needs a headless surface with VK_FORMAT_A2B10G10R10_UNORM_PACK32'],
    ['unsupported', 'needs a headless surface with 0x40 in its supportedUsageFlags'],
    ['unsupported', 'needs a headless surface of 100000 by 4 pixels'],
    ['unsupported', 'needs a headless surface with 2 layers'],
    ['completed', undefined],
  ]);
  expect(teardown).toEqual([]);
});
