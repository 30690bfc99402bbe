import type { Build } from '../case/case';
import type { Struct } from '../plan/plan';
import { rect2D } from '../plan/spelling';
import { recordDrawCall } from './draw-call';
import type { PreparedDraw } from './draw-setup';
import { bindShaderObjects, BOTH_FACES, setBlendState, setShaderObjectState } from './pipelines/dynamic-state';
import { pipelineFor } from './pipelines/pipeline';
import type { Workbench } from './workbench';

const GRAPHICS = 'VK_PIPELINE_BIND_POINT_GRAPHICS';

export function bindShaders(bench: Workbench, prepared: PreparedDraw, build: Build, decoyLocations?: Struct): void {
  if (build.pipelines === 'shader_objects') {
    bindShaderObjects(bench, prepared);
    return;
  }
  if (build.dynamicBlend) {
    for (const state of ['BlendEnable', 'BlendEquation', 'WriteMask'] as const)
      bench.needs.features.add(`extendedDynamicState3Color${state}`);
  }
  const pipeline = pipelineFor(bench, prepared, build, decoyLocations);
  bench.recorder.set('vkCmdBindPipeline', { pipelineBindPoint: GRAPHICS, pipeline });
}

/** Sets what has changed since the last draw, and draws. The shaders are already bound. */
export function recordDraw(bench: Workbench, prepared: PreparedDraw, build: Build): void {
  const { recorder } = bench;
  const { draw, geometry, bound, pushConstants, instanceCount } = prepared;
  const { layout, sets, pushRange } = bound;
  const usesShaderObjects = build.pipelines === 'shader_objects';
  if (usesShaderObjects) setShaderObjectState(bench, prepared);
  if (usesShaderObjects || build.dynamicBlend) setBlendState(bench, prepared);

  const withCount = usesShaderObjects ? 'WithCount' : '';
  recorder.set(`vkCmdSetViewport${withCount}`, { pViewports: [geometry.viewport] });
  recorder.set(`vkCmdSetScissor${withCount}`, { pScissors: [rect2D(draw.scissor)] });
  if (draw.stencil)
    recorder.set('vkCmdSetStencilReference', { faceMask: BOTH_FACES, reference: draw.stencil.reference });
  if (sets.length > 0)
    recorder.set('vkCmdBindDescriptorSets', { pipelineBindPoint: GRAPHICS, layout, pDescriptorSets: sets });
  recorder.set('vkCmdPushConstants', {
    layout,
    stageFlags: pushRange.stageFlags,
    size: 4 * pushConstants.length,
    pValues: pushConstants,
  });
  if (geometry.buffers) recorder.set('vkCmdBindVertexBuffers', geometry.buffers);
  recordDrawCall(bench, build.draws, { vertexCount: geometry.vertexCount, instanceCount });
}

/** A draw with an ordinary pipeline, whatever the case's `build` says. */
export function recordPlainDraw(bench: Workbench, prepared: PreparedDraw): void {
  bindShaders(bench, prepared, {});
  recordDraw(bench, prepared, {});
}
