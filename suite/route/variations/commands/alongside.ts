// Other work in the pass, around each draw. None of it touches an attachment.
import type { Build } from '../../../case/case';
import type { Call, Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { chain, listOf } from '../../../plan/structs';
import { glslLines } from '../../shaders/vertex';
import { drawCalls, drawnPipelines, replaceDraws, type DrawCall } from '../draws';
import { dynamicStatesOf } from '../pipelines/state-commands';
import { beside, type PlanEditor } from '../plan-editor';
import { createStage, withMoreStatements } from '../primitives/stage-source';
import { variation } from '../variation';
import { continuesPass, inheritanceIn } from './secondaries';

type Work = (plan: PlanEditor) => void;

/** With multiview, a query takes a slot for each view. */
const QUERY_SLOTS = 16;
const CAPTURED_BYTES = 256;

function refuseWithMeshShaders(plan: PlanEditor): void {
  if (plan.build.stages?.includes('mesh')) plan.refuse('This cannot count or capture mesh tasks. Remove `stages`.');
}

/** A pool of queries that have been reset, and a function that gives the arguments for the next one. */
function queriesOf(plan: PlanEditor, type: string, count: number, more: Struct = {}): () => Struct {
  const queryCount = QUERY_SLOTS * Math.max(count, 1);
  const pCreateInfo = { queryType: `VK_QUERY_TYPE_${type}`, queryCount, ...more };
  const queryPool = plan.create('queries', 'vkCreateQueryPool', { pCreateInfo }, {});
  const begun = plan.commands.findIndex(({ fn }) => fn === 'vkBeginCommandBuffer');
  plan.commands.splice(begun + 1, 0, beside(plan.commands[begun], 'vkCmdResetQueryPool', { queryPool, queryCount }));
  let used = 0;
  return () => ({ queryPool, query: QUERY_SLOTS * used++ });
}

function queryingDraws(plan: PlanEditor, type: string, more: Struct = {}, suffix = '', flags: string | 0 = 0): void {
  // With multiview, the layer reports an indexed query as never reset.
  if (suffix && drawCalls(plan).some(({ pass }) => pass.viewMask)) plan.refuse('These queries take no multiview.');
  const next = queriesOf(plan, type, drawCalls(plan).length, more);
  replaceDraws(plan, ({ call }) => {
    const query = next();
    return [
      beside(call, `vkCmdBeginQuery${suffix}`, { ...query, flags }),
      call,
      beside(call, `vkCmdEndQuery${suffix}`, query),
    ];
  });
}

const suspends = ({ args }: Call): boolean => /SUSPENDING/.test(String((args.pRenderingInfo as Struct)?.flags));

/** `around` gives the commands that go before and after the pass that a call begins. */
function aroundPasses(plan: PlanEditor, around: (begin: Call) => [before: Call, after: Call]): void {
  let [before, after]: Call[] = [];
  plan.replaceCommands((call) => {
    if (call.fn.startsWith('vkCmdEndRender')) return [call, after];
    if (!call.fn.startsWith('vkCmdBeginRender')) return undefined;
    [before, after] = around(call);
    return [before, call];
  });
}

function queryEachPass(plan: PlanEditor, type: string): void {
  const next = queriesOf(plan, type, plan.commands.filter(({ fn }) => fn.startsWith('vkCmdBeginRender')).length);
  aroundPasses(plan, (begin) => {
    const query = next();
    return [beside(begin, 'vkCmdBeginQuery', query), beside(begin, 'vkCmdEndQuery', query)];
  });
}

/** A query that is active when a pass begins keeps some tilers from tiling. */
function queryingPasses(plan: PlanEditor, type: string): void {
  if (plan.commands.some((call) => call.fn === 'vkCmdExecuteCommands' || suspends(call)))
    plan.refuse('A query around a pass takes no secondaries and no suspension. Use one around each draw.');
  queryEachPass(plan, type);
}

/** What each secondary inherits. They must all continue a pass that is not suspended. */
function inheritancesIn(plan: PlanEditor): Struct[] {
  const begins = plan.commands.filter(inheritanceIn);
  if (begins.length === 0 || !begins.every(continuesPass) || plan.commands.some(suspends))
    plan.refuse('It takes secondaries that all continue a pass, and no suspension. Add a "record" step in a pass.');
  return begins.map((call) => inheritanceIn(call) as Struct);
}

function conditionAround(plan: PlanEditor, call: Call, isDrawn: boolean): [begin: Call, end: Call] {
  const buffer = plan.buffer(
    'condition',
    bits('BUFFER_USAGE', ['conditional_rendering_ext']),
    Uint32Array.of(Number(isDrawn)),
  );
  return [
    beside(call, 'vkCmdBeginConditionalRenderingEXT', { pConditionalRenderingBegin: { buffer } }),
    beside(call, 'vkCmdEndConditionalRenderingEXT'),
  ];
}

function conditionally(plan: PlanEditor, call: Call, isDrawn: boolean): Call[] {
  const [begin, end] = conditionAround(plan, call, isDrawn);
  return [begin, structuredClone(call), end];
}

/** Adds a draw that draws nothing after each draw that can be repeated with no hazard that the layer could see. */
function repeatingDraws(plan: PlanEditor, repeat: (draw: DrawCall) => Call[]): void {
  const isRepeatable = ({ draw }: DrawCall): boolean => draw.reads.length + draw.storageWrites.length === 0;
  if (!drawCalls(plan).some(isRepeatable)) plan.refuse('Only a draw that reads and stores nothing can be repeated.');
  replaceDraws(plan, (draw) => (isRepeatable(draw) ? [draw.call, ...repeat(draw)] : undefined));
}

const captureVertices: Work = (plan) => {
  if (plan.build.dynamicState === 'none')
    plan.refuse('Static state would bind a pipeline during capture (VUID 02323).');
  if (plan.build.stages || plan.build.draws === 'generated')
    plan.refuse('Capture takes no `stages` and no generated draws.');
  for (const [pipeline, draws] of drawnPipelines(plan)) {
    if (draws.some(({ draw, pass }) => draw.glsl || pass.viewMask))
      plan.refuse('Capture takes generated shaders, and no multiview.');
    const captured = 'layout(location = 1, xfb_buffer = 0, xfb_offset = 0) out vec4 captured;';
    withMoreStatements(plan, pipeline, ['captured = gl_Position;'], captured);
  }
  const pCreateInfo = { size: CAPTURED_BYTES, usage: bits('BUFFER_USAGE', ['transform_feedback_buffer_ext']) };
  let count = 0;
  replaceDraws(plan, ({ call }) => {
    const pBuffers = [plan.create(`captured_${count++}`, 'vkCreateBuffer', { pCreateInfo }, { memory: 'device' })];
    return [
      beside(call, 'vkCmdBindTransformFeedbackBuffersEXT', { pBuffers, pOffsets: [0] }),
      beside(call, 'vkCmdBeginTransformFeedbackEXT'),
      call,
      beside(call, 'vkCmdEndTransformFeedbackEXT'),
    ];
  });
};

/** Drivers hand labels on to their tracing tools, and some write them into the command stream. */
function labelDraws(plan: PlanEditor, commandTo: (verb: string) => string, label: Struct): void {
  replaceDraws(plan, ({ call }) => [
    beside(call, commandTo('Begin'), label),
    beside(call, commandTo('Insert'), label),
    call,
    beside(call, commandTo('End')),
  ]);
}

const FRAGMENTS = { pipelineStatistics: bits('QUERY_PIPELINE_STATISTIC', ['fragment_shader_invocations']) };

const WORK: Record<NonNullable<Build['alongside']>, Work> = {
  occlusion_queries: (plan) => queryingDraws(plan, 'OCCLUSION'),
  precise_queries: (plan) => queryingDraws(plan, 'OCCLUSION', {}, '', bits('QUERY_CONTROL', ['precise'])),
  statistics_queries: (plan) => queryingDraws(plan, 'PIPELINE_STATISTICS', FRAGMENTS),
  primitive_queries(plan) {
    refuseWithMeshShaders(plan);
    queryingDraws(plan, 'PRIMITIVES_GENERATED_EXT', {}, 'IndexedEXT');
  },
  stream_queries(plan) {
    refuseWithMeshShaders(plan);
    queryingDraws(plan, 'TRANSFORM_FEEDBACK_STREAM_EXT', {}, 'IndexedEXT');
  },
  mesh_queries(plan) {
    if (drawCalls(plan).some(({ call }) => !call.fn.includes('Mesh')))
      plan.refuse('Every draw must then be of mesh tasks (VUID 07073). Add `stages`.');
    queryingDraws(plan, 'MESH_PRIMITIVES_GENERATED_EXT');
  },
  occlusion_query_outside: (plan) => queryingPasses(plan, 'OCCLUSION'),
  primitive_query_outside(plan) {
    refuseWithMeshShaders(plan);
    queryingPasses(plan, 'PRIMITIVES_GENERATED_EXT');
  },
  inherited_query(plan) {
    for (const inheritance of inheritancesIn(plan)) inheritance.occlusionQueryEnable = true;
    queryEachPass(plan, 'OCCLUSION');
  },
  inherited_condition(plan) {
    const type = 'VkCommandBufferInheritanceConditionalRenderingInfoEXT';
    for (const inheritance of inheritancesIn(plan)) chain(inheritance, { type, conditionalRenderingEnable: true });
    aroundPasses(plan, (begin) => conditionAround(plan, begin, true));
  },
  buffer_markers(plan) {
    const pCreateInfo = {
      size: 8 * Math.max(drawCalls(plan).length, 1),
      usage: bits('BUFFER_USAGE', ['transfer_dst']),
    };
    const dstBuffer = plan.create('markers', 'vkCreateBuffer', { pCreateInfo }, { memory: 'device' });
    let count = 0;
    const next = (): Struct => ({ dstBuffer, dstOffset: 4 * count++, marker: count });
    replaceDraws(plan, ({ call }) => [
      beside(call, 'vkCmdWriteBufferMarkerAMD', { pipelineStage: bits('PIPELINE_STAGE', ['top_of_pipe']), ...next() }),
      call,
      beside(call, 'vkCmdWriteBufferMarker2AMD', { stage: bits('PIPELINE_STAGE_2', ['fragment_shader']), ...next() }),
    ]);
  },
  timestamps(plan) {
    const next = queriesOf(plan, 'TIMESTAMP', 2 * drawCalls(plan).length);
    replaceDraws(plan, ({ call }) => [
      beside(call, 'vkCmdWriteTimestamp', { pipelineStage: bits('PIPELINE_STAGE', ['top_of_pipe']), ...next() }),
      call,
      beside(call, 'vkCmdWriteTimestamp2', { stage: bits('PIPELINE_STAGE_2', ['all_graphics']), ...next() }),
    ]);
  },
  conditions: (plan) => replaceDraws(plan, ({ call }) => conditionally(plan, call, true)),
  skipped_draws: (plan) => repeatingDraws(plan, ({ call }) => conditionally(plan, call, false)),
  discarded_draws(plan) {
    const discarding = (call: Call, rasterizerDiscardEnable: boolean): Call =>
      beside(call, 'vkCmdSetRasterizerDiscardEnable', { rasterizerDiscardEnable });
    for (const pipeline of plan.graphicsPipelines())
      pipeline.pDynamicState = {
        pDynamicStates: [...dynamicStatesOf(pipeline), 'VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE'],
      };
    replaceDraws(plan, ({ call }) => [discarding(call, false), call]);
    repeatingDraws(plan, ({ call }) => [discarding(call, true), structuredClone(call)]);
  },
  transform_feedback: captureVertices,
  compute_bindings(plan) {
    const stage = createStage(plan, 'compute', glslLines('#version 450', 'void main() {}'));
    const layout = plan.create('layout', 'vkCreatePipelineLayout', { pCreateInfo: {} });
    const pipeline = plan.create('compute', 'vkCreateComputePipelines', { pCreateInfos: [{ stage, layout }] });
    const args = { pipelineBindPoint: 'VK_PIPELINE_BIND_POINT_COMPUTE', pipeline };
    replaceDraws(plan, ({ call }) => [beside(call, 'vkCmdBindPipeline', args), call]);
  },
  debug_labels(plan) {
    labelDraws(plan, (verb) => `vkCmd${verb}DebugUtilsLabelEXT`, { pLabelInfo: { pLabelName: 'draw' } });
    // Only the stage of a pipeline can carry a name.
    if (plan.build.pipelines === 'shader_objects') return;
    const name = { type: 'VkDebugUtilsObjectNameInfoEXT', objectType: 'VK_OBJECT_TYPE_SHADER_MODULE' };
    for (const stage of plan.graphicsPipelines().flatMap(({ pStages }) => listOf(pStages)))
      chain(stage, { ...name, pObjectName: 'shader' });
  },
  debug_markers: (plan) =>
    labelDraws(plan, (verb) => `vkCmdDebugMarker${verb}EXT`, { pMarkerInfo: { pMarkerName: 'draw' } }),
  device_masks: (plan) =>
    replaceDraws(plan, ({ call }) => [beside(call, 'vkCmdSetDeviceMask', { deviceMask: 1 }), call]),
};

export const alongside = variation('alongside', (plan, name) => WORK[name](plan));
