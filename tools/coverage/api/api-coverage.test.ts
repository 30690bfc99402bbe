import { selectCases } from '../../../suite/catalogue/catalogue';
import { FEATURES } from '../../../suite/plan/features';
import { Needs } from '../../../suite/plan/needs';
import type { Call } from '../../../suite/plan/plan';
import { localread } from '../../cli/testing/localread';
import { driverOffers } from '../driver-offers';
import { apiCoverageOf, apiReasons, validPlans, type ApiReasons, type NamedPlan } from './api-coverage';
import { holds } from './offered';
import { loadRegistry, parseRegistry } from './registry';

const registry = loadRegistry();
const NO_REASONS: ApiReasons = { reasons: [] };

const words = (...instructions: number[][]) =>
  new Uint8Array(Uint32Array.from([0, 0, 0, 0, 0, ...instructions.flat()]).buffer);
const SUBPASS_TYPE = [(9 << 16) | 25, 1, 2, 6, 0, 0, 0, 2, 0];
const blobs = { reading: words(SUBPASS_TYPE, [(5 << 16) | 98, 1, 2, 3, 4]), declaring: words(SUBPASS_TYPE) };

const create = (fn: string, id: string, pCreateInfo: object): Call => ({
  fn,
  id,
  args: { pCreateInfo: { ...pCreateInfo } },
});
const allocate = (id: string, level: string): Call => ({
  fn: 'vkAllocateCommandBuffers',
  id,
  args: { pAllocateInfo: { level: `VK_COMMAND_BUFFER_LEVEL_${level}` } },
});
const command = (fn: string, args = {}, buffer = 'main'): Call => ({
  fn,
  args: { commandBuffer: `@${buffer}`, ...args },
});
const pipeline = (id: string, info: object): Call => ({
  fn: 'vkCreateGraphicsPipelines',
  id,
  args: { pCreateInfos: [{ ...info }] },
});
const bind = (id: string, buffer?: string) => command('vkCmdBindPipeline', { pipeline: `@${id}` }, buffer);
const begin = (flags: string | 0 = 0) =>
  command('vkCmdBeginRendering', {
    pRenderingInfo: { flags, pColorAttachments: [{ imageView: '@view', loadOp: 1 }, { imageView: null }] },
  });
const locations = (...pColorAttachmentLocations: number[]) =>
  command('vkCmdSetRenderingAttachmentLocationsKHR', { pLocationInfo: { pColorAttachmentLocations } });
const [draw, end] = [command('vkCmdDraw'), command('vkCmdEndRendering')];

const OBJECTS = [
  create('vkCreateImage', 'image', { flags: 'VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT', samples: 4 }),
  create('vkCreateImage', 'texture', { tiling: 'VK_IMAGE_TILING_LINEAR' }),
  create('vkCreateImageView', 'view', { image: '@image' }),
  create('vkCreateImageView', 'texture_view', { image: '@texture' }),
  ...Object.keys(blobs).map((name) => create('vkCreateShaderModule', name, { pCode: `#${name}` })),
  pipeline('library', { pStages: [{ module: '@reading' }], pRasterizationState: { depthClampEnable: true } }),
  pipeline('reader', { pNext: [{ type: 'VkPipelineLibraryCreateInfoKHR', pLibraries: ['@library'] }] }),
  pipeline('writer', {
    pStages: [{ module: '@declaring' }],
    pRasterizationState: { depthBiasEnable: true, rasterizerDiscardEnable: true },
    pDynamicState: { pDynamicStates: ['VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE_EXT'] },
  }),
  allocate('main', 'PRIMARY'),
  allocate('inner', 'SECONDARY'),
];

function planOf(...calls: Call[]): NamedPlan {
  const submit = { fn: 'vkQueueSubmit', args: { pSubmits: [{ pCommandBuffers: ['@main'] }] } };
  return { name: 'plan', blobs, needs: new Needs(), calls: [...OBJECTS, ...calls, submit] };
}

/** For an id, the ways in which these calls use it. */
function usesIn(...calls: Call[]): (id: string) => string {
  const { items } = apiCoverageOf([planOf(...calls)], registry, NO_REASONS);
  return (id) => {
    const item = items.find((candidate) => candidate.id === id);
    return item ? [item.read && 'read', item.remap && 'remap'].filter(Boolean).join() : 'unlisted';
  };
}

const CLAMP = 'VkPipelineRasterizationStateCreateInfo.depthClampEnable';
const BIAS = 'VkPipelineRasterizationStateCreateInfo.depthBiasEnable';

test('everything that is core or that a driver on record offers has cases or a reason, and no reason is stale', () => {
  const { stdout, status } = localread('.', 'coverage', '--api');
  expect(stdout.split('\n').filter((line) => / missing \(|^Stale reason/.test(line))).toEqual([]);
  expect(stdout).toMatch(/^vkCmdDraw +[1-9]\d* +[1-9]\d* +covered/m);
  expect(status).toBe(0);
}, 600_000);

test('nothing that is core, or that lavapipe or SwiftShader offers, is left untested', () => {
  const bundled = driverOffers().filter(({ name }) => ['lavapipe', 'swiftshader'].includes(name));
  const offeredButUntested = ({ reasons }: ApiReasons) => {
    const isLacked = (feature) => feature in FEATURES && !bundled.some(({ features }) => features.includes(feature));
    const left = reasons.filter(({ feature }) => !isLacked(feature));
    const { items } = apiCoverageOf([], registry, { reasons: left }, bundled);
    return items.filter(({ state }) => state === 'untested').map(({ id }) => id);
  };
  expect(offeredButUntested(apiReasons())).toEqual([]);
  const items = ['VK_SHARING_MODE_CONCURRENT', 'VkImageSwapchainCreateInfoKHR', 'VkPipelineBinaryInfoKHR'];
  const excuse: ApiReasons = { reasons: [{ state: 'untested', reason: 'Why.', feature: 'multiview', items }] };
  expect(offeredButUntested(excuse).sort()).toEqual(items.slice(0, 2));
});

test('handles lead to libraries, views and images, and constants count however they are spelt', () => {
  const uses = usesIn(begin(), bind('reader'), draw, end);
  const ids = [
    CLAMP,
    'VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT',
    'VK_SAMPLE_COUNT_4_BIT',
    'VK_IMAGE_TILING_OPTIMAL',
    'VK_ATTACHMENT_LOAD_OP_CLEAR',
    'vkQueueSubmit',
  ];
  expect(ids.map(uses)).toEqual(ids.map(() => 'read'));
  // The one belongs to an absent attachment, and the other is not chained.
  expect(['VK_ATTACHMENT_LOAD_OP_LOAD', 'VkShaderModuleCreateInfo'].map(uses)).toEqual(['', '']);
});

test('a pass reads locally only if a draw runs a shader that does', () => {
  expect(usesIn(begin(), bind('writer'), draw, end)('vkCmdDraw')).toBe('');
  expect(usesIn(begin(), bind('reader'), bind('writer'), draw, end)('vkCmdDraw')).toBe('');
  expect(usesIn(begin(), bind('writer'), draw, end, begin(), bind('reader'), draw, end)(BIAS)).toBe('');
  expect(usesIn(begin(), bind('writer'), bind('reader'), draw, end)(BIAS)).toBe('');
});

test('a suspended pass goes on, but its maps do not', () => {
  const first = [begin('VK_RENDERING_SUSPENDING_BIT'), locations(1, 0), bind('writer'), draw, end];
  const uses = usesIn(...first, begin('VK_RENDERING_RESUMING_BIT'), bind('reader'), draw, end);
  expect([BIAS, CLAMP].map(uses)).toEqual(['read,remap', 'read']);
});

test('an identity map is no remap, and dynamic state hides what the pipeline holds', () => {
  expect(usesIn(begin(), locations(0, 1), bind('writer'), draw, end)(BIAS)).toBe('');
  const uses = usesIn(bind('writer'), begin(), locations(1, 0), draw, end);
  const ids = [
    BIAS,
    'VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE',
    'VkPipelineRasterizationStateCreateInfo.rasterizerDiscardEnable',
  ];
  expect(ids.map(uses)).toEqual(['remap', 'remap', '']);
});

test('a secondary counts where it is executed, with its last recording', () => {
  const recordings = ['writer', 'reader'].flatMap((id) => [
    command('vkBeginCommandBuffer', {}, 'inner'),
    bind(id, 'inner'),
    command('vkCmdDrawIndirectCountKHR', {}, 'inner'),
  ]);
  const execute = command('vkCmdExecuteCommands', { pCommandBuffers: ['@inner'] });
  const ids = ['vkCmdDrawIndirectCount', 'VK_COMMAND_BUFFER_LEVEL_SECONDARY', BIAS, 'vkCmdDrawIndirectCountKHR'];
  expect(ids.map(usesIn(...recordings, begin(), locations(1, 0), execute, end))).toEqual([
    'read,remap',
    'read,remap',
    '',
    'unlisted',
  ]);
  expect(usesIn(...recordings, begin(), end)('vkCmdDrawIndirectCount')).toBe('');
});

test('a write counts if its set is bound, and an image only if it is attached', () => {
  const write = { dstSet: '@set', pImageInfo: [{ imageView: '@texture_view' }, { imageView: '@view' }] };
  const set = [
    { fn: 'vkAllocateDescriptorSets', id: 'set', args: {} },
    { fn: 'vkUpdateDescriptorSets', args: { pDescriptorWrites: [write] } },
  ];
  const bindSet = command('vkCmdBindDescriptorSets', { pDescriptorSets: ['@set'] });
  const ids = ['vkUpdateDescriptorSets', 'VK_IMAGE_TILING_LINEAR'];
  expect(ids.map(usesIn(...set, begin(), bind('reader'), bindSet, draw, end))).toEqual(['read', '']);
  expect(ids.map(usesIn(...set, begin(), bind('reader'), draw, end))).toEqual(['', '']);
});

test('a reason is stale if its item is covered, unknown, not offered or has another', () => {
  const items = ['vkCmdDraw', 'vkCmdNothing', 'vkCmdDrawClusterHUAWEI', 'vkCmdNextSubpass', 'vkCmdNextSubpass'];
  const reasons: ApiReasons = { reasons: [{ state: 'cannot matter', reason: 'Why.', items }] };
  const found = apiCoverageOf([planOf(begin(), locations(1, 0), bind('reader'), draw, end)], registry, reasons);
  expect(found.stale).toEqual(items.slice(0, 4));
  const stateOf = (id: string) => found.items.find((item) => item.id === id)?.state;
  expect(['vkCmdNextSubpass', 'vkCmdEndRenderPass', 'vkCmdDrawMultiEXT'].map(stateOf)).toEqual([
    'cannot matter',
    'missing',
    'missing',
  ]);
});

test('an item has the evidence of the best plan that uses it', () => {
  const drawn = planOf(begin(), bind('reader'), draw, end);
  const compiled = planOf(begin(), bind('reader'), draw, command('vkCmdBeginCustomResolveEXT'), end);
  compiled.needs.features.add('customResolve');
  const { items } = apiCoverageOf([compiled, drawn], registry, NO_REASONS);
  const evidenceOf = (id: string) => items.find((item) => item.id === id)?.evidence;
  expect(['vkCmdDraw', 'vkCmdBeginCustomResolveEXT', 'vkCmdDrawIndexed'].map(evidenceOf)).toEqual([
    'drawn',
    'only compiled',
    'never run',
  ]);
});

test('invalid cases count for nothing', () => {
  expect([...validPlans(selectCases(['localread.validation.pitfall.*.invalid.*']))]).toEqual([]);
});

test("the registry's conditions are read from left to right, and another file is refused", () => {
  const has = (name: string) => name === 'A';
  expect(['A,B+C', 'A,(B+C)', '(B,A)+A', 'B'].map((condition) => holds(condition, has))).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect(() => parseRegistry('<html/>')).toThrow('no <registry>');
});
