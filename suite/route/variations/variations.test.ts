import { BARRIER, caseOf, draw, pass, ROTATION } from '../../case/testing/cases';
import { jobsOf } from '../../catalogue/job';
import { prepare } from '../../worker/prepare';

const callsOf = (steps, build, more = {}) => prepare(jobsOf(caseOf(steps, { build, ...more }))[0]).draft.calls;
const named = (calls, name) => calls.filter(({ fn }) => fn === name);
const pipelinesIn = (calls) => named(calls, 'vkCreateGraphicsPipelines').map(({ args }) => args.pCreateInfos[0]);
const chained = (info, type) => info.pNext.find((link) => link.type === type);

test('an object that a variation alters is not kept under the name of the plain one, nor is one that is made from it', () => {
  const keysOf = (build) =>
    named(callsOf(ROTATION, build), 'vkCreateGraphicsPipelines').map(({ id, keptAs }) => keptAs ?? id);
  const keys = [{}, { state: ['depth_bias'] }, { state: ['depth_clamp'] }].flatMap(keysOf);
  expect(new Set(keys).size).toBe(keys.length);
  expect(keysOf({ setLayouts: 'unused_input' }).at(-1)).not.toBe(keysOf({ setLayouts: 'inline_uniform' }).at(-1));
});

test('every object is created before it is named', () => {
  const build = { pipelines: 'libraries', descriptors: 'push_template', stages: 'geometry', draws: 'indirect' };
  const known = new Set(['pool']);
  for (const { id, args } of callsOf(ROTATION, build)) {
    const mentioned = [...JSON.stringify(args).matchAll(/"@([^"]+)"/g)].map(([, name]) => name);
    expect(mentioned.filter((name) => !known.has(name))).toEqual([]);
    known.add(id);
  }
});

test('a variation leaves the next plain plan alone', () => {
  const before = JSON.stringify(callsOf(ROTATION, {}));
  callsOf(ROTATION, { dynamicState: 'all', dynamicBlend: true, state: ['two_viewports', 'logic_op'] });
  expect(JSON.stringify(callsOf(ROTATION, {}))).toBe(before);
});

test('dynamic state lets draws share a pipeline, and is set only when it changes', () => {
  const [masked, whole] = [draw({ writes: [0, 1, 2], mask: { a: 'r' } }), draw({ writes: [0, 1, 2] })];
  const calls = callsOf(pass([masked, masked, whole]), { dynamicBlend: true });
  const counts = [
    'vkCreateGraphicsPipelines',
    'vkCmdBindPipeline',
    'vkCmdSetColorWriteMaskEXT',
    'vkCmdSetColorBlendEnableEXT',
  ];
  expect(counts.map((name) => named(calls, name).length)).toEqual([1, 1, 2, 1]);
  expect(pipelinesIn(calls)[0].pColorBlendState.pAttachments.map(({ colorWriteMask }) => colorWriteMask)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('each library gets the map that it owns, and a formatless one no formats', () => {
  const shaderLibrary = (pipelines) =>
    pipelinesIn(callsOf(ROTATION, { pipelines })).findLast(({ pDepthStencilState }) => pDepthStencilState);
  expect(shaderLibrary('libraries').pNext.map(({ type }) => type)).toContain('VkRenderingInputAttachmentIndexInfo');
  expect(chained(shaderLibrary('libraries'), 'VkRenderingAttachmentLocationInfo')).toBeUndefined();
  expect(chained(shaderLibrary('libraries'), 'VkPipelineRenderingCreateInfo').pColorAttachmentFormats).toHaveLength(3);
  expect(
    chained(shaderLibrary('formatless_libraries'), 'VkPipelineRenderingCreateInfo').pColorAttachmentFormats,
  ).toBeUndefined();
});

test('a decoy pipeline has other locations, and is never the one that draws', () => {
  const calls = callsOf(pass([{ op: 'locations', map: [1, 2, 0] }, draw({ writes: [0] })]), { decoy: 'pipeline' });
  const locations = named(calls, 'vkCmdBindPipeline').map(({ args }) => {
    const [info] = calls.find(({ id }) => `@${id}` === args.pipeline).args.pCreateInfos;
    return chained(info, 'VkRenderingAttachmentLocationInfo').pColorAttachmentLocations;
  });
  expect(locations).toEqual([
    [2, 0, 1],
    [1, 2, 0],
  ]);
});

test('an exported image stays so when its format is made mutable', () => {
  const images = named(callsOf(ROTATION, { imageFormat: 'mutable', imageMemory: 'exported' }), 'vkCreateImage');
  const isExternal = ({ args }) => !!chained(args.pCreateInfo, 'VkExternalMemoryImageCreateInfo');
  expect(images.filter(({ memory }) => memory === 'exported').map(isExternal)).toEqual([true, true, true]);
});

test('a decoy leaves a redraw its own pipeline', () => {
  const calls = callsOf(pass([draw({ writes: [0, 1, 2] })]), { decoy: 'pipeline', redraws: 'outlines' });
  const modes = named(calls, 'vkCmdDraw').map((drawn) => {
    const { args } = named(calls.slice(0, calls.indexOf(drawn)), 'vkCmdBindPipeline').at(-1);
    return calls.find(({ id }) => `@${id}` === args.pipeline).args.pCreateInfos[0].pRasterizationState.polygonMode;
  });
  expect(modes.map((mode) => mode === 'VK_POLYGON_MODE_LINE')).toEqual([false, true]);
});

test('indices that one variation gives a draw do not reach the draws of another', () => {
  const mesh = draw({ writes: [0], mesh: [{ rect: [2, 0, 1, 1] }, { rect: [3, 0, 1, 1] }] });
  const whole = draw({ writes: [1] });
  const calls = callsOf(pass([whole, mesh, whole]), { topology: 'line_strip', draws: 'indexed_16' });
  const [first, second, third] = named(calls, 'vkCmdDrawIndexed').map(
    (drawn) => named(calls.slice(0, calls.indexOf(drawn)), 'vkCmdBindIndexBuffer').at(-1).args.buffer,
  );
  expect([second === first, third === first]).toEqual([false, true]);
});

test.each([
  ['bindFirst', 'vkCmdSetRenderingAttachmentLocationsKHR'],
  ['bindBeforePass', 'vkCmdBeginRendering'],
])('%s binds before %s', (field, later) => {
  const isBoundFirst = (build) => {
    const names = callsOf(ROTATION, build).map(({ fn }) => fn);
    return names.indexOf('vkCmdBindPipeline') < names.indexOf(later);
  };
  expect([isBoundFirst({}), isBoundFirst({ [field]: true })]).toEqual([false, true]);
});

test.each([
  [{ descriptors: 'push' }, pass([draw({ writes: [0] })]), 'build.descriptors: No draw has a descriptor'],
  [
    { descriptors: 'push', setLayouts: 'mutable' },
    ROTATION,
    'build.setLayouts: Such a layout cannot be filled by "push"',
  ],
  [{ descriptors: 'push', setLayouts: 'independent' }, ROTATION, 'build.setLayouts: Such a layout cannot be filled'],
  [{ stages: 'mesh', draws: 'indexed' }, ROTATION, 'build.draws: Mesh tasks have no indices'],
  [{ state: ['depth_bounds'] }, ROTATION, 'build.state: "depth_bounds" would change the picture'],
  [
    { commandBuffers: 'nested' },
    pass([draw({ writes: [0] }), BARRIER]),
    'build.commandBuffers: The case has no secondary',
  ],
])('%j is refused at its field', (build, steps, message) => {
  expect(() => callsOf(steps, build)).toThrow(message);
});
