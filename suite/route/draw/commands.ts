import { rect2D } from '../../plan/spelling';
import type { PreparedDraw } from './setup';
import { pipelineFor } from './pipeline';
import type { PlanBuilder } from '../builder/plan-builder';

const GRAPHICS = 'VK_PIPELINE_BIND_POINT_GRAPHICS';

/** Sets what has changed since the last draw, and draws. */
export function recordDraw(builder: PlanBuilder, prepared: PreparedDraw): void {
  const { recorder } = builder;
  const { draw, geometry, bound, pushConstants, instanceCount } = prepared;
  const { layout, sets, pushRange } = bound;
  recorder.set('vkCmdBindPipeline', { pipelineBindPoint: GRAPHICS, pipeline: pipelineFor(builder, prepared) });
  recorder.set('vkCmdSetViewport', { pViewports: [geometry.viewport] });
  recorder.set('vkCmdSetScissor', { pScissors: [rect2D(draw.scissor)] });
  if (draw.stencil)
    recorder.set('vkCmdSetStencilReference', {
      faceMask: 'VK_STENCIL_FACE_FRONT_AND_BACK',
      reference: draw.stencil.reference,
    });
  if (sets.length > 0)
    recorder.set('vkCmdBindDescriptorSets', { pipelineBindPoint: GRAPHICS, layout, pDescriptorSets: sets });
  recorder.set('vkCmdPushConstants', {
    layout,
    stageFlags: pushRange.stageFlags,
    size: 4 * pushConstants.length,
    pValues: pushConstants,
  });
  if (geometry.buffers) recorder.set('vkCmdBindVertexBuffers', geometry.buffers);
  const { vertexCount, indices } = geometry;
  if (!indices) return recorder.command('vkCmdDraw', { vertexCount, instanceCount });
  recorder.set('vkCmdBindIndexBuffer', { buffer: indices, indexType: 'VK_INDEX_TYPE_UINT32' });
  recorder.command('vkCmdDrawIndexed', { indexCount: vertexCount, instanceCount });
}
