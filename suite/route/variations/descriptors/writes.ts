// The ways to get a descriptor to a draw. A tiler builds its descriptor of tile memory anew on each of these paths.
import type { Build } from '../../../case/case';
import { STRUCT_STRIDE, type Call, type Struct } from '../../../plan/plan';
import { bits, handle } from '../../../plan/spelling';
import { addFlags } from '../../../plan/structs';
import { beside, infoIn, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { embedSampler, useDescriptorBuffer } from './buffer';
import { dropSets, elementsOf, graphicsBinds, graphicsSets, refitPool, setsBoundBy, type DescriptorSet } from './sets';

type Way = (plan: PlanEditor, sets: DescriptorSet[]) => void;

/** A template for a set's writes, and the data that goes with it. */
function templateFor(plan: PlanEditor, { writes }: DescriptorSet, more: Struct): Struct {
  const pData: Struct[] = [];
  const pDescriptorUpdateEntries = writes.map((write) => {
    const { dstBinding, descriptorCount, descriptorType, pImageInfo } = write;
    const offset = pData.length * STRUCT_STRIDE;
    pData.push(
      ...elementsOf(write).map((info) => ({ type: `VkDescriptor${pImageInfo ? 'Image' : 'Buffer'}Info`, ...info })),
    );
    return { dstBinding, descriptorCount, descriptorType, offset, stride: STRUCT_STRIDE };
  });
  const pCreateInfo = { pDescriptorUpdateEntries, ...more };
  return {
    descriptorUpdateTemplate: plan.create('template', 'vkCreateDescriptorUpdateTemplate', { pCreateInfo }),
    pData,
  };
}

/** Only one set can be pushed. It is the first, and any others are bound as before. */
function pushing(push: (plan: PlanEditor, bind: Call, set: DescriptorSet) => Call): Way {
  return (plan, sets) => {
    const pushed = sets.filter(({ number }) => number === 0);
    const binds = new Map(graphicsBinds(plan).map((bind) => [bind, setsBoundBy(plan, bind)]));
    const bound = [...binds.values()].flatMap(([, ...others]) => others);
    if (bound.some(({ setLayout }) => pushed.some((set) => set.setLayout === setLayout)))
      plan.refuse('Two sets have one layout, and only one can be pushed. Use other `bindings`.');
    for (const { layoutInfo } of pushed)
      addFlags(layoutInfo, 'flags', bits('DESCRIPTOR_SET_LAYOUT_CREATE', ['push_descriptor']));
    plan.replaceCommands((call) => {
      const [first, ...others] = binds.get(call) ?? [];
      if (!first) return undefined;
      const rest = { ...call, args: { ...call.args, firstSet: 1, pDescriptorSets: others.map((set) => set.handle) } };
      return [push(plan, call, first), ...(others.length > 0 ? [rest] : [])];
    });
    dropSets(plan, pushed);
  };
}

/** Each set is copied from another, which is written in its place. */
const copying: Way = (plan, sets) => {
  for (const { handle: dstSet, allocation, update, writes } of sets) {
    const source = { ...structuredClone(allocation), id: `${allocation.id}_source` };
    const srcSet = handle(source.id);
    const pDescriptorCopies = writes.map(({ dstBinding, descriptorCount }) => ({
      srcSet,
      srcBinding: dstBinding,
      dstSet,
      dstBinding,
      descriptorCount,
    }));
    for (const write of writes) write.dstSet = srcSet;
    plan.objects.splice(plan.objects.indexOf(update) + 1, 0, source, { fn: update.fn, args: { pDescriptorCopies } });
  }
};

/** The sets that are copied from live on the host alone, where a driver may lay them out in another way. */
const copyingFromHost: Way = (plan, sets) => {
  if (plan.build.setLayouts) plan.refuse('A pool on the host takes plain layouts. Remove `setLayouts`.');
  const poolFlags = bits('DESCRIPTOR_POOL_CREATE', ['host_only_ext']);
  const layoutFlags = bits('DESCRIPTOR_SET_LAYOUT_CREATE', ['host_only_pool_ext']);
  const pool = { pCreateInfo: { ...plan.infoOf('@descriptors'), flags: poolFlags } };
  copying(plan, sets);
  for (const { allocation, layoutInfo } of sets) {
    const layout = { pCreateInfo: { ...layoutInfo, flags: layoutFlags } };
    Object.assign(infoIn(plan.creationOf(handle(`${allocation.id}_source`))), {
      descriptorPool: plan.create('host_descriptors', 'vkCreateDescriptorPool', pool, {}),
      pSetLayouts: [plan.create('set_layout', 'vkCreateDescriptorSetLayout', layout)],
    });
  }
};

/** Each input first gets the image of the next, and a second write corrects it. */
const rewriting: Way = (plan, sets) => {
  const inputsOf = (writes: Struct[]): Struct[] =>
    writes.filter(({ descriptorType }) => /INPUT/.test(String(descriptorType)));
  const images = sets.flatMap(({ writes }) => inputsOf(writes).flatMap(elementsOf));
  for (const { update, writes } of sets) {
    const pDescriptorWrites = inputsOf(writes).map((write) => ({
      ...write,
      pImageInfo: elementsOf(write).map((info) => ({ ...images[(images.indexOf(info) + 1) % images.length] })),
    }));
    plan.objects.splice(plan.objects.indexOf(update), 0, { fn: update.fn, args: { pDescriptorWrites } });
  }
};

/** One write runs on from each binding into the next, where they are alike. */
const joining: Way = (_, sets) => {
  for (const { update, writes } of sets) {
    const joined: Struct[] = [];
    let previous: Struct | undefined;
    for (const write of writes.toSorted((first, second) => Number(first.dstBinding) - Number(second.dstBinding))) {
      const last = joined[joined.length - 1];
      const follows =
        previous?.descriptorType === write.descriptorType && Number(previous?.dstBinding) + 1 === write.dstBinding;
      if (follows) {
        elementsOf(last).push(...elementsOf(write));
        last.descriptorCount = elementsOf(last).length;
      } else {
        joined.push(write);
      }
      previous = write;
    }
    update.args.pDescriptorWrites = joined;
  }
};

const WAYS: Record<NonNullable<Build['descriptors']>, Way> = {
  template(plan, sets) {
    for (const set of sets.filter(({ writes }) => writes.length > 0)) {
      const args = { descriptorSet: set.handle, ...templateFor(plan, set, { descriptorSetLayout: set.setLayout }) };
      Object.assign(set.update, { fn: 'vkUpdateDescriptorSetWithTemplate', args });
    }
  },
  copy: copying,
  rewrite: rewriting,
  joined_writes: joining,
  push: pushing((_, bind, { writes }) => {
    const { pipelineBindPoint, layout } = bind.args;
    const pDescriptorWrites = structuredClone(writes).map((write) => ({ ...write, dstSet: undefined }));
    return beside(bind, 'vkCmdPushDescriptorSetKHR', { pipelineBindPoint, layout, pDescriptorWrites });
  }),
  push_template: pushing((plan, bind, set) => {
    const { pipelineBindPoint, layout } = bind.args;
    const more = {
      templateType: 'VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS',
      pipelineBindPoint,
      pipelineLayout: layout,
    };
    return beside(bind, 'vkCmdPushDescriptorSetWithTemplateKHR', { layout, ...templateFor(plan, set, more) });
  }),
  buffer: useDescriptorBuffer,
  buffer_with_sampler(plan, sets) {
    useDescriptorBuffer(plan, sets);
    embedSampler(plan);
  },
  host_copy: copyingFromHost,
};

export const descriptors = variation('descriptors', (plan, way) => {
  WAYS[way](plan, graphicsSets(plan));
  refitPool(plan);
});
