import type { Call, Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { addFlags, listOf } from '../../../plan/structs';
import { CommandState } from '../command-state';
import { beside, type PlanEditor } from '../plan-editor';
import { dropSets, elementsOf, graphicsBinds, type DescriptorSet } from './sets';

/** Twice what the most descriptors of a set take at the largest size that a device may give them. */
const SET_BYTES = 16384;
const ADDRESSED = 'VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT';

/** How VkDescriptorDataEXT and the properties name a type: `InputAttachment`, for one. */
function nameOf(type: unknown): string {
  const words = String(type).replace('VK_DESCRIPTOR_TYPE_', '').split('_');
  return words.map((word) => word[0] + word.slice(1).toLowerCase()).join('');
}

function dataOf(plan: PlanEditor, name: string, element: Struct): Struct {
  if (!element.buffer) return { [name === 'InputAttachment' ? 'pInputAttachmentImage' : `p${name}`]: element };
  const info = plan.infoOf(element.buffer);
  addFlags(info, 'usage', ADDRESSED);
  return { [`p${name}`]: { address: element.buffer, range: info.size } };
}

function descriptorsOf(plan: PlanEditor, { writes, setLayout }: DescriptorSet, buffer: string, offset: number): Call[] {
  return writes.flatMap((write) => {
    const name = nameOf(write.descriptorType);
    const sizeLimit = `${name[0].toLowerCase()}${name.slice(1)}DescriptorSize`;
    const place = { buffer: buffer.slice(1), offset, setLayout: setLayout.slice(1), binding: Number(write.dstBinding) };
    return elementsOf(write).map((info, element) => ({
      fn: 'vkGetDescriptorEXT',
      args: { pDescriptorInfo: { type: write.descriptorType, data: dataOf(plan, name, info) } },
      into: { ...place, element, sizeLimit },
    }));
  });
}

/** Puts every set that draws use into one descriptor buffer. */
export function useDescriptorBuffer(plan: PlanEditor, sets: DescriptorSet[]): void {
  const samplers = sets.flatMap(({ writes }) => writes).filter((write) => elementsOf(write)[0].sampler);
  // Some devices want the images and the samplers of such an array apart.
  if (samplers.some((write) => elementsOf(write).length > 1))
    plan.refuse('An array of textures cannot go in a buffer.');
  const kinds = ['resource_descriptor_buffer_ext', samplers.length > 0 && 'sampler_descriptor_buffer_ext'];
  const usage = `${bits('BUFFER_USAGE', kinds)}|${ADDRESSED}`;
  const pCreateInfo = { size: SET_BYTES * sets.length, usage };
  const buffer = plan.create('descriptor_buffer', 'vkCreateBuffer', { pCreateInfo }, { memory: 'host' });
  dropSets(plan, sets);
  plan.objects.push(...sets.flatMap((set, place) => descriptorsOf(plan, set, buffer, place * SET_BYTES)));
  for (const { layoutInfo } of sets)
    addFlags(layoutInfo, 'flags', bits('DESCRIPTOR_SET_LAYOUT_CREATE', ['descriptor_buffer_ext']));
  for (const pipeline of plan.graphicsPipelines())
    addFlags(pipeline, 'flags', bits('PIPELINE_CREATE', ['descriptor_buffer_ext']));

  const binds = new Set(graphicsBinds(plan));
  const state = new CommandState();
  plan.replaceCommands((call) => {
    if (!binds.has(call)) return void state.see(call);
    const { pipelineBindPoint, layout, pDescriptorSets } = call.args;
    const pOffsets = listOf<string>(pDescriptorSets).map(
      (set) => SET_BYTES * sets.findIndex(({ handle }) => handle === set),
    );
    return [
      ...state.changes([
        beside(call, 'vkCmdBindDescriptorBuffersEXT', { pBindingInfos: [{ address: buffer, usage }] }),
      ]),
      beside(call, 'vkCmdSetDescriptorBufferOffsetsEXT', {
        pipelineBindPoint,
        layout,
        pBufferIndices: pOffsets.map(() => 0),
        pOffsets,
      }),
    ];
  });
}

/** Adds a last set with an embedded sampler, which a driver binds beside the descriptor buffer. */
export function embedSampler(plan: PlanEditor): void {
  const pCreateInfo = {
    flags: bits('DESCRIPTOR_SET_LAYOUT_CREATE', ['descriptor_buffer_ext', 'embedded_immutable_samplers_ext']),
    pBindings: [
      {
        descriptorType: 'VK_DESCRIPTOR_TYPE_SAMPLER',
        descriptorCount: 1,
        stageFlags: 'VK_SHADER_STAGE_FRAGMENT_BIT',
        pImmutableSamplers: [plan.create('sampler', 'vkCreateSampler', { pCreateInfo: {} })],
      },
    ],
  };
  const setLayout = plan.create('set_layout', 'vkCreateDescriptorSetLayout', { pCreateInfo });
  plan.replaceCommands((call) => {
    if (call.fn !== 'vkCmdSetDescriptorBufferOffsetsEXT') return undefined;
    const { pipelineBindPoint, layout, pOffsets } = call.args;
    const set = listOf(pOffsets).length;
    listOf<string>(plan.infoOf(layout).pSetLayouts)[set] = setLayout;
    return [call, beside(call, 'vkCmdBindDescriptorBufferEmbeddedSamplersEXT', { pipelineBindPoint, layout, set })];
  });
}
