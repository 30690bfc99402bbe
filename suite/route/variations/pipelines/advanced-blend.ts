// Where source and destination are both opaque, the advanced operations DARKEN and LIGHTEN are min and max.
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { chain, listOf } from '../../../plan/structs';
import { localDependencyFlags } from '../../barriers';
import { drawnPipelines, isFullScreen, isUnderTest, replaceDraws, type DrawCall } from '../draws';
import { beside } from '../plan-editor';
import { variation } from '../variation';

const OPERATIONS: Record<string, string> = { min: 'VK_BLEND_OP_DARKEN_EXT', max: 'VK_BLEND_OP_LIGHTEN_EXT' };

/** The one advanced operation that does all the blending of a draw, if there is one. */
function operationOf(call: DrawCall): string | undefined {
  const { draw, pass } = call;
  const blends = Object.entries(draw.blend ?? {});
  const hasNoAlpha = (name: string): boolean | undefined =>
    pass.targets
      .find(({ image }) => image.name === name)
      ?.image.format.aspects[0].channels.every(({ numeric, component }) => numeric === 'unorm' && component !== 3);
  const isOpaque = draw.writes.every(({ value }) => value?.[3] === 1) && blends.every(([name]) => hasNoAlpha(name));
  const isOneLayer = isFullScreen(call) && draw.instances === 1;
  const [kind, ...others] = new Set(blends.map(([, blend]) => blend));
  return isOpaque && isOneLayer && others.length === 0 ? OPERATIONS[kind] : undefined;
}

export const advancedBlend = variation('advancedBlend', (plan) => {
  if (plan.build.pipelines === 'shader_objects') plan.refuse('Advanced blending takes pipelines. Remove `pipelines`.');
  const changed = new Set<Struct>();
  for (const [pipeline, draws] of drawnPipelines(plan)) {
    const operation = draws.every((draw) => isUnderTest(plan, draw) && operationOf(draw)) && operationOf(draws[0]);
    if (!operation) continue;
    const blend = pipeline.pColorBlendState as Struct;
    for (const state of listOf(blend.pAttachments)) state.colorBlendOp = state.alphaBlendOp = operation;
    chain(blend, {
      type: 'VkPipelineColorBlendAdvancedStateCreateInfoEXT',
      srcPremultiplied: true,
      dstPremultiplied: true,
    });
    changed.add(pipeline);
  }
  if (changed.size === 0)
    plan.refuse(
      'It needs a full-screen draw of constants with an alpha of 1, blended by min or max into unorm without alpha.',
    );
  // Advanced blending need not be coherent with earlier writes.
  const stage = bits('PIPELINE_STAGE_2', ['color_attachment_output']);
  const barrier = {
    srcStageMask: stage,
    srcAccessMask: bits('ACCESS_2', ['color_attachment_write']),
    dstStageMask: stage,
    dstAccessMask: bits('ACCESS_2', ['color_attachment_read_noncoherent_ext', 'color_attachment_write']),
  };
  replaceDraws(plan, ({ call, pipeline, pass }) => {
    const pDependencyInfo = { dependencyFlags: localDependencyFlags(pass), pMemoryBarriers: [{ ...barrier }] };
    return changed.has(pipeline) ? [beside(call, 'vkCmdPipelineBarrier2', { pDependencyInfo }), call] : undefined;
  });
});
