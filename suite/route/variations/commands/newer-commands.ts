// The second version of each command that binds something.
import type { Struct } from '../../../plan/plan';
import { listOf } from '../../../plan/structs';
import { beside } from '../plan-editor';
import { variation } from '../variation';

/** These versions name stages in the place of a bind point. */
function byStage({ pipelineBindPoint, ...args }: Struct): Struct {
  const stage = pipelineBindPoint === 'VK_PIPELINE_BIND_POINT_COMPUTE' ? 'COMPUTE' : 'FRAGMENT';
  return { stageFlags: `VK_SHADER_STAGE_${stage}_BIT`, ...args };
}

const NEWER: Record<string, (args: Struct) => [fn: string, args: Struct]> = {
  vkCmdBindDescriptorSets: (args) => ['vkCmdBindDescriptorSets2KHR', { pBindDescriptorSetsInfo: byStage(args) }],
  vkCmdPushConstants: (pPushConstantsInfo) => ['vkCmdPushConstants2KHR', { pPushConstantsInfo }],
  vkCmdPushDescriptorSetKHR: (args) => ['vkCmdPushDescriptorSet2KHR', { pPushDescriptorSetInfo: byStage(args) }],
  vkCmdPushDescriptorSetWithTemplateKHR: (pPushDescriptorSetWithTemplateInfo) => [
    'vkCmdPushDescriptorSetWithTemplate2KHR',
    { pPushDescriptorSetWithTemplateInfo },
  ],
  vkCmdSetDescriptorBufferOffsetsEXT: (args) => [
    'vkCmdSetDescriptorBufferOffsets2EXT',
    { pSetDescriptorBufferOffsetsInfo: byStage(args) },
  ],
  vkCmdBindDescriptorBufferEmbeddedSamplersEXT: (args) => [
    'vkCmdBindDescriptorBufferEmbeddedSamplers2EXT',
    { pBindDescriptorBufferEmbeddedSamplersInfo: byStage(args) },
  ],
  vkCmdBindIndexBuffer: (args) => ['vkCmdBindIndexBuffer2KHR', { ...args, size: 'VK_WHOLE_SIZE' }],
  vkCmdBindVertexBuffers: (args) => [
    'vkCmdBindVertexBuffers2',
    { ...args, bindingCount: listOf(args.pBuffers).length },
  ],
};

export const newerCommands = variation('newerCommands', (plan) =>
  plan.replaceCommands((call) => {
    const { commandBuffer, ...args } = call.args;
    return Object.hasOwn(NEWER, call.fn) ? [beside(call, ...NEWER[call.fn](args))] : undefined;
  }),
);
