import { runInChild } from './testing/in-child';
import { command, create, drawPlan, fill, planOf, renderPlan } from './testing/plans';

const wordsOf = (execution) => [...new Uint32Array(Uint8Array.from(execution.readbacks.result).buffer)];
const idsOf = (execution) => execution.messages.map((message) => message.id);
const four = (value) => [value, value, value, value];

describe.each(['lavapipe', 'swiftshader'])('on %s', (driver) => {
  async function run(...plans) {
    const { executions, teardown } = await runInChild({ driver }, plans);
    expect(teardown).toEqual([]);
    return executions;
  }

  test('capabilities describe the device', async () => {
    const { capabilities, rgba8 } = await runInChild({ driver, device: '0' }, []);
    expect(capabilities.identity).toMatchObject({ type: 'cpu', driverInfo: expect.stringMatching(/\d+\.\d+/) });
    expect(capabilities.extensions).toContain('VK_KHR_dynamic_rendering_local_read');
    expect(capabilities.features.VkPhysicalDeviceFeatures).toContain('independentBlend');
    expect(capabilities.features.VkPhysicalDeviceVulkan13Features).toContain('dynamicRendering');
    expect(capabilities.features).not.toHaveProperty('VkPhysicalDeviceMaintenance10FeaturesKHR');
    expect(capabilities.limits.maxColorAttachments).toBe(8);
    expect(capabilities.limits.minTexelOffset).toBeLessThan(0);
    expect(capabilities.limits.supportedDepthResolveModes & 1).toBe(1);
    expect(rgba8.features & 0x80).toBe(0x80);
    expect(rgba8.supported).toEqual(['plain', 'fourSamples', ...(driver === 'swiftshader' ? [] : ['linear'])]);
  });

  test('a clear and a draw are read back', async () => {
    const [cleared, drawn] = await run(renderPlan(0xfedcba98), drawPlan('pipeline', 42));
    expect(cleared).toMatchObject({ outcome: 'completed', messages: [] });
    expect(wordsOf(cleared)).toEqual(four(0xfedcba98));
    expect(drawn).toMatchObject({ outcome: 'completed', messages: [] });
    expect(wordsOf(drawn)).toEqual(four(42));
  });

  test('an invalid call is withheld, ends its plan, and leaves the next alone', async () => {
    // A draw with no pipeline crashes a driver that sees it.
    const plan = renderPlan(1, [], [command('vkCmdDraw', { vertexCount: 3, instanceCount: 1 }), fill(1, 3)]);
    const [stopped, next] = await run(plan, renderPlan(2));
    const call = plan.calls.findIndex(({ fn }) => fn === 'vkCmdDraw');
    expect(stopped).toEqual({
      outcome: 'stopped',
      messages: [{ severity: 'error', id: 'VUID-vkCmdDraw-None-08606', text: expect.any(String), call }],
      readbacks: {},
    });
    expect(next.messages).toEqual([]);
    expect(wordsOf(next)).toEqual(four(2));
  });

  test('a hazard stops a plan, unless it may pass through', async () => {
    const hazard = 'SYNC-HAZARD-WRITE-AFTER-WRITE';
    const commands = [fill(1), fill(2, 8)];
    const [stopped, passed] = await run(planOf([], commands), planOf([], commands, { passThrough: [hazard] }));
    expect([stopped.outcome, idsOf(stopped)]).toEqual(['stopped', [hazard]]);
    expect([passed.outcome, idsOf(passed)]).toEqual(['completed', [hazard]]);
    expect(wordsOf(passed)).toEqual([2, 2, 1, 1]);
  });

  test('every plan that asks for an invalid device hears of it', async () => {
    const plan = planOf([], []);
    plan.device.features.VkPhysicalDeviceVulkan11Features = ['variablePointers'];
    for (const execution of await run(plan, plan)) {
      expect(execution.outcome).toBe('stopped');
      expect(idsOf(execution)).toEqual([expect.stringContaining('variablePointers')]);
      expect(execution.messages[0]).not.toHaveProperty('call');
    }
  });

  test('a shared object serves later plans', async () => {
    const executions = await run(drawPlan('first', 1), drawPlan('first', 2), drawPlan('second', 2));
    expect(executions.map(wordsOf)).toEqual([four(1), four(1), four(2)]);
  });

  test('a shared object is made again if it raised a message', async () => {
    const plan = planOf([create('Buffer', 'useless', { size: 4 }, { shared: true })], []);
    const [first] = await run(plan);
    const tolerant = { ...plan, passThrough: idsOf(first) };
    const executions = await run(tolerant, tolerant, plan);
    expect(executions.map(({ outcome }) => outcome)).toEqual(['completed', 'completed', 'stopped']);
    expect(idsOf(executions[1])).toEqual(idsOf(executions[0]));
  });

  test('shared objects past the budget are dropped, oldest first', async () => {
    const large = { size: 100 << 20, usage: 'VK_BUFFER_USAGE_TRANSFER_DST_BIT' };
    const hog = (id) => planOf([create('Buffer', id, large, { shared: true })], []);
    const executions = await run(drawPlan('pipeline', 1), hog('a'), hog('b'), drawPlan('pipeline', 2));
    expect(executions.flatMap(idsOf)).toEqual([]);
    expect(wordsOf(executions[3])).toEqual(four(2));
  });

  test('a shared image never shows a plan what the last one drew', async () => {
    const sharing = (plan, keeps) => ({
      ...plan,
      calls: plan.calls
        .filter(({ fn }) => keeps(fn))
        .map((call) => (call.id === 'image' ? { ...call, shared: true, keptAs: 'canvas', memory: 'device' } : call)),
    });
    const drawing = sharing(renderPlan(7), () => true);
    const idle = sharing(renderPlan(7), (fn) => !fn.endsWith('Rendering'));
    expect((await run(drawing, idle)).map(wordsOf)).toEqual([four(7), four(0)]);
  });

  test('a shared host buffer starts each plan with its upload', async () => {
    const buffer = { size: 16, usage: 'VK_BUFFER_USAGE_TRANSFER_SRC_BIT' };
    const copying = (...words) =>
      planOf(
        [create('Buffer', 'source', buffer, { shared: true, memory: 'host', upload: 'words' })],
        [command('vkCmdCopyBuffer', { srcBuffer: '@source', dstBuffer: '@result', pRegions: { size: 16 } })],
        { blobs: { words: new Uint8Array(Uint32Array.from(words).buffer) } },
      );
    expect((await run(copying(1, 2, 3, 4), copying(5))).map(wordsOf)).toEqual([
      [1, 2, 3, 4],
      [5, 0, 0, 0],
    ]);
  });

  test('an expendable upload arrives, and is gone for any later call', async () => {
    const buffer = { size: 16, usage: 'VK_BUFFER_USAGE_TRANSFER_SRC_BIT' };
    const planWith = (call) =>
      planOf([create('Buffer', 'source', buffer, { memory: 'host', upload: 'words' })], [call], {
        blobs: { words: new Uint8Array(Uint32Array.of(1, 2, 3, 4).buffer) },
        expendable: 'words',
      });
    const [copied, updated] = await run(
      planWith(command('vkCmdCopyBuffer', { srcBuffer: '@source', dstBuffer: '@result', pRegions: { size: 16 } })),
      planWith(command('vkCmdUpdateBuffer', { dstBuffer: '@result', pData: '#words' })),
    );
    expect(wordsOf(copied)).toEqual([1, 2, 3, 4]);
    expect(updated).toContain('unknown blob "words"');
  });
});

test('a device outlives one pipeline that the driver will not make, but not two in a row', async () => {
  const drawing = (id, value, flags = 0) => {
    const plan = drawPlan(id, value);
    plan.device.features.VkPhysicalDeviceVulkan13Features.push('pipelineCreationCacheControl');
    plan.calls.find((call) => call.id === id).args.pCreateInfos[0].flags = flags;
    return plan;
  };
  const refused = drawing('refused', 0, 'VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT');
  const plans = [drawing('kept', 1), refused, drawing('kept', 2), refused, refused, drawing('kept', 3)];
  const { executions, teardown } = await runInChild({ driver: 'lavapipe' }, plans);
  const seen = executions.map((execution) => (execution.outcome === 'failed' ? 'failed' : wordsOf(execution)[0]));
  expect(seen).toEqual([1, 'failed', 1, 'failed', 'failed', 3]);
  expect(teardown).toEqual([]);
});

test('a call that comes again takes the objects and blobs of its own plan', async () => {
  const buffer = { size: 16, usage: 'VK_BUFFER_USAGE_TRANSFER_DST_BIT' };
  const update = command('vkCmdUpdateBuffer', { dstBuffer: '@result', pData: '#words' });
  const updating = (objects, ...words) =>
    planOf(objects, [update], { blobs: { words: new Uint8Array(Uint32Array.from(words).buffer) } });
  const filling = (id) =>
    planOf([create('Buffer', id, buffer)], [command('vkCmdFillBuffer', { dstBuffer: '@a', size: 4 })]);
  const plans = [updating([], 1, 2), updating([create('Buffer', 'a', buffer)], 3), filling('a'), filling('b')];
  const { executions } = await runInChild({ driver: 'lavapipe' }, plans);
  expect(executions.slice(0, 2).map(wordsOf)).toEqual([
    [1, 2, 0, 0],
    [3, 0, 0, 0],
  ]);
  expect(executions[2]).toMatchObject({ outcome: 'completed', messages: [] });
  expect(JSON.stringify(executions[3])).toContain('dstBuffer: unknown id');
});

test('a malformed plan is an error that names the mistake', async () => {
  const recording = (fn, args) => planOf([], [command(fn, args)]);
  const mapping = (pLocationInfo) => recording('vkCmdSetRenderingAttachmentLocationsKHR', { pLocationInfo });
  const mistakes = [
    [recording('vkCmdDrow'), 'call 3 (vkCmdDrow): unknown command "vkCmdDrow"'],
    [recording('vkCmdDraw', { vertices: 3 }), 'vkCmdDraw has no member "vertices"'],
    [recording('vkCmdDraw', { vertexCount: 1.5 }), 'vertexCount: expected uint32_t, got 1.5'],
    [recording('vkCmdDraw', { vertexCount: 2 ** 32 }), 'vertexCount: expected uint32_t, got 4294967296'],
    [recording('vkCmdDraw', { commandBuffer: null }), 'commandBuffer is missing'],
    [recording('vkCmdBindPipeline', { pipeline: '@absent' }), 'pipeline: unknown id "absent"'],
    [recording('vkCmdBindPipeline', { pipeline: '@result' }), '"result" is a VkBuffer, not a VkPipeline'],
    [recording('vkCmdSetBlendConstants', { blendConstants: [1, 2, 3, 4, 5] }), 'expected at most 4 of float'],
    [mapping({ pColorAttachmentLocations: ['VK_UNUSED'] }), 'unknown constant "VK_UNUSED"'],
    [mapping({ colorAttachmentCount: 2, pColorAttachmentLocations: [0] }), 'length 1, but colorAttachmentCount is 2'],
    [mapping({ pNext: [{ type: 'VkNothing' }] }), 'pNext: unknown structure "VkNothing"'],
    [planOf([create('ShaderModule', 'shader', { pCode: '#absent' })], []), 'unknown blob "absent"'],
    [planOf([create('Event', 'result', {})], []), 'the id "result" is taken'],
    [
      planOf([{ fn: 'vkCreateComputePipelines', id: 'two', args: { pCreateInfos: [{}, {}] } }], []),
      'one object, not 2',
    ],
    [planOf([], [], { readbacks: ['commands'] }), 'the readback "commands" is not a host buffer'],
    [planOf([], [], { formatVersion: 2 }), 'formatVersion 2 needs another version'],
  ];
  const plans = [...mistakes.map(([plan]) => plan), renderPlan(7)];
  const { executions, teardown } = await runInChild({ driver: 'swiftshader' }, plans);
  expect(wordsOf(executions.pop())).toEqual(four(7));
  expect(executions).toEqual(mistakes.map(([, text]) => expect.stringContaining(text)));
  expect(teardown).toEqual([]);
});

test.each([
  [{ device: 'no such device' }, {}, /no device matches "no such device"[^]*0: SwiftShader/],
  [{}, { VK_LAYER_PATH: __dirname }, /cannot find the layer VK_LAYER_KHRONOS_validation/],
  [{}, { LOCALREAD_LAYERS_BELOW: 'VK_LAYER_absent' }, /cannot find the layer VK_LAYER_absent/],
  [{}, { VK_DRIVER_FILES: `${__dirname}/absent.json` }, /no working Vulkan driver/],
])('what is missing is named: %j %j', async (choice, env, message) => {
  await expect(runInChild({ driver: 'swiftshader', ...choice }, [], env)).rejects.toThrow(message);
});
