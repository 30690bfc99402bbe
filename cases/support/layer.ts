// What the validation layer says about valid usage. The suite recognises these false reports by itself, from
// suite/judge/layer-gaps/table.ts. They are exported for users' sweeps that name them in `layerGaps`.
import type { Build } from '../../suite/case/case';

export const VIEW_LOCAL_GAP = {
  id: 'VUID-vkCmdPipelineBarrier-dependencyFlags-01186',
  reason: 'VIEW_LOCAL is compulsory inside a pass with several views, but the layer takes a dynamic pass for no pass',
};

export const REMAPPED_WRITE_GAP = {
  id: 'SYNC-HAZARD-READ-AFTER-WRITE',
  reason: 'the layer takes output i to write attachment i, whatever the location map says',
};

export const RASTERIZATION_ORDER_GAP = {
  id: 'SYNC-HAZARD-READ-AFTER-WRITE',
  reason: 'the layer does not know that rasterization order access needs no barrier',
};

export const LIBRARY_COUNT_GAP = {
  id: 'VUID-VkGraphicsPipelineCreateInfo-renderPass-09652',
  reason:
    'fixed in 156: the rule is for pipelines with both fragment subsets, but the layer applies it to a fragment shader library',
};

export const UNREAD_INDEX_GAP = {
  id: 'VUID-vkCmdDraw-None-09549',
  reason: 'fixed in 156: since specification 1.4.363 the indices need agree only where the shader uses them',
};

export const SUSPENDING_SECONDARY_GAP = {
  id: 'VUID-vkCmdExecuteCommands-pCommandBuffers-06021',
  reason:
    'fixed in 156: a secondary must inherit the suspending flag of its pass, but the layer then takes the pass for suspended',
};

/** The warnings about an output that no attachment takes. */
export const UNCONSUMED_OUTPUT = [
  'Undefined-Value-ShaderOutputNotConsumed',
  'Undefined-Value-ShaderOutputNotConsumed-DynamicRendering',
];

/** The warnings that shader forms raise. The layer does not see that OpCopyMemory writes an output. */
export function warningsOfForms({ shaderExtras, outputWrites }: Build = {}): string[] {
  return [
    ...(shaderExtras === 'unused_outputs' ? UNCONSUMED_OUTPUT : []),
    ...(outputWrites === 'copy_memory'
      ? ['Undefined-Value-OutputNotWritten', 'Undefined-Value-OutputNotWritten-DynamicRendering']
      : []),
  ];
}
