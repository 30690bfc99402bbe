// Hand-written plans for the executor's tests.
import type { Call, Plan, Struct } from '../../plan/plan';
import { compileGlsl } from '../../shader/glsl';

const SIZE = 2;

const FORMAT = 'VK_FORMAT_R32_UINT';
const LAYOUT = 'VK_IMAGE_LAYOUT_GENERAL';
const COLOR = 'VK_IMAGE_ASPECT_COLOR_BIT';
const EXTENT = { width: SIZE, height: SIZE };
const RANGE = { aspectMask: COLOR, levelCount: 'VK_REMAINING_MIP_LEVELS', layerCount: 1 };

const VERTEX = `#version 450
void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1); }`;
const FRAGMENT = `#version 450
layout(constant_id = 0) const uint value = 0;
layout(location = 0) out uint color;
void main() { color = value; }`;

export function command(fn: string, args: Struct = {}): Call {
  return { fn, args: { commandBuffer: '@commands', ...args } };
}

export function create(type: string, id: string, pCreateInfo: Struct, rest: Partial<Call> = {}): Call {
  return { fn: `vkCreate${type}`, id, args: { pCreateInfo }, ...rest };
}

/** Creates `objects` and a host buffer called `result`, submits `commands`, and reads the buffer back. */
export function planOf(objects: Call[], commands: Call[], rest: Partial<Plan> = {}): Plan {
  const buffer = { size: 4 * SIZE * SIZE, usage: 'VK_BUFFER_USAGE_TRANSFER_DST_BIT' };
  return {
    formatVersion: 1,
    device: {
      apiVersion: '1.3',
      extensions: ['VK_KHR_dynamic_rendering_local_read'],
      features: {
        VkPhysicalDeviceVulkan13Features: ['dynamicRendering', 'synchronization2'],
        VkPhysicalDeviceDynamicRenderingLocalReadFeatures: ['dynamicRenderingLocalRead'],
      },
    },
    calls: [
      ...objects,
      create('Buffer', 'result', buffer, { memory: 'host' }),
      { fn: 'vkAllocateCommandBuffers', id: 'commands', args: { pAllocateInfo: { commandPool: '@pool' } } },
      command('vkBeginCommandBuffer', { pBeginInfo: {} }),
      ...commands,
      barrier('VK_PIPELINE_STAGE_2_HOST_BIT'),
      command('vkEndCommandBuffer'),
      { fn: 'vkQueueSubmit', args: { pSubmits: { pCommandBuffers: ['@commands'] } } },
    ],
    readbacks: ['result'],
    passThrough: [],
    blobs: {},
    ...rest,
  };
}

export function fill(data: number, size: number | string = 'VK_WHOLE_SIZE'): Call {
  return command('vkCmdFillBuffer', { dstBuffer: '@result', size, data });
}

function barrier(dstStageMask: string, image?: string): Call {
  const masks = {
    srcStageMask: 'VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT',
    srcAccessMask: 'VK_ACCESS_2_MEMORY_WRITE_BIT',
    dstStageMask,
    dstAccessMask: 'VK_ACCESS_2_MEMORY_READ_BIT|VK_ACCESS_2_MEMORY_WRITE_BIT',
  };
  const pDependencyInfo = image
    ? { pImageMemoryBarriers: [{ ...masks, image, newLayout: LAYOUT, subresourceRange: RANGE }] }
    : { pMemoryBarriers: [masks] };
  return command('vkCmdPipelineBarrier2', { pDependencyInfo });
}

/** Clears an image to `clear`, records `commands` in its pass, and reads it back. */
export function renderPlan(clear: number, objects: Call[] = [], commands: Call[] = []): Plan {
  const extent = { ...EXTENT, depth: 1 };
  const usage = 'VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT|VK_IMAGE_USAGE_TRANSFER_SRC_BIT';
  const image = {
    imageType: 'VK_IMAGE_TYPE_2D',
    format: FORMAT,
    extent,
    mipLevels: 1,
    arrayLayers: 1,
    samples: 1,
    usage,
  };
  const view = { image: '@image', viewType: 'VK_IMAGE_VIEW_TYPE_2D', format: FORMAT, subresourceRange: RANGE };
  const attachment = {
    imageView: '@view',
    imageLayout: LAYOUT,
    loadOp: 'VK_ATTACHMENT_LOAD_OP_CLEAR',
    clearValue: { color: { uint32: [clear] } },
  };
  const pRegions = { imageSubresource: { aspectMask: COLOR, layerCount: 1 }, imageExtent: extent };
  return planOf(
    [create('Image', 'image', image, { memory: 'lazy' }), create('ImageView', 'view', view), ...objects],
    [
      barrier('VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT', '@image'),
      command('vkCmdBeginRendering', {
        pRenderingInfo: { renderArea: { extent: EXTENT }, layerCount: 1, pColorAttachments: [attachment] },
      }),
      ...commands,
      command('vkCmdEndRendering'),
      barrier('VK_PIPELINE_STAGE_2_COPY_BIT'),
      command('vkCmdCopyImageToBuffer', { srcImage: '@image', srcImageLayout: LAYOUT, dstBuffer: '@result', pRegions }),
    ],
  );
}

/** Draws `value` with the shared pipeline called `id`. */
export function drawPlan(id: string, value: number): Plan {
  const shared = { shared: true };
  const pSpecializationInfo = { pMapEntries: [{ size: 4 }], pData: [value] };
  const pipeline = {
    pNext: [{ type: 'VkPipelineRenderingCreateInfo', pColorAttachmentFormats: [FORMAT] }],
    pStages: [
      { stage: 'VK_SHADER_STAGE_VERTEX_BIT', module: '@vertex', pName: 'main' },
      { stage: 'VK_SHADER_STAGE_FRAGMENT_BIT', module: '@fragment', pName: 'main', pSpecializationInfo },
    ],
    pVertexInputState: {},
    pInputAssemblyState: { topology: 'VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST' },
    pViewportState: { pViewports: [EXTENT], pScissors: [{ extent: EXTENT }] },
    pRasterizationState: { lineWidth: 1 },
    pMultisampleState: { rasterizationSamples: 1 },
    pColorBlendState: { pAttachments: [{ colorWriteMask: 15 }] },
    layout: '@layout',
  };
  const objects = [
    create('ShaderModule', 'vertex', { pCode: '#vertex' }, shared),
    create('ShaderModule', 'fragment', { pCode: '#fragment' }, shared),
    create('PipelineLayout', 'layout', {}, shared),
    { fn: 'vkCreateGraphicsPipelines', id, args: { pCreateInfos: [pipeline] }, ...shared },
  ];
  const commands = [
    command('vkCmdBindPipeline', { pipeline: `@${id}` }),
    command('vkCmdSetRenderingAttachmentLocationsKHR', { pLocationInfo: { pColorAttachmentLocations: [0] } }),
    command('vkCmdDraw', { vertexCount: 3, instanceCount: 1 }),
  ];
  const blobs = { vertex: compileGlsl(VERTEX, 'vertex', 'test'), fragment: compileGlsl(FRAGMENT, 'fragment', 'test') };
  return { ...renderPlan(0, objects, commands), blobs };
}
