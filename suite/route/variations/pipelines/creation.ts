// Other ways to ask for the same pipeline.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { addFlags, chain, chained, flagsIn, listOf } from '../../../plan/structs';
import { misplacedLocations } from '../commands/decoy';
import { infoIn, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { createPipeline, dropUnusedPipelines, isPipelineUnderTest } from './rebind';

type Way = (pipeline: Struct, plan: PlanEditor) => void;

const flagged =
  (name: string): Way =>
  (pipeline) =>
    addFlags(pipeline, 'flags', bits('PIPELINE_CREATE', [name]));

/** The parent has other locations, which the child must not inherit. */
const derived: Way = (pipeline, plan) => {
  if (plan.build.pipelines?.endsWith('libraries')) plan.refuse('A library has no parent. Remove `pipelines`.');
  const parent = structuredClone(pipeline);
  if (isPipelineUnderTest(plan, pipeline)) chain(parent, misplacedLocations(pipeline));
  flagged('allow_derivatives')(parent, plan);
  flagged('derivative')(pipeline, plan);
  Object.assign(pipeline, { basePipelineHandle: createPipeline(plan, parent, 'parent'), basePipelineIndex: -1 });
};

const WAYS: Record<Exclude<Build['creation'], 'linked' | undefined>, Way> = {
  unoptimized: flagged('disable_optimization'),
  early_return: flagged('early_return_on_failure'),
  unprotected: flagged('no_protected_access'),
  derived,
  wide_flags(pipeline) {
    // The 64-bit flags have the same values, and the others must then be ignored.
    chain(pipeline, { type: 'VkPipelineCreateFlags2CreateInfo', flags: flagsIn(pipeline.flags).join('|') || 0 });
    pipeline.flags = 0;
  },
  inline_shaders(pipeline, plan) {
    for (const stage of listOf(pipeline.pStages)) {
      chain(stage, { type: 'VkShaderModuleCreateInfo', ...plan.infoOf(stage.module) });
      stage.module = undefined;
    }
  },
  robust(pipeline) {
    if (chained(pipeline, 'VkPipelineLibraryCreateInfoKHR')) return;
    const images = 'VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS';
    chain(pipeline, { type: 'VkPipelineRobustnessCreateInfo', images });
  },
  with_feedback(pipeline) {
    chain(pipeline, { type: 'VkPipelineCreationFeedbackCreateInfo', pPipelineCreationFeedback: {} });
  },
};

export const creation = variation('creation', (plan, way) => {
  if ((plan.build.pipelines === 'shader_objects') !== (way === 'linked'))
    plan.refuse('"linked" is the way to create shader objects, and the others are for pipelines. Change one field.');
  // Linking is the business of shader-objects.ts.
  if (way === 'linked') return;
  for (const pipeline of plan.graphicsPipelines()) WAYS[way](pipeline, plan);
  dropUnusedPipelines(plan);
});

export const pipelineCache = variation('pipelineCache', (plan) => {
  for (const call of plan.callsOf('vkCreateGraphicsPipelines')) {
    if (!isPipelineUnderTest(plan, infoIn(call))) continue;
    call.args.pipelineCache = plan.create('cache', 'vkCreatePipelineCache', { pCreateInfo: {} }, {});
  }
});
