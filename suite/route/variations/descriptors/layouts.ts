// Sets whose layouts have more to them than the draws use.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { addFlags, chain, listOf } from '../../../plan/structs';
import { infoIn, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { graphicsBinds, graphicsSets, refitPool, type DescriptorSet } from './sets';

type Kind = NonNullable<Build['setLayouts']>;

interface Change {
  /** The ways of `descriptors` that it cannot go with. */
  excludes?: RegExp;
  layout?(info: Struct, plan: PlanEditor): void;
  set?(set: DescriptorSet, plan: PlanEditor): void;
  finish?(plan: PlanEditor, sets: DescriptorSet[]): void;
}

const INPUT = 'VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT';
/** Above the bindings of inputs, textures and storage. */
const SPARE_BINDING = 100;
const SPARE_BYTES = 512;
const NOT_IN_POOL = /^push|^buffer/;

function addSpare(info: Struct, type: string, descriptorCount = 1): Struct {
  const bindings = listOf(info.pBindings);
  const spare = {
    binding: SPARE_BINDING + bindings.filter(({ binding }) => Number(binding) >= SPARE_BINDING).length,
    descriptorType: `VK_DESCRIPTOR_TYPE_${type}`,
    descriptorCount,
    stageFlags: 'VK_SHADER_STAGE_FRAGMENT_BIT',
  };
  bindings.push(spare);
  return spare;
}

function flagBindings(info: Struct, flagOf: (binding: Struct) => string | false): void {
  const pBindingFlags = listOf(info.pBindings).map((binding) => bits('DESCRIPTOR_BINDING', [flagOf(binding)]));
  chain(info, { type: 'VkDescriptorSetLayoutBindingFlagsCreateInfo', pBindingFlags });
}

const isSpare = ({ binding }: Struct): boolean => binding === SPARE_BINDING;
const poolOf = (plan: PlanEditor): Struct => plan.infoOf('@descriptors');

function withDynamicOffset(kind: 'UNIFORM' | 'STORAGE'): Change {
  return {
    excludes: NOT_IN_POOL,
    layout: (info) => addSpare(info, `${kind}_BUFFER_DYNAMIC`),
    set({ handle, writes }, plan) {
      const buffer = plan.buffer('spare', `VK_BUFFER_USAGE_${kind}_BUFFER_BIT`, new Uint8Array(SPARE_BYTES));
      const descriptorType = `VK_DESCRIPTOR_TYPE_${kind}_BUFFER_DYNAMIC`;
      writes.push({
        dstSet: handle,
        dstBinding: SPARE_BINDING,
        descriptorCount: 1,
        descriptorType,
        pBufferInfo: [{ buffer, range: 16 }],
      });
    },
    finish(plan) {
      for (const { args } of graphicsBinds(plan))
        args.pDynamicOffsets = listOf(args.pDescriptorSets).map(() => SPARE_BYTES / 2);
    },
  };
}

const CHANGES: Record<Kind, Change> = {
  reordered: { layout: (info) => listOf(info.pBindings).reverse() },
  unused_input: { layout: (info) => addSpare(info, 'INPUT_ATTACHMENT') },
  partially_bound: {
    excludes: /^push/,
    layout(info) {
      addSpare(info, 'INPUT_ATTACHMENT');
      flagBindings(info, () => 'partially_bound');
    },
  },
  unused_while_pending: {
    excludes: NOT_IN_POOL,
    layout: (info) => flagBindings(info, () => 'update_unused_while_pending'),
  },
  variable_count: {
    excludes: NOT_IN_POOL,
    layout(info) {
      addSpare(info, 'SAMPLED_IMAGE', 4);
      flagBindings(info, (binding) => isSpare(binding) && 'variable_descriptor_count');
    },
    set: ({ allocation }) =>
      chain(infoIn(allocation), { type: 'VkDescriptorSetVariableDescriptorCountAllocateInfo', pDescriptorCounts: [1] }),
  },
  update_after_bind: {
    excludes: NOT_IN_POOL,
    // An input itself can never be updated after it is bound, but its neighbour can.
    layout(info) {
      addSpare(info, 'STORAGE_BUFFER');
      flagBindings(info, (binding) => isSpare(binding) && 'update_after_bind');
      addFlags(info, 'flags', bits('DESCRIPTOR_SET_LAYOUT_CREATE', ['update_after_bind_pool']));
    },
    finish: (plan) => addFlags(poolOf(plan), 'flags', bits('DESCRIPTOR_POOL_CREATE', ['update_after_bind'])),
  },
  inline_uniform: {
    excludes: /^push/,
    layout: (info) => addSpare(info, 'INLINE_UNIFORM_BLOCK', 16),
    finish: (plan, sets) =>
      chain(poolOf(plan), {
        type: 'VkDescriptorPoolInlineUniformBlockCreateInfo',
        maxInlineUniformBlockBindings: 2 * sets.length,
      }),
  },
  dynamic_offset: withDynamicOffset('UNIFORM'),
  dynamic_storage: withDynamicOffset('STORAGE'),
  other_types: {
    excludes: NOT_IN_POOL,
    layout(info, plan) {
      for (const type of ['UNIFORM_BUFFER', 'UNIFORM_TEXEL_BUFFER', 'STORAGE_TEXEL_BUFFER']) addSpare(info, type);
      addSpare(info, 'SAMPLER').pImmutableSamplers = [plan.create('sampler', 'vkCreateSampler', { pCreateInfo: {} })];
    },
  },
  acceleration_structure: { excludes: NOT_IN_POOL, layout: (info) => addSpare(info, 'ACCELERATION_STRUCTURE_KHR') },
  freeable: {
    excludes: NOT_IN_POOL,
    finish: (plan) => addFlags(poolOf(plan), 'flags', bits('DESCRIPTOR_POOL_CREATE', ['free_descriptor_set'])),
  },
  independent: {
    // The usage is valid, but it crashes the validation layer: see docs/driver-findings.md.
    excludes: /^push/,
    finish(plan) {
      if (plan.build.pipelines === 'shader_objects') plan.refuse('Shader objects have no such layout. Use pipelines.');
      for (const { layout } of plan.graphicsPipelines())
        addFlags(plan.infoOf(layout), 'flags', bits('PIPELINE_LAYOUT_CREATE', ['independent_sets_ext']));
    },
  },
  mutable: {
    excludes: /^push|^buffer|^template/,
    layout(info) {
      const pMutableDescriptorTypeLists = listOf(info.pBindings).map((binding) => {
        if (binding.descriptorType !== INPUT) return {};
        binding.descriptorType = 'VK_DESCRIPTOR_TYPE_MUTABLE_EXT';
        return { pDescriptorTypes: [INPUT, 'VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE'] };
      });
      chain(info, { type: 'VkMutableDescriptorTypeCreateInfoEXT', pMutableDescriptorTypeLists });
    },
  },
};

export const setLayouts = variation('setLayouts', (plan, kind) => {
  const { excludes, layout, set, finish } = CHANGES[kind];
  const { descriptors = '' } = plan.build;
  if (excludes?.test(descriptors))
    plan.refuse(`Such a layout cannot be filled by "${descriptors}". Remove one of the two.`);
  const sets = graphicsSets(plan);
  for (const info of new Set(sets.map(({ layoutInfo }) => layoutInfo))) layout?.(info, plan);
  for (const each of sets) set?.(each, plan);
  finish?.(plan, sets);
  refitPool(plan);
});
