// Describes the render pass object that has one subpass for each stage.
import { stepError } from '../../case/case-error';
import type { Layout } from '../../case/layouts';
import { ACCESSES, STAGES } from '../../case/masks';
import { aspectUseOf, aspectUsesOf } from '../../scenario/aspect-uses';
import { allTargetsOf, declared, drawsOf, type Attachment, type Pass, type Resource } from '../../scenario/scenario';
import type { Struct } from '../../plan/plan';
import { bits, vk } from '../../plan/spelling';
import { resolveModeOf, singleSampledChain } from '../attachments';
import { EVERYTHING, localDependencyFlags, masksOf, type Scopes } from '../barriers';
import { optimalLayout } from '../builder/images';
import type { PlanBuilder } from '../builder/plan-builder';
import { writtenIn, type Stage } from './stages';

const UNUSED: Struct = { attachment: 'VK_ATTACHMENT_UNUSED' };

const BETWEEN_SUBPASSES: Scopes = {
  srcStages: STAGES,
  srcAccess: ACCESSES.filter((access) => access.endsWith('write') && access !== 'memory_write'),
  dstStages: STAGES,
  dstAccess: ACCESSES.filter((access) => !access.startsWith('memory')),
};

/** The attachments, their resolve targets, and the images that are only read. */
export function imagesOf(pass: Pass): Attachment[] {
  const resolved = pass.targets.flatMap(({ resolve }) => resolve?.image ?? []);
  const onlyRead = drawsOf(pass).flatMap(({ reads }) => reads.flatMap(({ image }) => image ?? []));
  return [...allTargetsOf(pass).map(({ image }) => image), ...resolved, ...new Set(onlyRead)];
}

export function usedIn({ color, depthStencil, wiring, resolves }: Stage): Resource[] {
  const attached = [...color, depthStencil].filter((target) => target !== undefined);
  return [
    ...attached.flatMap(({ image, resolve }) => (resolves && resolve ? [image, resolve.image] : [image])),
    ...(wiring
      ? [...wiring.inputs.map(({ image }) => image), ...wiring.draw.storageReads, ...wiring.draw.storageWrites]
      : []),
  ];
}

/** The image's layout in a subpass or, with no stage, before and after the render pass. */
export function layoutIn({ scenario }: PlanBuilder, image: Attachment, stage?: Stage): Layout {
  const isResolvedTo = stage?.resolves && writtenIn(stage).some(({ resolve }) => resolve?.image === image);
  if (scenario.build.localReadLayoutInSubpasses && !isResolvedTo) return 'rendering_local_read';
  if (!stage?.wiring?.inputs.some((input) => input.image === image)) return optimalLayout(image);
  if (writtenIn(stage).some((target) => target.image === image)) return 'general';
  return image.format.isColor ? 'shader_read_only_optimal' : 'depth_stencil_read_only_optimal';
}

function attachmentDescription(builder: PlanBuilder, pass: Pass, image: Attachment): Struct {
  const layout = builder.images.layoutName(image, layoutIn(builder, image));
  const target = allTargetsOf(pass).find((candidate) => candidate.image === image);
  const resolved = pass.targets.filter(({ resolve }) => resolve?.image === image).flatMap(aspectUsesOf);
  // An aspect that is neither attached nor resolved to keeps its contents.
  const [first, last = first] = image.format.aspects.map(({ aspect }) => {
    const isOverwritten = resolved.some(({ format, resolve }) => resolve && format.aspect === aspect);
    return aspectUseOf(target, aspect) ?? { load: isOverwritten ? 'dont_care' : 'load', store: 'store' };
  });
  return {
    format: vk('FORMAT', image.format.name),
    samples: declared(image).samples,
    loadOp: vk('ATTACHMENT_LOAD_OP', first.load),
    storeOp: vk('ATTACHMENT_STORE_OP', first.store),
    stencilLoadOp: vk('ATTACHMENT_LOAD_OP', last.load),
    stencilStoreOp: vk('ATTACHMENT_STORE_OP', last.store),
    initialLayout: layout,
    finalLayout: layout,
  };
}

function inputReferences({ wiring }: Stage, referTo: (image: Attachment) => Struct): Struct[] {
  if (!wiring) return [];
  const references: Struct[] = [];
  for (const { index, image, ordinal } of wiring.inputs) {
    const sharers = wiring.inputs.filter((input) => input.index === index);
    if (index === undefined || sharers.some((input) => input.image !== image)) {
      const remedy = 'Give the input an index of its own, or render the pass dynamically.';
      throw stepError(wiring.draw, `A subpass has one image for each input index. ${remedy}`, 'reads', ordinal);
    }
    const aspects = sharers.map(({ format }) => format.aspect);
    references[index] = { ...referTo(image), aspectMask: bits('IMAGE_ASPECT', aspects) };
  }
  return Array.from(references, (reference) => reference ?? UNUSED);
}

/** A single-sample image that is rendered with more samples needs modes in every subpass, and no attachment. */
function depthStencilResolve(
  { depthStencil: target, resolves }: Stage,
  referTo: (image: Attachment) => Struct,
): Struct[] {
  const type = 'VkSubpassDescriptionDepthStencilResolve';
  if (target?.image.singleSampled) {
    const mode = 'VK_RESOLVE_MODE_SAMPLE_ZERO_BIT';
    return [{ type, depthResolveMode: mode, stencilResolveMode: mode }];
  }
  if (!resolves || !target?.resolve) return [];
  const depthResolveMode = resolveModeOf(aspectUseOf(target, 'depth'));
  const stencilResolveMode = resolveModeOf(aspectUseOf(target, 'stencil'));
  return [
    { type, depthResolveMode, stencilResolveMode, pDepthStencilResolveAttachment: referTo(target.resolve.image) },
  ];
}

function customResolveFlag(pass: Pass, { wiring }: Stage): string | false | undefined {
  if (!wiring?.draw.resolves)
    return pass.fragmentRegion && wiring?.inputs.some(({ target }) => target) && 'fragment_region_ext';
  if (drawsOf(pass).some(({ resolves, at }) => resolves && at < wiring.draw.at))
    throw stepError(wiring.draw, 'A render pass resolves in its last subpass alone (VUID 04909). Resolve in one draw.');
  return 'custom_resolve_ext';
}

function subpassDescription(builder: PlanBuilder, pass: Pass, stage: Stage): Struct {
  const images = imagesOf(pass);
  const referTo = (image: Attachment | undefined): Struct =>
    image
      ? { attachment: images.indexOf(image), layout: builder.images.layoutName(image, layoutIn(builder, image, stage)) }
      : UNUSED;
  const { color, depthStencil, resolves } = stage;
  const chain = [...depthStencilResolve(stage, referTo), ...singleSampledChain(pass.targets)];
  const ordered = stage.wiring?.draw.ordered?.map((aspect) => `rasterization_order_attachment_${aspect}_access_ext`);
  const used = usedIn(stage);
  return {
    pNext: chain.length > 0 ? chain : undefined,
    flags: bits('SUBPASS_DESCRIPTION', [...(ordered ?? []), customResolveFlag(pass, stage)]),
    viewMask: pass.viewMask,
    pInputAttachments: inputReferences(stage, referTo),
    pColorAttachments: color.map((target) => referTo(target?.image)),
    pResolveAttachments: resolves ? color.map((target) => referTo(target?.resolve?.image)) : undefined,
    pDepthStencilAttachment: depthStencil && referTo(depthStencil.image),
    pPreserveAttachments: [...images.keys()].filter((place) => !used.includes(images[place])),
  };
}

/** Drops each dependency that a chain of others implies. The layer would repeat a layout transition for it. */
function withoutShortcuts(edges: Struct[]): Struct[] {
  const inner = edges.filter(({ srcSubpass, dstSubpass }) => [srcSubpass, dstSubpass].every(Number.isInteger));
  const sourcesOf = (subpass: unknown): unknown[] =>
    inner.filter(({ dstSubpass }) => dstSubpass === subpass).map(({ srcSubpass }) => srcSubpass);
  const known = new Map<unknown, Set<unknown>>();
  const ancestorsOf = (subpass: unknown): Set<unknown> => {
    const found =
      known.get(subpass) ?? new Set(sourcesOf(subpass).flatMap((source) => [source, ...ancestorsOf(source)]));
    known.set(subpass, found);
    return found;
  };
  return edges.filter(
    ({ srcSubpass, dstSubpass }) => !sourcesOf(dstSubpass).some((source) => ancestorsOf(source).has(srcSubpass)),
  );
}

/** Only the dependencies that the flow of data calls for, so that fans and diamonds keep their shape. */
function dependencies(pass: Pass, stages: Stage[]): Struct[] {
  const edges = new Map<string, Struct>();
  const connect = (srcSubpass: number | string, dstSubpass: number | string): void => {
    const isInner = typeof srcSubpass === 'number' && typeof dstSubpass === 'number';
    const scopes = isInner
      ? { ...masksOf(BETWEEN_SUBPASSES, 1), dependencyFlags: localDependencyFlags(pass) }
      : masksOf(EVERYTHING, 1);
    edges.set(`${srcSubpass} ${dstSubpass}`, { srcSubpass, dstSubpass, ...scopes });
  };
  for (const resource of new Set(stages.flatMap(usedIn))) {
    const users = [...stages.keys()].filter((subpass) => usedIn(stages[subpass]).includes(resource));
    const onlyReads = (subpass: number): boolean => {
      const { color, depthStencil, wiring } = stages[subpass];
      const isAttached = [...color, depthStencil].some((target) => target?.image === resource);
      return !isAttached && !!wiring?.inputs.some(({ image }) => image === resource);
    };
    let writer = users[0];
    let readers: number[] = [];
    connect('VK_SUBPASS_EXTERNAL', writer);
    for (const user of users.slice(1)) {
      // The last user also stores the attachment and changes its layout, which every reader must precede.
      const isPlainRead = onlyReads(user) && user !== users[users.length - 1];
      // The first reader changes the layout, so the other readers follow it rather than the writer.
      for (const earlier of isPlainRead ? [readers[0] ?? writer] : [writer, ...readers]) connect(earlier, user);
      if (isPlainRead) readers.push(user);
      else [writer, readers] = [user, []];
    }
    connect(writer, 'VK_SUBPASS_EXTERNAL');
  }
  return withoutShortcuts([...edges.values()]);
}

export function renderPassFor(builder: PlanBuilder, pass: Pass, stages: Stage[]): string {
  const pCreateInfo = {
    pAttachments: imagesOf(pass).map((image) => attachmentDescription(builder, pass, image)),
    pSubpasses: stages.map((stage) => subpassDescription(builder, pass, stage)),
    pDependencies: dependencies(pass, stages),
  };
  return builder.objects.shared('render_pass', 'vkCreateRenderPass2', { pCreateInfo });
}
