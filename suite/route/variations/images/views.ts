// A descriptor's view must be equivalent to the attachment's. It need not be the same object.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { handle } from '../../../plan/spelling';
import { chain, chained, flagsIn } from '../../../plan/structs';
import { infoIn, type PlanEditor } from '../plan-editor';
import { variation, type Variation } from '../variation';
import { addUsage, changeImages, structsIn, type ImageChange, type PlannedImage } from './planned-image';

const VIEW_USAGE = 'VkImageViewUsageCreateInfo';

/** The views keep the usage that they have now, whatever the image is given later. */
export function keepUsageOfViews({ info, views }: PlannedImage): void {
  const usable = chained(info, 'VkImageStencilUsageCreateInfo')?.stencilUsage ?? info.usage;
  const usage = flagsIn(usable)
    .filter((bit) => !bit.includes('TRANSFER'))
    .join('|');
  for (const view of views.map(infoIn)) if (!chained(view, VIEW_USAGE)) chain(view, { type: VIEW_USAGE, usage });
}

const rangeOf = (view: Struct): Struct => view.subresourceRange as Struct;

/** The aspect mask of an attachment's view is ignored, so the view of a descriptor can serve. */
function attachThroughOneAspect({ views, inputs }: PlannedImage, plan: PlanEditor): void {
  const whole = views.find((view) => flagsIn(rangeOf(infoIn(view)).aspectMask).length > 1);
  if (!whole?.id) return;
  if (inputs.length === 0) {
    rangeOf(infoIn(whole)).aspectMask = 'VK_IMAGE_ASPECT_DEPTH_BIT';
    return;
  }
  const [before, after] = [handle(whole.id), inputs[0].imageView as string];
  for (const attachment of structsIn(plan.callsOf('vkCmdBeginRendering'))) {
    if (attachment.imageView === before) attachment.imageView = after;
  }
  for (const framebuffer of plan.callsOf('vkCreateFramebuffer').map(infoIn)) {
    framebuffer.pAttachments = (framebuffer.pAttachments as string[]).map((view) => (view === before ? after : view));
  }
}

const CHANGES: Record<NonNullable<Build['views']>, ImageChange> = {
  separate: {
    needs: 'an image that a draw reads',
    suits: ({ inputs, isTexture }) => inputs.length > 0 || isTexture,
    apply: ({ inputs, image }, plan) => {
      for (const input of inputs) {
        const { fn, args } = plan.creationOf(input.imageView);
        input.imageView = plan.create(`input_view_${image.name}`, fn, args, {});
      }
    },
  },
  one_aspect: {
    needs: 'an image with depth and stencil',
    suits: ({ image }) => image.format.aspects.length > 1,
    apply: attachThroughOneAspect,
  },
  min_lod: {
    needs: 'an image',
    suits: () => true,
    // The view of an input may have no other value (VUID 06450).
    apply: ({ views }) => views.forEach((view) => chain(infoIn(view), { type: 'VkImageViewMinLodCreateInfoEXT' })),
  },
  less_usage: {
    needs: 'an image that is not transient',
    suits: ({ image }) => !image.transient,
    apply: (planned) => {
      keepUsageOfViews(planned);
      addUsage(planned, 'sampled');
    },
  },
};

export const views: Variation = variation('views', (plan, kind) => changeImages(plan, CHANGES[kind]));
