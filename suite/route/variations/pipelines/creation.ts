// Other ways to ask for the same pipeline.
import type { Build } from '../../../case/case';
import type { Call, Struct } from '../../../plan/plan';
import { bits, handle } from '../../../plan/spelling';
import { addFlags, chain, chained, flagsIn, listOf } from '../../../plan/structs';
import { passesOf } from '../../../scenario/scenario';
import { misplacedLocations } from '../commands/decoy';
import { infoIn, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { createPipeline, dropUnusedPipelines, isPipelineUnderTest } from './rebind';

type Way = (pipeline: Struct, plan: PlanEditor) => void;

const flagged =
  (...names: string[]): Way =>
  (pipeline) =>
    addFlags(pipeline, 'flags', bits('PIPELINE_CREATE', names));

/** The parent has other locations, which the child must not inherit. */
const derived: Way = (pipeline, plan) => {
  if (plan.build.pipelines?.endsWith('libraries')) plan.refuse('A library has no parent. Remove `pipelines`.');
  const parent = structuredClone(pipeline);
  if (isPipelineUnderTest(plan, pipeline)) chain(parent, misplacedLocations(pipeline));
  flagged('allow_derivatives')(parent, plan);
  flagged('derivative')(pipeline, plan);
  Object.assign(pipeline, { basePipelineHandle: createPipeline(plan, parent, 'parent'), basePipelineIndex: -1 });
};

/** The 64-bit flags have the same values, and the others must then be ignored. */
function widenFlags(pipeline: Struct, ...more: string[]): void {
  const flags = [...flagsIn(pipeline.flags), ...more].join('|') || 0;
  chain(pipeline, { type: 'VkPipelineCreateFlags2CreateInfo', flags });
  pipeline.flags = 0;
}

const WAYS: Partial<Record<NonNullable<Build['creation']>, Way>> = {
  unoptimized: flagged('disable_optimization'),
  early_return: flagged('early_return_on_failure'),
  unprotected: flagged('no_protected_access'),
  derived,
  wide_flags: (pipeline) => widenFlags(pipeline),
  indirect_bindable: (pipeline) => widenFlags(pipeline, 'VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT'),
  with_statistics: flagged('capture_statistics_khr', 'capture_internal_representations_khr'),
  captured(pipeline, plan) {
    if (plan.build.pipelineCache) plan.refuse('A pipeline that captures its data takes no cache. Remove one field.');
    widenFlags(pipeline, 'VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR');
  },
  device_index: flagged('view_index_from_device_index'),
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

/** Creates each object twice. `alter` makes the second from the first, and the commands use the second. */
function createAgain(plan: PlanEditor, fn: string, alter: (second: Call, first: Call & { id: string }) => void): void {
  plan.objects = plan.objects.flatMap((call) => {
    if (call.fn !== fn) return call;
    call.shared = undefined;
    const first = { ...structuredClone(call), id: `${call.id}_first` };
    alter(call, first);
    return [first, call];
  });
}

/** A driver may still say that it would have to compile, and then the first pipeline is used. */
function takeFromCache(plan: PlanEditor, byIdentifier: boolean): void {
  if (plan.build.pipelines?.endsWith('libraries')) plan.refuse('This takes whole pipelines. Remove `pipelines`.');
  const cache = plan.create('cache', 'vkCreatePipelineCache', { pCreateInfo: {} }, {});
  createAgain(plan, 'vkCreateGraphicsPipelines', (second, first) => {
    first.args.pipelineCache = second.args.pipelineCache = cache;
    second.ifNotCached = first.id;
    flagged('fail_on_pipeline_compile_required')(infoIn(second), plan);
    for (const stage of byIdentifier ? listOf(infoIn(second).pStages) : []) {
      chain(stage, { type: 'VkPipelineShaderStageModuleIdentifierCreateInfoEXT', pIdentifier: stage.module });
      stage.module = undefined;
    }
  });
}

function flagShaders(plan: PlanEditor, name: string): void {
  for (const call of plan.callsOf('vkCreateShadersEXT')) addFlags(infoIn(call), 'flags', bits('SHADER_CREATE', [name]));
}

/** Shaders that are bound together come from one call. */
function linkShaders(plan: PlanEditor): void {
  flagShaders(plan, 'link_stage_ext');
  const separate = plan.callsOf('vkCreateShadersEXT');
  for (const { args } of plan.callsOf('vkCmdBindShadersEXT').filter(({ args }) => args.pShaders)) {
    const pCreateInfos = listOf<string>(args.pShaders).map((shader) => plan.infoOf(shader));
    const first = plan.create('linked', 'vkCreateShadersEXT', { pCreateInfos }, {});
    const call = plan.creationOf(first);
    call.moreIds = pCreateInfos.slice(1).map((_, place) => `${call.id}_${place + 1}`);
    args.pShaders = [first, ...call.moreIds.map(handle)];
  }
  plan.objects = plan.objects.filter((call) => !separate.includes(call));
}

const FOR_SHADER_OBJECTS = ['linked', 'binary'];

export const creation = variation('creation', (plan, way) => {
  const hasShaderObjects = plan.build.pipelines === 'shader_objects';
  if (way !== 'indirect_bindable' && hasShaderObjects !== FOR_SHADER_OBJECTS.includes(way))
    plan.refuse('"linked" and "binary" are for shader objects, and the others for pipelines. Change one field.');
  const hasViews = passesOf(plan.scenario).some(({ viewMask }) => viewMask !== 0);
  if (way === 'device_index' && hasViews) plan.refuse('Every view would then have the index 0. Remove the field.');
  if (way === 'indirect_bindable' && (hasViews || plan.build.alongside === 'transform_feedback'))
    plan.refuse('Generated commands take no multiview and no transform feedback. Remove the field.');
  for (const pipeline of plan.graphicsPipelines()) WAYS[way]?.(pipeline, plan);
  dropUnusedPipelines(plan);
  if (way === 'cached_only' || way === 'by_identifier') takeFromCache(plan, way === 'by_identifier');
  if (way === 'indirect_bindable') flagShaders(plan, 'indirect_bindable_ext');
  if (way === 'linked') linkShaders(plan);
  if (way !== 'binary') return;
  createAgain(plan, 'vkCreateShadersEXT', (second, first) =>
    Object.assign(infoIn(second), { codeType: 'VK_SHADER_CODE_TYPE_BINARY_EXT', pCode: handle(first.id) }),
  );
});

export const pipelineCache = variation('pipelineCache', (plan) => {
  for (const call of plan.callsOf('vkCreateGraphicsPipelines')) {
    if (!isPipelineUnderTest(plan, infoIn(call))) continue;
    call.args.pipelineCache = plan.create('cache', 'vkCreatePipelineCache', { pCreateInfo: {} }, {});
  }
});
