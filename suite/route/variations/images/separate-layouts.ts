// Gives depth and stencil each a layout of its own.
import type { Struct, Value } from '../../../plan/plan';
import { bits, handle, vk } from '../../../plan/spelling';
import { chain, listOf } from '../../../plan/structs';
import { aspectUseOf } from '../../../scenario/aspect-uses';
import { passesOf, writesStencil, type Pass } from '../../../scenario/scenario';
import { infoIn, type PlanEditor } from '../plan-editor';
import { variation, type Variation } from '../variation';
import { changeImages, hasBarrierInPass, structsIn, type PlannedImage } from './planned-image';

type Aspect = 'depth' | 'stencil';
type Role = 'attachment' | 'read_only';
type Relayout = (aspect: Aspect, layout: Value | undefined) => Value | undefined;

const ROLES: Record<string, Record<Aspect, Role> | undefined> = {
  VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL: { depth: 'attachment', stencil: 'attachment' },
  VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL: { depth: 'read_only', stencil: 'read_only' },
  VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL: { depth: 'read_only', stencil: 'attachment' },
  VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL: { depth: 'attachment', stencil: 'read_only' },
};

function layoutFor(aspect: Aspect, role: Role): string {
  return vk('IMAGE_LAYOUT', `${aspect}_${role}_optimal`);
}

/** One aspect's half of a combined layout. */
const halved: Relayout = (aspect, layout) => {
  const role = ROLES[String(layout)]?.[aspect];
  return role ? layoutFor(aspect, role) : layout;
};

function writes({ body, depthStencil }: Pass, name: string, aspect: Aspect): boolean {
  if (depthStencil?.image.name !== name) return false;
  const use = aspectUseOf(depthStencil, aspect);
  return (
    (!!use && (use.load !== 'load' || !!depthStencil.image.singleSampled)) ||
    body.some((step) => {
      if (step.op === 'clear') return step.aspects.some((format) => format.aspect === aspect);
      return step.op === 'draw' && (aspect === 'depth' ? step.depth?.write : writesStencil(step));
    })
  );
}

const aspectMaskOf = (plan: PlanEditor, view: Value | undefined): Value | undefined =>
  (plan.infoOf(view).subresourceRange as Struct).aspectMask;

/** RENDERING_LOCAL_READ stays for an aspect that is both written and read. */
function narrowed(plan: PlanEditor, { image, inputs }: PlannedImage): Relayout {
  // One render pass object may serve several images, which must then all change alike.
  if (hasBarrierInPass(plan, image) || plan.callsOf('vkCreateRenderPass2').length > 0) return halved;
  return (aspect, layout) => {
    if (layout !== 'VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ') return halved(aspect, layout);
    const mask = bits('IMAGE_ASPECT', [aspect]);
    if (!inputs.some(({ imageView }) => aspectMaskOf(plan, imageView) === mask)) return layoutFor(aspect, 'attachment');
    const isWritten = passesOf(plan.scenario).some((pass) => writes(pass, image.name, aspect));
    return isWritten ? layout : layoutFor(aspect, 'read_only');
  };
}

function separateImage(planned: PlannedImage, plan: PlanEditor): void {
  const relayout = narrowed(plan, planned);
  const aspects = planned.image.format.aspects.map(({ aspect }) => aspect as Aspect);
  const isOwn = (view: Value | undefined): boolean => planned.views.some(({ id = '' }) => handle(id) === view);
  const changes = ({ oldLayout, newLayout }: Struct): boolean =>
    [oldLayout, newLayout].some((layout) => aspects.some((aspect) => relayout(aspect, layout) !== layout));
  const split = (barrier: Struct): Struct[] =>
    aspects.map((aspect) => ({
      ...barrier,
      oldLayout: relayout(aspect, barrier.oldLayout),
      newLayout: relayout(aspect, barrier.newLayout),
      subresourceRange: { ...(barrier.subresourceRange as Struct), aspectMask: bits('IMAGE_ASPECT', [aspect]) },
    }));
  for (const struct of structsIn(plan.commands).filter(({ pImageMemoryBarriers }) => pImageMemoryBarriers)) {
    struct.pImageMemoryBarriers = listOf<Struct>(struct.pImageMemoryBarriers).flatMap((barrier): Struct[] =>
      barrier.image === planned.handle && changes(barrier) ? split(barrier) : [barrier],
    );
  }
  for (const { args } of plan.callsOf('vkCmdBeginRendering')) {
    const { pDepthAttachment: depth, pStencilAttachment: stencil } = args.pRenderingInfo as Record<string, Struct>;
    for (const [aspect, attachment] of [
      ['depth', depth],
      ['stencil', stencil],
    ] as const) {
      if (isOwn(attachment?.imageView)) attachment.imageLayout = relayout(aspect, attachment.imageLayout);
      if (isOwn(attachment?.resolveImageView)) {
        attachment.resolveImageLayout = relayout(aspect, attachment.resolveImageLayout);
      }
    }
  }
  for (const descriptor of structsIn(plan.callsOf('vkUpdateDescriptorSets'))) {
    if (!isOwn(descriptor.imageView)) continue;
    const aspect = aspectMaskOf(plan, descriptor.imageView) === 'VK_IMAGE_ASPECT_DEPTH_BIT' ? 'depth' : 'stencil';
    descriptor.imageLayout = relayout(aspect, descriptor.imageLayout);
  }
}

/** `members` gives, for each layout member, its twin in the structure that holds the layouts of stencil. */
function separateMembers(struct: Struct, format: string, type: string, members: Record<string, string>): void {
  const [hasDepth, hasStencil] = [/_D\d/.test(format), format.includes('_S8_')];
  if (!hasDepth && !hasStencil) return;
  const stencil: Struct = { type };
  for (const [member, twin] of Object.entries(members)) {
    stencil[twin] = halved('stencil', struct[member]);
    struct[member] = halved(hasDepth ? 'depth' : 'stencil', struct[member]);
  }
  if (hasDepth && hasStencil) chain(struct, stencil);
}

function separateRenderPasses(plan: PlanEditor): void {
  for (const call of plan.callsOf('vkCreateRenderPass2')) {
    const descriptions = listOf(infoIn(call).pAttachments);
    for (const reference of structsIn([call]).filter(({ attachment }) => typeof attachment === 'number')) {
      const format = String(descriptions[Number(reference.attachment)].format);
      separateMembers(reference, format, 'VkAttachmentReferenceStencilLayout', { layout: 'stencilLayout' });
    }
    for (const description of descriptions) {
      separateMembers(description, String(description.format), 'VkAttachmentDescriptionStencilLayout', {
        initialLayout: 'stencilInitialLayout',
        finalLayout: 'stencilFinalLayout',
      });
    }
  }
}

export const separateLayouts: Variation = variation('separateLayouts', (plan) => {
  const needs = 'a depth or stencil image';
  changeImages(plan, { needs, suits: ({ image }) => !image.format.isColor, apply: separateImage });
  separateRenderPasses(plan);
});
