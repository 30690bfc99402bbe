// Draws again with another pipeline, whose own coverage no case could predict. It writes only what is there already.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { vk } from '../../../plan/spelling';
import { chain, flagsIn, listOf } from '../../../plan/structs';
import { drawCalls, isFullScreen, replaceDraws, type DrawCall } from '../draws';
import { bindingOf, createPipeline, placed } from '../pipelines/rebind';
import type { PlanEditor } from '../plan-editor';
import { withMoreStatements } from '../primitives/stage-source';
import { variation } from '../variation';

type Change = (pipeline: Struct, plan: PlanEditor) => void;

const outlined =
  (mode: string): Change =>
  (pipeline, plan) => {
    const rasterization = pipeline.pRasterizationState as Struct;
    rasterization.polygonMode = 'VK_POLYGON_MODE_LINE';
    const lineRasterizationMode = vk('LINE_RASTERIZATION_MODE', mode);
    chain(rasterization, { type: 'VkPipelineRasterizationLineStateCreateInfo', lineRasterizationMode });
    // The edges of the full-screen triangle must come inside the image.
    withMoreStatements(plan, pipeline, ['gl_Position.xy = 0.4 * gl_Position.xy - 0.3;']);
    if (mode === 'default') return;
    // These modes allow neither (VUID 02766).
    Object.assign(pipeline.pMultisampleState as Struct, { sampleShadingEnable: false, alphaToOneEnable: false });
    if (mode !== 'rectangular_smooth') return;
    // A smooth line scales alpha by its coverage.
    for (const state of listOf((pipeline.pColorBlendState as Struct).pAttachments)) {
      const colors = flagsIn(state.colorWriteMask).filter((name) => !name.includes('_A_'));
      state.colorWriteMask = colors.join('|') || 0;
    }
  };

function rasterizeConservatively(pipeline: Struct, mode: string): void {
  chain(pipeline.pRasterizationState as Struct, {
    type: 'VkPipelineRasterizationConservativeStateCreateInfoEXT',
    conservativeRasterizationMode: vk('CONSERVATIVE_RASTERIZATION_MODE', `${mode}_ext`),
  });
}

/** The other pipelines say that they do not, so that the mode is dynamic in all or in none. */
const conservative =
  (mode: string): Change =>
  (pipeline, plan) => {
    for (const { pipeline: other } of drawCalls(plan)) rasterizeConservatively(other, 'disabled');
    rasterizeConservatively(pipeline, mode);
  };

const CHANGES: Record<NonNullable<Build['redraws']>, Change> = {
  discarded(pipeline, plan) {
    if ((plan.build.pipelines ?? 'monolithic') !== 'monolithic' || plan.build.dynamicState || plan.build.dynamicBlend)
      plan.refuse('It takes whole pipelines with the usual dynamic state. Use `alongside` to discard dynamically.');
    (pipeline.pRasterizationState as Struct).rasterizerDiscardEnable = true;
    // Such a pipeline has no fragment state (VUID 06894).
    pipeline.pStages = listOf(pipeline.pStages).slice(0, 1);
    // Its formats are then ignored, so that it may be taken to have none (VUID 06179).
    plan.builder.needs.features.add('dynamicRenderingUnusedAttachments');
  },
  outlines: outlined('default'),
  bresenham_outlines: outlined('bresenham'),
  smooth_outlines: outlined('rectangular_smooth'),
  overestimated: conservative('overestimate'),
  underestimated: conservative('underestimate'),
};

/** Whether a second fragment at any of its pixels would leave the same values. */
function isRepeatable(call: DrawCall): boolean {
  const { draw, pass } = call;
  const dependsOnTargets = draw.reads.length > 0 || draw.blend || draw.stencil || draw.instances > 1;
  const hasSamples = pass.samples > 1 || draw.perSample || draw.alphaToCoverage;
  return isFullScreen(call) && !dependsOnTargets && !hasSamples && draw.storageWrites.length === 0;
}

export const redraws = variation('redraws', (plan, kind) => {
  if (plan.build.topology || plan.build.stages)
    plan.refuse('A redraw takes no `topology` and no `stages`. Remove one.');
  if (!drawCalls(plan).some(isRepeatable))
    plan.refuse('It needs a plain single-sample draw that reads, blends and stores nothing. Remove the field.');
  replaceDraws(plan, (drawCall) => {
    if (!isRepeatable(drawCall)) return undefined;
    const { call, state } = drawCall;
    const pipeline = structuredClone(drawCall.pipeline);
    CHANGES[kind](pipeline, plan);
    const own = String(state.last(call, 'vkCmdBindPipeline')?.args.pipeline);
    return [call, ...placed(call, [...bindingOf(createPipeline(plan, pipeline)), call, ...bindingOf(own)])];
  });
});
