import type { Struct } from '../../../plan/plan';
import { pipelinesWhoseDraws, isFullScreen, replaceDraws } from '../draws';
import { dynamicStatesOf } from '../pipelines/state-commands';
import { beside } from '../plan-editor';
import { variation } from '../variation';
import { stageOf, withMoreStatements } from './stage-source';

/** Binding 0 is left to the draws that have a mesh. */
const BINDING = 1;
const STRIDE = 4;

/** Full-screen draws fetch a 1 for each instance, and their triangle collapses unless they get it. */
export const vertexInput = variation('vertexInput', (plan, kind) => {
  const pipelines = pipelinesWhoseDraws(plan, isFullScreen).filter((pipeline) => stageOf(pipeline, 'vertex'));
  if (pipelines.length === 0) plan.refuse('It needs a full-screen draw that has a vertex shader. Remove the field.');
  const divisors = {
    type: 'VkPipelineVertexInputDivisorStateCreateInfo',
    pVertexBindingDivisors: [{ binding: BINDING, divisor: 2 }],
  };
  for (const pipeline of pipelines) {
    const input: Struct = {
      pNext: kind === 'divided' ? [divisors] : undefined,
      pVertexBindingDescriptions: [{ binding: BINDING, stride: STRIDE, inputRate: 'VK_VERTEX_INPUT_RATE_INSTANCE' }],
      pVertexAttributeDescriptions: [{ binding: BINDING, format: 'VK_FORMAT_R32_SFLOAT' }],
    };
    pipeline.pVertexInputState = structuredClone(input);
    withMoreStatements(plan, pipeline, ['gl_Position.xy *= fetchedOne;'], 'layout(location = 0) in float fetchedOne;');
    if (kind !== 'dynamic_stride') continue;
    const pDynamicStates = [...dynamicStatesOf(pipeline), 'VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE'];
    pipeline.pDynamicState = { pDynamicStates };
  }
  replaceDraws(plan, ({ call, pipeline }) => {
    if (!pipelines.includes(pipeline)) return undefined;
    const ones = new Float32Array(Number(call.args.instanceCount)).fill(1);
    const pBuffers = [plan.buffer('instances', 'VK_BUFFER_USAGE_VERTEX_BUFFER_BIT', ones)];
    const args = { firstBinding: BINDING, pBuffers, pOffsets: [0] };
    const bind =
      kind === 'dynamic_stride'
        ? beside(call, 'vkCmdBindVertexBuffers2', { ...args, pStrides: [STRIDE] })
        : beside(call, 'vkCmdBindVertexBuffers', args);
    return [bind, call];
  });
});
