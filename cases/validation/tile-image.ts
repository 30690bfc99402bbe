// Mistakes with VK_EXT_shader_tile_image.
import { COLOR_RANGE, inPipeline, layout, LAST_PIPELINE, setIn } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';
import { ASPECT, READING, withFields, withoutLocalRead, withSteps, PLAIN_DRAW } from './support/twins';

const PIPELINE = 'VUID-VkGraphicsPipelineCreateInfo';

const onTiles = (twin: Twin): Twin => ({ ...twin, routes: ['tile_image'], golden: 'model' });

/** A barrier and a non-coherent read, on a device that has tile images alone. */
const WITH_BARRIER = onTiles(
  withoutLocalRead(withSteps(READING, PLAIN_DRAW, { op: 'draw', writes: [0] }, { op: 'barrier' })),
);
const UNUSED = { attachment: 'VK_ATTACHMENT_UNUSED' };
const RENDER_PASS = {
  fn: 'vkCreateRenderPass',
  id: 'render_pass',
  args: { pCreateInfo: { pSubpasses: [{ pColorAttachments: [UNUSED, UNUSED] }] } },
};
const THE_BARRIER = { call: 'vkCmdPipelineBarrier2', step: PLAIN_DRAW + 1 };

export const tileImage = pairs('tile_image', function* (): Generator<Pair> {
  const readers = { Color: READING, Depth: ASPECT.depth, Stencil: ASPECT.stencil };
  for (const [aspect, twin] of Object.entries(readers) as [keyof typeof readers, Twin][]) {
    const feature = `shaderTileImage${aspect}ReadAccess` as const;
    yield {
      name: `${aspect.toLowerCase()}_feature_off`,
      rule: 'TILE-2',
      mistake: `A shader reads a tile image, with ${feature} off.`,
      twin: onTiles(twin),
      device: { without: [feature] },
      expect: ['VUID-VkShaderModuleCreateInfo-pCode-08740'],
    };
  }
  for (const [aspect, writes, vuid] of [
    ['depth', { depthTestEnable: true, depthWriteEnable: true }, '08711'],
    ['stencil', { stencilTestEnable: true, front: { writeMask: 1 }, back: { writeMask: 1 } }, '08712'],
  ] as const) {
    yield {
      name: `early_${aspect}_write`,
      rule: 'TILE-2',
      mistake: `A shader with early tests reads the ${aspect} that its draw writes.`,
      twin: onTiles({ ...ASPECT[aspect], build: { fragmentControl: 'early_tests' } }),
      calls: inPipeline({ pDepthStencilState: writes }),
      expect: [`${PIPELINE}-pStages-${vuid}`],
    };
  }
  yield {
    name: 'in_a_subpass',
    rule: 'TILE-2',
    mistake: 'A pipeline for a render pass object reads a tile image.',
    twin: onTiles(READING),
    calls: [{ ...LAST_PIPELINE, insert: [RENDER_PASS] }, ...inPipeline({ renderPass: '@render_pass', pNext: [] })],
    expect: [`${PIPELINE}-renderPass-08710`],
  };
  yield {
    name: 'partial_sample_shading',
    rule: 'TILE-2',
    mistake: 'A pipeline that reads a tile image shades only some of its samples.',
    twin: onTiles({
      ...withFields(READING, PLAIN_DRAW, { perSample: true }),
      attachments: { a: { samples: 4 }, b: { samples: 4 } },
    }),
    calls: inPipeline({ 'pMultisampleState.sampleShadingEnable': true, 'pMultisampleState.minSampleShading': 0.5 }),
    expect: ['VUID-RuntimeSpirv-minSampleShading-08732'],
  };
  const general = layout('general');
  yield {
    name: 'image_barrier',
    rule: 'TILE-2',
    mistake: 'A pass holds an image barrier, on a device with tile images but no local read.',
    twin: WITH_BARRIER,
    calls: setIn(THE_BARRIER, 'pDependencyInfo', {
      pImageMemoryBarriers: [
        { image: '@image_a', oldLayout: general, newLayout: general, subresourceRange: COLOR_RANGE },
      ],
    }),
    expect: ['VUID-vkCmdPipelineBarrier2-None-09554'],
  };
  yield {
    name: 'input_access',
    rule: 'TILE-2',
    mistake: 'A barrier covers input reads, on a device with tile images but no local read.',
    twin: WITH_BARRIER,
    calls: setIn(THE_BARRIER, 'pDependencyInfo.pMemoryBarriers.0', {
      dstAccessMask: 'VK_ACCESS_2_INPUT_ATTACHMENT_READ_BIT',
    }),
    expect: ['VUID-vkCmdPipelineBarrier2-None-09586'],
    culprit: THE_BARRIER,
    missed: { reason: 'fixed in 156: it has no such check' },
  };
  yield {
    name: 'not_by_region',
    rule: 'TILE-2',
    mistake: 'The barrier before a non-coherent read is not by region.',
    twin: WITH_BARRIER,
    calls: setIn(THE_BARRIER, 'pDependencyInfo', { dependencyFlags: 0 }),
    expect: ['VUID-vkCmdPipelineBarrier2-dependencyFlags-07891'],
  };
});
