// The pieces that describe attachments, for every route.
import type { Layout } from '../case/layouts';
import {
  resolveTargetOf,
  type Attachment,
  type Clear,
  type Draw,
  type Pass,
  type Resource,
  type Target,
} from '../scenario/scenario';
import type { Aspect } from '../formats/format';
import { aspectUseOf, usualResolveMode, type AspectUse } from '../scenario/aspect-uses';
import type { Struct } from '../plan/plan';
import { bits, rect2D, vk } from '../plan/spelling';
import { resolveLayoutOf } from './builder/images';
import type { PlanBuilder } from './builder/plan-builder';

/** Older versions of the specification ask for a layout with every resolve mode, even if there is no resolve view. */
const NO_VIEW_LAYOUT = 'VK_IMAGE_LAYOUT_GENERAL';
const FEEDBACK_FLAGS = {
  type: 'VkRenderingAttachmentFlagsInfoKHR',
  flags: 'VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR',
};

export function clearValueOf({ format }: Attachment, value: number[]): Struct {
  if (!format.isColor) return { depthStencil: { depth: value[0], stencil: value[1] } };
  return { color: { [`${format.aspects[0].shaderType}32`]: value } };
}

export function resolveModeOf(use: AspectUse | undefined): string | 0 {
  return bits('RESOLVE_MODE', [use?.resolve?.mode]);
}

/** The chain of a pass or subpass that renders to single-sample images with more samples. */
export function singleSampledChain(targets: (Target | undefined)[]): Struct[] {
  const image = targets.find((target) => target?.image.singleSampled)?.image;
  const type = 'VkMultisampledRenderToSingleSampledInfoEXT';
  return image ? [{ type, multisampledRenderToSingleSampledEnable: true, rasterizationSamples: image.samples }] : [];
}

/** A pass, or the part of one that a route renders on its own. */
export type PassSetup = Pick<Pass, 'color' | 'depthStencil' | 'area' | 'viewMask' | 'feedbackOnly' | 'resolving'>;

export function layerCountOf({ scenario }: PlanBuilder, { viewMask }: PassSetup): number {
  return viewMask === 0 ? scenario.layers : 1;
}

function renderingAttachment(
  builder: PlanBuilder,
  setup: PassSetup,
  target: Target | undefined,
  aspect: Aspect,
): Struct {
  const use = aspectUseOf(target, aspect);
  if (!target || !use) return { imageView: null };
  const { images } = builder;
  const { image } = target;
  const custom = resolveTargetOf(setup, target);
  const isCustom = !!aspectUseOf(custom, aspect);
  const resolve = isCustom ? custom : use.resolve && target.resolve;
  // Older versions of the specification ask for the implicit resolve's mode even if nothing is stored (VUID 12256).
  const mode = image.singleSampled ? usualResolveMode(image.format) : isCustom ? 'custom_ext' : use.resolve?.mode;
  const isFeedback = setup.feedbackOnly?.includes(image.name);
  // The flag needs this usage even if no draw reads the image (VUID 11754).
  if (isFeedback) images.use(image, 'input_attachment');
  return {
    pNext: isFeedback ? [FEEDBACK_FLAGS] : undefined,
    imageView: images.viewOf(image),
    imageLayout: images.layoutName(image, target.layout),
    resolveMode: mode && bits('RESOLVE_MODE', [mode]),
    resolveImageView: resolve && images.viewOf(resolve.image),
    resolveImageLayout: resolve ? images.layoutName(resolve.image, resolveLayoutOf(resolve)) : mode && NO_VIEW_LAYOUT,
    loadOp: vk('ATTACHMENT_LOAD_OP', use.load),
    storeOp: vk('ATTACHMENT_STORE_OP', use.store),
    clearValue: clearValueOf(image, target.clearValue),
  };
}

function attachedAspect({ depthStencil }: PassSetup, aspect: 'depth' | 'stencil'): Target | undefined {
  return aspectUseOf(depthStencil, aspect) && depthStencil;
}

export function beginRendering(builder: PlanBuilder, setup: PassSetup, flags: string | 0 = 0): void {
  const [depth, stencil] = [attachedAspect(setup, 'depth'), attachedAspect(setup, 'stencil')];
  const chain = singleSampledChain([...setup.color, setup.depthStencil]);
  const pRenderingInfo = {
    pNext: chain.length > 0 ? chain : undefined,
    flags,
    renderArea: rect2D(setup.area),
    layerCount: layerCountOf(builder, setup),
    viewMask: setup.viewMask,
    pColorAttachments: setup.color.map((target) => renderingAttachment(builder, setup, target, 'color')),
    pDepthAttachment: depth && renderingAttachment(builder, setup, depth, 'depth'),
    pStencilAttachment: stencil && renderingAttachment(builder, setup, stencil, 'stencil'),
  };
  builder.recorder.command('vkCmdBeginRendering', { pRenderingInfo });
}

/** The members that a pipeline and a secondary both give about their pass. */
export function formatsOf(setup: PassSetup, leftOut: string[] = []): Struct {
  const formatOf = (target: Target | undefined): string =>
    vk('FORMAT', target && !leftOut.includes(target.image.name) ? target.image.format.name : 'undefined');
  return {
    viewMask: setup.viewMask,
    pColorAttachmentFormats: setup.color.map(formatOf),
    depthAttachmentFormat: formatOf(attachedAspect(setup, 'depth')),
    stencilAttachmentFormat: formatOf(attachedAspect(setup, 'stencil')),
  };
}

export function recordClear(builder: PlanBuilder, setup: PassSetup, clear: Clear, colorAttachment: number): void {
  const aspectMask = bits(
    'IMAGE_ASPECT',
    clear.aspects.map(({ aspect }) => aspect),
  );
  builder.recorder.command('vkCmdClearAttachments', {
    pAttachments: [
      {
        aspectMask,
        colorAttachment: Math.max(colorAttachment, 0),
        clearValue: clearValueOf(clear.target.image, clear.value),
      },
    ],
    pRects: [{ rect: rect2D(clear.rect), layerCount: layerCountOf(builder, setup) }],
  });
}

export function layoutsOfTargets(targets: Target[]): [Resource, Layout][] {
  return targets.flatMap(({ image, layout, resolve }): [Resource, Layout][] =>
    resolve
      ? [
          [image, layout],
          [resolve.image, resolveLayoutOf(resolve)],
        ]
      : [[image, layout]],
  );
}

export function layoutsOfResolveTargets({ resolving }: Pass): [Resource, Layout][] {
  return resolving?.targets.map((target): [Resource, Layout] => [target.image, resolveLayoutOf(target)]) ?? [];
}

/** What every pipeline of a pass with a custom resolve chains. */
export function customResolveInfo({ resolving }: Pass, { resolves = false }: Draw): Struct | undefined {
  if (!resolving) return undefined;
  const { pColorAttachmentFormats, depthAttachmentFormat, stencilAttachmentFormat } = formatsOf(resolving);
  const formats = { pColorAttachmentFormats, depthAttachmentFormat, stencilAttachmentFormat };
  return { type: 'VkCustomResolveCreateInfoEXT', customResolve: resolves, ...formats };
}

/** The images that a draw uses and that are not attached, with their layouts. */
export function layoutsBesideTargets({ reads, textures, storageReads, storageWrites }: Draw): [Resource, Layout][] {
  return [
    ...reads.flatMap(({ image }): [Resource, Layout][] => (image ? [[image, image.layout]] : [])),
    ...textures.map((image): [Resource, Layout] => [image, 'shader_read_only_optimal']),
    ...[...storageReads, ...storageWrites]
      .filter(({ kind }) => kind === 'image')
      .map((image): [Resource, Layout] => [image, 'general']),
  ];
}
