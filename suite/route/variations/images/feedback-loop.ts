// The attachment feedback loop layout also lets an image be an attachment and an input at once.
import type { Struct } from '../../../plan/plan';
import { bits, handle, vk } from '../../../plan/spelling';
import { addFlags, flagsIn, listOf } from '../../../plan/structs';
import { passesOf } from '../../../scenario/scenario';
import { beside, infoIn, type PlanEditor } from '../plan-editor';
import { variation, type Variation } from '../variation';
import { addUsage, hasBarrierInPass, plannedImages, structsIn, type PlannedImage } from './planned-image';

const REPLACED = ['rendering_local_read', 'general'].map((layout) => vk('IMAGE_LAYOUT', layout));
const FEEDBACK_LOOP = 'VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT';
const LAYOUT_MEMBERS = ['oldLayout', 'newLayout', 'imageLayout', 'layout', 'initialLayout', 'finalLayout'];
const STENCIL_MEMBERS = ['stencilLayout', 'stencilInitialLayout', 'stencilFinalLayout'];

/** Returns whether there was any to replace. */
function replaceLayouts(structs: Struct[]): boolean {
  const places = structs.flatMap((struct) =>
    [...LAYOUT_MEMBERS, ...STENCIL_MEMBERS]
      .filter((member) => REPLACED.includes(struct[member] as string))
      .map((member) => ({ struct, member })),
  );
  for (const { struct, member } of places) struct[member] = FEEDBACK_LOOP;
  return places.length > 0;
}

function canTakeLayout(plan: PlanEditor, { image }: PlannedImage): boolean {
  const isResolvedTo = passesOf(plan.scenario).some(({ targets }) =>
    targets.some(({ resolve }) => resolve?.image === image && resolve.layout === 'general'),
  );
  return !image.transient && !isResolvedTo && !hasBarrierInPass(plan, image);
}

/** Gives the images that are now in the layout. */
function moveImages(plan: PlanEditor): PlannedImage[] {
  const images = plannedImages(plan);
  const able = images.filter((planned) => canTakeLayout(plan, planned));
  const renderPasses = plan.callsOf('vkCreateRenderPass2');
  // One render pass object may serve several sets of images, so all of them change or none.
  if (renderPasses.length > 0 && able.length < images.length) return [];
  const inRenderPass = replaceLayouts(structsIn(renderPasses));
  const users = structsIn([...plan.callsOf('vkUpdateDescriptorSets'), ...plan.callsOf('vkCmdBeginRendering')]);
  return able.filter(({ views, barriers }) => {
    const uses = users.filter(({ imageView }) => views.some(({ id = '' }) => handle(id) === imageView));
    return replaceLayouts([...barriers, ...uses]) || inRenderPass;
  });
}

function enableInPipelines(plan: PlanEditor, moved: PlannedImage[]): void {
  const kinds = moved.map(({ image }) => (image.format.isColor ? 'color' : 'depth_stencil'));
  const flags = bits(
    'PIPELINE_CREATE',
    kinds.map((kind) => `${kind}_attachment_feedback_loop_ext`),
  );
  for (const call of plan.callsOf('vkCreateGraphicsPipelines')) addFlags(infoIn(call), 'flags', flags);
}

function enableDynamically(plan: PlanEditor, moved: PlannedImage[]): void {
  const aspects = new Set(moved.flatMap(({ image }) => image.format.aspects.map(({ aspect }) => aspect)));
  const aspectMask = bits('IMAGE_ASPECT', [...aspects]);
  for (const call of plan.callsOf('vkCreateGraphicsPipelines')) {
    const state = infoIn(call).pDynamicState as Struct;
    state.pDynamicStates = [...listOf(state.pDynamicStates), 'VK_DYNAMIC_STATE_ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT'];
  }
  plan.replaceCommands((call) =>
    call.fn === 'vkCmdBindPipeline' && call.args.pipelineBindPoint === 'VK_PIPELINE_BIND_POINT_GRAPHICS'
      ? [call, beside(call, 'vkCmdSetAttachmentFeedbackLoopEnableEXT', { aspectMask })]
      : undefined,
  );
}

export const feedbackLoop: Variation = variation('feedbackLoop', (plan, way) => {
  const moved = moveImages(plan);
  if (moved.length === 0) {
    // Only the dynamic route is sure to have an image that is attached and read at once.
    if (plan.route !== 'dynamic') return;
    plan.refuse(
      'No attachment can take this. It needs an image in rendering_local_read or general that is not transient, ' +
        'and that no barrier inside a pass names (VUID 09555).',
    );
  }
  for (const planned of moved) addUsage(planned, 'attachment_feedback_loop_ext', 'input_attachment');
  for (const barrier of structsIn(plan.commands)) {
    const isInPass = flagsIn(barrier.dependencyFlags).includes('VK_DEPENDENCY_BY_REGION_BIT');
    if (isInPass) addFlags(barrier, 'dependencyFlags', 'VK_DEPENDENCY_FEEDBACK_LOOP_BIT_EXT');
  }
  (way === 'pipeline_flags' ? enableInPipelines : enableDynamically)(plan, moved);
});
