// Finds the descriptor sets that draws use, and keeps their pool large enough.
import type { Call, Struct, Value } from '../../../plan/plan';
import { listOf } from '../../../plan/structs';
import { bindsGraphics } from '../command-state';
import { infoIn, type PlanEditor } from '../plan-editor';

export interface DescriptorSet {
  handle: string;
  /** Its number in the pipeline layout. */
  number: number;
  allocation: Call;
  /** The handle of its layout, and that layout's create info. */
  setLayout: string;
  layoutInfo: Struct;
  /** The vkUpdateDescriptorSets that fills it, and that call's writes. */
  update: Call;
  writes: Struct[];
}

export function graphicsBinds(plan: PlanEditor): Call[] {
  return plan.commands.filter((call) => bindsGraphics(call, 'DescriptorSets'));
}

export function setsBoundBy(plan: PlanEditor, { args }: Call): DescriptorSet[] {
  return listOf<string>(args.pDescriptorSets).map((handle, number) => {
    const allocation = plan.creationOf(handle);
    const [setLayout] = listOf<string>(infoIn(allocation).pSetLayouts);
    // A route writes each set as soon as it has allocated it.
    const update = plan.objects[plan.objects.indexOf(allocation) + 1];
    const writes = listOf(update.args.pDescriptorWrites);
    return { handle, number, allocation, setLayout, layoutInfo: plan.infoOf(setLayout), update, writes };
  });
}

/** Each set that a draw uses, once. Refuses a case that has none. */
export function graphicsSets(plan: PlanEditor): DescriptorSet[] {
  const sets = graphicsBinds(plan).flatMap((bind) => setsBoundBy(plan, bind));
  if (sets.length === 0) plan.refuse('No draw has a descriptor. Read an input, or remove the field.');
  return [...new Map(sets.map((set) => [set.handle, set])).values()];
}

/** The VkDescriptorImageInfo or VkDescriptorBufferInfo of each element that a write fills. */
export function elementsOf({ pImageInfo, pBufferInfo }: Struct): Struct[] {
  return listOf(pImageInfo ?? pBufferInfo);
}

export function dropSets(plan: PlanEditor, sets: DescriptorSet[]): void {
  const dropped = new Set(sets.flatMap(({ allocation, update }) => [allocation, update]));
  plan.objects = plan.objects.filter((call) => !dropped.has(call));
}

/** Sizes the pool for the sets that the plan now allocates. */
export function refitPool(plan: PlanEditor): void {
  const pool = plan.creationOf('@descriptors');
  const allocations = plan.callsOf('vkAllocateDescriptorSets');
  const counts = new Map<Value | undefined, number>();
  for (const layout of allocations.flatMap((call) => listOf<string>(infoIn(call).pSetLayouts))) {
    for (const { descriptorType, descriptorCount } of listOf(plan.infoOf(layout).pBindings))
      counts.set(descriptorType, (counts.get(descriptorType) ?? 0) + Number(descriptorCount));
  }
  const pPoolSizes = Array.from(counts, ([type, descriptorCount]) => ({ type, descriptorCount }));
  Object.assign(infoIn(pool), { maxSets: allocations.length, pPoolSizes });
  if (allocations.length === 0) plan.objects = plan.objects.filter((call) => call !== pool);
}
