// Describes the render pass object that has one subpass for each stage.
import { stepError } from '../../case/case-error';
import type { Layout } from '../../case/layouts';
import { ACCESSES, STAGES } from '../../case/masks';
import type { Attachment, Pass, Resource, Target } from '../../scenario/scenario';
import type { Struct } from '../../plan/plan';
import { bits, vk } from '../../plan/spelling';
import { resolveModeOf } from '../attachments';
import { EVERYTHING, localDependencyFlags, masksOf, type Scopes } from '../barriers';
import { optimalLayout } from '../images';
import type { Workbench } from '../workbench';
import { writtenIn, type Stage } from './stages';

const UNUSED: Struct = { attachment: 'VK_ATTACHMENT_UNUSED' };

const BETWEEN_SUBPASSES: Scopes = {
  srcStages: STAGES,
  srcAccess: ACCESSES.filter((access) => access.endsWith('write') && access !== 'memory_write'),
  dstStages: STAGES,
  dstAccess: ACCESSES.filter((access) => !access.startsWith('memory')),
};

export function imagesOf({ targets }: Pass): Attachment[] {
  return [...targets.map(({ image }) => image), ...targets.flatMap(({ resolve }) => (resolve ? [resolve.image] : []))];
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
export function layoutIn({ scenario }: Workbench, image: Attachment, stage?: Stage): Layout {
  if (scenario.build.localReadLayoutInSubpasses) return 'rendering_local_read';
  if (!stage?.wiring?.inputs.some((input) => input.image === image)) return optimalLayout(image);
  if (writtenIn(stage).some((target) => target.image === image)) return 'general';
  return image.format.isColor ? 'shader_read_only_optimal' : 'depth_stencil_read_only_optimal';
}

function attachmentDescription(bench: Workbench, image: Attachment, target: Target | undefined): Struct {
  const layout = bench.images.layoutName(image, layoutIn(bench, image));
  const loadOp = vk('ATTACHMENT_LOAD_OP', target?.load ?? 'dont_care');
  const storeOp = vk('ATTACHMENT_STORE_OP', target?.store ?? 'store');
  const format = vk('FORMAT', image.format.name);
  return {
    format,
    samples: image.samples,
    loadOp,
    storeOp,
    stencilLoadOp: loadOp,
    stencilStoreOp: storeOp,
    initialLayout: layout,
    finalLayout: layout,
  };
}

function inputReferences({ wiring }: Stage, referTo: (image: Attachment) => Struct): Struct[] {
  if (!wiring) return [];
  const references: Struct[] = [];
  for (const { index, image, target, ordinal } of wiring.inputs) {
    if (index === undefined || !target) {
      throw stepError(
        wiring.draw,
        'A subpass reads only its own attachments, by index. Drop "subpass" from `routes`.',
        'reads',
        ordinal,
      );
    }
    const aspects = wiring.inputs.filter((input) => input.index === index).map(({ format }) => format.aspect);
    references[index] = { ...referTo(image), aspectMask: bits('IMAGE_ASPECT', aspects) };
  }
  return Array.from(references, (reference) => reference ?? UNUSED);
}

function subpassDescription(bench: Workbench, pass: Pass, stage: Stage): Struct {
  const images = imagesOf(pass);
  const referTo = (image: Attachment | undefined): Struct =>
    image
      ? { attachment: images.indexOf(image), layout: bench.images.layoutName(image, layoutIn(bench, image, stage)) }
      : UNUSED;
  const { color, depthStencil, resolves } = stage;
  const mode = resolves && depthStencil && resolveModeOf(depthStencil);
  const depthStencilResolve = mode && {
    type: 'VkSubpassDescriptionDepthStencilResolve',
    depthResolveMode: mode,
    stencilResolveMode: mode,
    pDepthStencilResolveAttachment: referTo(depthStencil.resolve?.image),
  };
  const ordered = stage.wiring?.draw.ordered?.map((aspect) => `rasterization_order_attachment_${aspect}_access_ext`);
  const used = usedIn(stage);
  return {
    pNext: depthStencilResolve ? [depthStencilResolve] : undefined,
    flags: bits('SUBPASS_DESCRIPTION', ordered ?? []),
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

export function renderPassFor(bench: Workbench, pass: Pass, stages: Stage[]): string {
  const pCreateInfo = {
    pAttachments: imagesOf(pass).map((image, place) => attachmentDescription(bench, image, pass.targets[place])),
    pSubpasses: stages.map((stage) => subpassDescription(bench, pass, stage)),
    pDependencies: dependencies(pass, stages),
  };
  return bench.objects.shared('render_pass', 'vkCreateRenderPass2', { pCreateInfo });
}
