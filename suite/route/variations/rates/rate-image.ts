// The image behind a shading rate attachment or a density map: how it is made, filled and attached.
import type { Call, Struct } from '../../../plan/plan';
import { bits, handle } from '../../../plan/spelling';
import { listOf } from '../../../plan/structs';
import { EVERYTHING, masksOf } from '../../barriers';
import { infoIn, type PlanEditor } from '../plan-editor';

const IMAGE = 'rates';
const FILLING = 'rates_filling';
const TRANSFER_DST = 'VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL';

export interface RateImage {
  format: string;
  usage: string;
  layout: string;
  flags?: string;
  /** The pixels of the case that one texel stands for, at the least, in each direction. */
  texelSide: number;
  layers: number;
  /** The bytes of the texels, which are used in turn. */
  texels: number[][];
}

function sizeOf({ scenario }: PlanEditor, { texelSide }: RateImage): { width: number; height: number } {
  return { width: Math.ceil(scenario.width / texelSide), height: Math.ceil(scenario.height / texelSide) };
}

function rangeOf(layerCount: number): Struct {
  return { aspectMask: 'VK_IMAGE_ASPECT_COLOR_BIT', levelCount: 1, layerCount };
}

/** Each row and each layer starts with another texel. */
function bytesOf(plan: PlanEditor, image: RateImage): Uint8Array {
  const { width, height } = sizeOf(plan, image);
  const { texels, layers } = image;
  const places = Array.from({ length: width * height * layers }, (_, at) => (at % width) + Math.floor(at / width));
  return Uint8Array.from(places.flatMap((place) => texels[place % texels.length]));
}

/** The host may read a density map while a pass is recorded, so it is filled by a submission before all the rest. */
function filling(plan: PlanEditor, image: RateImage): Call[] {
  const { layout, layers } = image;
  const masks = masksOf({ ...EVERYTHING, dstStages: ['all_commands', 'host'] }, 2);
  const moving = (oldLayout: string | 0, newLayout: string): Struct => ({
    pDependencyInfo: {
      pImageMemoryBarriers: [
        { ...masks, oldLayout, newLayout, image: handle(IMAGE), subresourceRange: rangeOf(layers) },
      ],
    },
  });
  const copy = {
    srcBuffer: plan.buffer('rates_upload', bits('BUFFER_USAGE', ['transfer_src']), bytesOf(plan, image)),
    dstImage: handle(IMAGE),
    dstImageLayout: TRANSFER_DST,
    pRegions: [
      {
        imageSubresource: { aspectMask: 'VK_IMAGE_ASPECT_COLOR_BIT', layerCount: layers },
        imageExtent: { ...sizeOf(plan, image), depth: 1 },
      },
    ],
  };
  const recorded: [fn: string, args: Struct][] = [
    ['vkBeginCommandBuffer', { pBeginInfo: {} }],
    ['vkCmdPipelineBarrier2', moving(0, TRANSFER_DST)],
    ['vkCmdCopyBufferToImage', copy],
    ['vkCmdPipelineBarrier2', moving(TRANSFER_DST, layout)],
    ['vkEndCommandBuffer', {}],
  ];
  const commandBuffer = handle(FILLING);
  const pAllocateInfo = { commandPool: '@pool', level: 'VK_COMMAND_BUFFER_LEVEL_PRIMARY', commandBufferCount: 1 };
  return [
    { fn: 'vkAllocateCommandBuffers', id: FILLING, args: { pAllocateInfo } },
    ...recorded.map(([fn, args]) => ({ fn, args: { commandBuffer, ...args } })),
    { fn: 'vkQueueSubmit', args: { pSubmits: [{ pCommandBuffers: [commandBuffer] }] } },
  ].map((call) => ({ ...call, tag: 'upload' }));
}

export function createRateImage(plan: PlanEditor, image: RateImage): void {
  const pCreateInfo = {
    flags: image.flags,
    imageType: 'VK_IMAGE_TYPE_2D',
    format: image.format,
    extent: { ...sizeOf(plan, image), depth: 1 },
    mipLevels: 1,
    arrayLayers: image.layers,
    samples: 1,
    usage: `${image.usage}|VK_IMAGE_USAGE_TRANSFER_DST_BIT`,
  };
  plan.objects.push({ fn: 'vkCreateImage', id: IMAGE, args: { pCreateInfo }, memory: 'device' });
  plan.commands.unshift(...filling(plan, image));
}

/** A view of its first layers. */
export function rateView(plan: PlanEditor, { format }: RateImage, layers: number, flags?: string): string {
  const viewType = layers > 1 ? 'VK_IMAGE_VIEW_TYPE_2D_ARRAY' : 'VK_IMAGE_VIEW_TYPE_2D';
  const pCreateInfo = { flags, image: handle(IMAGE), viewType, format, subresourceRange: rangeOf(layers) };
  return plan.create('view_rates', 'vkCreateImageView', { pCreateInfo }, {});
}

/** Makes it the last attachment of each render pass object and framebuffer. `attach` gets a reference to it. */
export function addToRenderPasses(
  plan: PlanEditor,
  { format, layout }: RateImage,
  storeOp: string,
  attach: (renderPass: Struct, reference: Struct) => { view: string },
): void {
  for (const call of plan.callsOf('vkCreateRenderPass2')) {
    const renderPass = infoIn(call);
    const attachments = listOf(renderPass.pAttachments);
    const { view } = attach(renderPass, { attachment: attachments.length, layout });
    const loadOp = 'VK_ATTACHMENT_LOAD_OP_LOAD';
    const description = { format, samples: 1, loadOp, storeOp, initialLayout: layout, finalLayout: layout };
    renderPass.pAttachments = [...attachments, description];
    for (const framebuffer of plan.callsOf('vkCreateFramebuffer').map(infoIn)) {
      if (plan.creationOf(framebuffer.renderPass) === call)
        framebuffer.pAttachments = [...listOf<string>(framebuffer.pAttachments), view];
    }
  }
}

export function renderingInfos(plan: PlanEditor): Struct[] {
  return plan.callsOf('vkCmdBeginRendering').map(({ args }) => args.pRenderingInfo as Struct);
}
