import { merged } from '../../common/merged';
import type { Call, Struct } from '../../plan/plan';
import { bits, handle, vk } from '../../plan/spelling';
import type { Resource } from '../../shader/reflect';
import type { Objects } from './objects';

const PUSH_CONSTANT_BYTES = 128;

export interface Binding {
  set: number;
  binding: number;
  type: Exclude<Resource['kind'], 'other'>;
  /** A VkDescriptorImageInfo, a VkDescriptorBufferInfo or a buffer view for each array element. */
  infos: (Struct | string)[];
  /** Default: the stage that `bind` is given. */
  stages?: string[];
}

export interface Bound {
  layout: string;
  setLayouts: string[];
  pushRange: Struct;
  sets: string[];
}

/** Layouts and sets. Draws that bind the same things share a set, so that it is bound once. */
export class Descriptors {
  private readonly sets = new Map<string, string>();
  private readonly counts = new Map<Binding['type'], number>();

  constructor(private readonly objects: Objects) {}

  bind(bindings: Binding[], stage: 'fragment' | 'compute', pushBytes = 0): Bound {
    const setCount = Math.max(0, ...bindings.map(({ set }) => set + 1));
    const grouped = Array.from({ length: setCount }, (_, set) => bindings.filter((binding) => binding.set === set));
    const setLayouts = grouped.map((members) => this.setLayout(members, stage));
    const pushRange = {
      stageFlags: bits('SHADER_STAGE', [stage, stage === 'fragment' && 'vertex']),
      size: Math.max(pushBytes, PUSH_CONSTANT_BYTES),
    };
    const pCreateInfo = { pSetLayouts: setLayouts, pPushConstantRanges: [pushRange] };
    const layout = this.objects.shared('layout', 'vkCreatePipelineLayout', { pCreateInfo });
    return { layout, setLayouts, pushRange, sets: grouped.map((members, set) => this.set(members, setLayouts[set])) };
  }

  /** Call this last, once every set is known. */
  poolCreation(): Call[] {
    if (this.sets.size === 0) return [];
    const pPoolSizes = [...this.counts].map(([type, descriptorCount]) => ({
      type: vk('DESCRIPTOR_TYPE', type),
      descriptorCount,
    }));
    return [
      {
        fn: 'vkCreateDescriptorPool',
        id: 'descriptors',
        args: { pCreateInfo: { maxSets: this.sets.size, pPoolSizes } },
      },
    ];
  }

  private setLayout(members: Binding[], stage: string): string {
    const pBindings = members.map(({ binding, type, infos, stages = [stage] }) => ({
      binding,
      descriptorType: vk('DESCRIPTOR_TYPE', type),
      descriptorCount: infos.length,
      stageFlags: bits('SHADER_STAGE', stages),
    }));
    return this.objects.shared('set_layout', 'vkCreateDescriptorSetLayout', { pCreateInfo: { pBindings } });
  }

  private set(members: Binding[], setLayout: string): string {
    const key = JSON.stringify(members);
    const known = this.sets.get(key);
    if (known) return known;
    const id = `set_${this.sets.size}`;
    this.sets.set(key, handle(id));
    const pDescriptorWrites = members.map(({ binding, type, infos }) => {
      this.counts.set(type, (this.counts.get(type) ?? 0) + infos.length);
      const write = {
        dstSet: handle(id),
        dstBinding: binding,
        descriptorCount: infos.length,
        descriptorType: vk('DESCRIPTOR_TYPE', type),
      };
      if (type.endsWith('texel_buffer')) return merged(write, { pTexelBufferView: infos });
      return merged(write, type.endsWith('buffer') ? { pBufferInfo: infos } : { pImageInfo: infos });
    });
    this.objects.calls.push(
      {
        fn: 'vkAllocateDescriptorSets',
        id,
        args: { pAllocateInfo: { descriptorPool: '@descriptors', pSetLayouts: [setLayout] } },
      },
      { fn: 'vkUpdateDescriptorSets', args: { pDescriptorWrites } },
    );
    return handle(id);
  }
}
