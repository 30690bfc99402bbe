// Finds everything in a plan that concerns one image, so that a variation can change it all in step.
import type { Call, Struct, Value } from '../../../plan/plan';
import { bits, handle } from '../../../plan/spelling';
import { addFlags, listOf } from '../../../plan/structs';
import { passesOf, type Attachment } from '../../../scenario/scenario';
import { isRenderedMultisampled, resourceId } from '../../builder/images';
import { infoIn, type PlanEditor } from '../plan-editor';

export interface PlannedImage {
  image: Attachment;
  handle: string;
  /** Its VkImageCreateInfo. */
  info: Struct;
  /** The calls that create its views. */
  views: Call[];
  barriers: Struct[];
  /** The regions of its copies from and to buffers. */
  copies: Struct[];
  /** The VkDescriptorImageInfo of each input attachment descriptor. */
  inputs: Struct[];
  /** A draw declares it as a 2D texture. */
  isTexture: boolean;
  /** No pass renders to it with several samples, so it may be of a kind that has no multisampling (VUID 06880). */
  isSingleSample: boolean;
}

/** Every structure in the arguments of these calls, at any depth. */
export function structsIn(calls: Call[]): Struct[] {
  const found: Struct[] = [];
  const visit = (value: Value | undefined): void => {
    if (typeof value !== 'object' || value === null) return;
    if (!Array.isArray(value)) found.push(value);
    Object.values(value).forEach(visit);
  };
  for (const { args } of calls) visit(args);
  return found;
}

export function plannedImages(plan: PlanEditor): PlannedImage[] {
  const commands = structsIn(plan.commands);
  const writes = structsIn(plan.callsOf('vkUpdateDescriptorSets'));
  const descriptorsOf = (type: string): Struct[] =>
    writes.flatMap(({ descriptorType, pImageInfo }) => (descriptorType === type ? listOf<Struct>(pImageInfo) : []));
  const inputs = descriptorsOf('VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT');
  const textures = descriptorsOf('VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER');
  return plan.scenario.attachments.map((image) => {
    const own = handle(resourceId(image));
    const views = plan.callsOf('vkCreateImageView').filter((call) => infoIn(call).image === own);
    const isOwn = ({ imageView }: Struct): boolean => views.some(({ id = '' }) => handle(id) === imageView);
    return {
      image,
      handle: own,
      info: plan.infoOf(own),
      views,
      barriers: commands.filter((struct) => struct.image === own && struct.subresourceRange),
      copies: commands.flatMap(({ srcImage, dstImage, pRegions }) =>
        (srcImage ?? dstImage) === own ? listOf<Struct>(pRegions) : [],
      ),
      inputs: inputs.filter(isOwn),
      isTexture: textures.some(isOwn),
      isSingleSample: image.samples === 1 && !isRenderedMultisampled(plan.scenario, image),
    };
  });
}

/** One way to alter an image. */
export interface ImageChange {
  /** Which images can take it, as the end of the sentence "It needs …". */
  needs: string;
  suits(planned: PlannedImage, plan: PlanEditor): boolean;
  apply(planned: PlannedImage, plan: PlanEditor): void;
}

/** Alters every image that can take the change, and refuses if none can. */
export function changeImages(plan: PlanEditor, change: ImageChange, among: PlannedImage[] = plannedImages(plan)): void {
  const suited = among.filter((planned) => change.suits(planned, plan));
  if (suited.length === 0) plan.refuse(`No attachment can take this. It needs ${change.needs}.`);
  for (const planned of suited) change.apply(planned, plan);
}

export function addUsage({ info }: PlannedImage, ...names: string[]): void {
  addFlags(info, 'usage', bits('IMAGE_USAGE', names));
}

export function addCreateFlags({ info }: PlannedImage, ...names: string[]): void {
  addFlags(info, 'flags', bits('IMAGE_CREATE', names));
}

/** The layouts in which a barrier inside a pass may name an attachment rule others out (VUID 09555). */
export function hasBarrierInPass({ scenario }: PlanEditor, { name }: Attachment): boolean {
  return passesOf(scenario).some(({ body }) =>
    body.some((step) => step.op === 'barrier' && step.resources.some((resource) => resource.name === name)),
  );
}

export function extentOf({ info }: PlannedImage): { width: number; height: number; depth: number } {
  return info.extent as { width: number; height: number; depth: number };
}
