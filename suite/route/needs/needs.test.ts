import { selectCases } from '../../catalogue/catalogue';
import { jobsOf } from '../../catalogue/job';
import { BARRIER, caseOf, draw, pass, ROTATION } from '../../case/testing/cases';
import { FEATURES } from '../../plan/features';
import { prepare } from '../../worker/prepare';
import { canonical, loadRegistry } from '../../../tools/coverage/api/registry';
import { deviceWithout } from '../../../tools/fuzz/testing/device';
import { fitToDevice } from '../device/fit';

const draftOf = (steps, more = {}) => prepare(jobsOf(caseOf(steps, more))[0]).draft;
const fit = (draft, changes = {}, ...lacking) => fitToDevice(draft, { ...deviceWithout(...lacking), ...changes });
const namesOf = ({ plan }) => plan.calls.map(({ fn }) => fn);
const PLAIN = pass([draw({ writes: [0, 1, 2] })]);

test.each([
  ['shaderObject', PLAIN, { build: { pipelines: 'shader_objects' } }],
  ['graphicsPipelineLibrary', PLAIN, { build: { pipelines: 'libraries' } }],
  ['independentBlend', pass([draw({ writes: [0] })]), {}],
  ['colorWriteEnable', pass([draw({ writes: [0, 1, 2], disable: ['a'] })]), {}],
  ['multiview', pass([], { viewMask: 3 }), { layers: 2 }],
  ['shaderOutputLayer', PLAIN, { layers: 2 }],
  ['sampleRateShading', pass([draw({ writes: [0, 1, 2], perSample: true })]), {}],
  ['fragmentStoresAndAtomics', pass([draw({ storageWrites: ['s'] })]), { storage: { s: { kind: 'buffer' } } }],
  ['rasterizationOrderColorAttachmentAccess', pass([draw({ reads: [0], writes: [0], ordered: ['color'] })]), {}],
  ['dynamicRenderingUnusedAttachments', pass([draw({ writes: [0], undefinedFormats: ['b'] })]), {}],
  ['primitiveTopologyListRestart', PLAIN, { build: { topology: 'triangle_list_with_restart' } }],
  ['primitiveTopologyListRestart', PLAIN, { build: { topology: 'triangle_list_with_restart', dynamicState: 'core' } }],
  ['extendedDynamicState3SampleMask', PLAIN, { build: { dynamicState: 'multisample' } }],
  [
    'multiviewGeometryShader',
    pass([draw({ writes: [0] })], { viewMask: 3 }),
    { layers: 2, build: { stages: 'geometry' } },
  ],
])('%s is derived from the plan', (feature, steps, more) => {
  expect(draftOf(PLAIN).needs.features).not.toContain(feature);
  expect(draftOf(steps, more).needs.features).toContain(feature);
});

test('a template that writes a storage buffer needs no descriptor buffer', () => {
  const needsWith = (descriptors) =>
    draftOf(pass([draw({ reads: [0], storageWrites: ['s'] })]), {
      storage: { s: { kind: 'buffer' } },
      build: { descriptors },
    }).needs.features;
  expect(needsWith('template')).not.toContain('descriptorBuffer');
  expect(needsWith('buffer')).toContain('descriptorBuffer');
});

test('a high location needs that many attachments, and a format needs itself', () => {
  const { needs } = draftOf(pass([{ op: 'locations', map: [6, 0, 1] }]), {
    attachments: { a: { format: 'r16_sfloat' } },
  });
  expect(needs.limits.get('maxColorAttachments')).toBe(7);
  expect(needs.images.map(({ format }) => format)).toContain('VK_FORMAT_R16_SFLOAT');
});

test('outputs and storage count together against their limit', () => {
  const draft = draftOf(pass([draw({ writes: [0, 1, 2], storageWrites: ['s', 't'] })]), {
    storage: { s: { kind: 'buffer' }, t: { kind: 'image' } },
  });
  expect(fit(draft, { limits: { maxFragmentCombinedOutputResources: 4 } })).toEqual({
    unmet: ['maxFragmentCombinedOutputResources of at least 5'],
  });
});

test('a subpass with no attachments needs its sample count among those for no attachments', () => {
  const more = { routes: ['subpass'], attachments: { a: { samples: 4 }, b: { samples: 4 }, c: { samples: 4 } } };
  const limits = { framebufferNoAttachmentsSampleCounts: 1 };
  expect(fit(draftOf(PLAIN, more), { limits })).toHaveProperty('plan');
  expect(fit(draftOf(pass([draw({ writes: [5] })]), more), { limits })).toEqual({
    unmet: ['framebufferNoAttachmentsSampleCounts with the bits 4'],
  });
});

test('objects that extra calls make are needs too, on a portability subset as well', () => {
  const event = { fn: 'vkCreateEvent', id: 'event', args: { pCreateInfo: {} } };
  const draft = draftOf(PLAIN, { extraCalls: [{ call: 'vkCmdBeginRendering', insert: [event] }] });
  const features = { ...deviceWithout().features, VkPhysicalDevicePortabilitySubsetFeaturesKHR: [] };
  expect(fit(draft)).toHaveProperty('plan');
  expect(fit(draft, { features })).toEqual({ unmet: ['events'] });
});

describe('a device that has another way is not skipped', () => {
  test('nested command buffers stand in for maintenance7', () => {
    const draft = draftOf(
      pass([draw({ writes: [0] }), BARRIER, { op: 'record', into: 'secondary' }, draw({ writes: [0] })]),
    );
    expect(fit(draft, {}, 'maintenance7').plan.device.extensions).toContain('VK_EXT_nested_command_buffer');
    expect(fit(draft, {}, 'maintenance7', 'nestedCommandBuffer')).toEqual({ unmet: ['maintenance7'] });
  });

  test.each([{ dynamicBlend: true }, { pipelines: 'shader_objects' }])('%j does without write enables', (build) => {
    expect(namesOf(fit(draftOf(PLAIN, { build }), {}, 'colorWriteEnable'))).not.toContain(
      'vkCmdSetColorWriteEnableEXT',
    );
  });

  test('shader objects set write enables wherever the feature is on', () => {
    expect(namesOf(fit(draftOf(PLAIN, { build: { pipelines: 'shader_objects' } })))).toContain(
      'vkCmdSetColorWriteEnableEXT',
    );
  });

  test("rasterization order goes by ARM's name too", () => {
    const extensions = deviceWithout().extensions.map((name) => name.replace('EXT_rasterization', 'ARM_rasterization'));
    const { plan } = fit(draftOf(pass([draw({ reads: [0], writes: [0], ordered: ['color'] })])), { extensions });
    expect(plan.device.extensions).toContain('VK_ARM_rasterization_order_attachment_access');
  });

  test('Vulkan 1.4 needs none of the extensions that it took in', () => {
    const fitted = fit(draftOf(ROTATION, { build: { descriptors: 'push', newerCommands: true } }), { extensions: [] });
    expect(fitted.plan.device).toMatchObject({ apiVersion: '1.4', extensions: [] });
    expect(namesOf(fitted)).toContain('vkCmdPushDescriptorSet2');
    expect(namesOf(fitted).filter((fn) => /KHR$/.test(fn))).toEqual([]);
  });
});

test('every name in a plan comes with Vulkan 1.3, or with an extension that the plan needs', () => {
  const registry = loadRegistry();
  const unprovided = new Set();
  let count = 0;
  for (const entry of selectCases(['localread.api.*', 'localread.image.*.dynamic', 'localread.validation.*'])) {
    const job = entry.make();
    if (job.case.invalid || (job.name.includes('.image.') && count++ % 5 > 0)) continue;
    const { calls, needs } = prepare(job).draft;
    const provided = [...needs.features].flatMap((name) => [
      FEATURES[name].extension,
      ...(FEATURES[name].aliases ?? []),
      ...(FEATURES[name].requires ?? []),
      ...(FEATURES[name].instance ?? []),
    ]);
    const sent = calls.filter(({ onlyWith }) => !onlyWith).map(({ fn, args }) => [fn, args]);
    for (const name of new Set(JSON.stringify(sent).match(/\b(vk|Vk|VK_)\w+/g))) {
      // vk.xml lists the 64-bit flags of other extensions under synchronization2, which is core.
      const providers = registry.providers
        .get(canonical(registry, name))
        ?.map((provider) => (provider.name === 'VK_KHR_synchronization2' && provider.depends) || provider.name);
      const isProvided = providers?.some(
        (provider) => /^VK_VERSION_1_[0-3]/.test(provider) || provided.includes(provider),
      );
      if (providers && !isProvided) unprovided.add(name);
    }
  }
  expect(count).toBeGreaterThan(0);
  expect([...unprovided]).toEqual([]);
});
