// The parts of the API that can meet a local read or a remap.
import { canonical, type Member, type Registry } from './registry';
import { TILE_IMAGE_ITEMS } from './shader-reads';

/** A command, a chained structure, a constant, or a member that turns something on, as `Structure.member`. */
export interface Item {
  id: string;
  group: string;
  /** The name whose version or extension brings it. */
  comesWith: string;
}

/**
 * Where each group starts in the registry. A command is an item, and so is each constant of an enumeration. A structure
 * gives its switches, its constants and the structures that may extend it, to any depth. The first group to reach an
 * item has it.
 */
const ROOTS: Record<string, (string | RegExp)[]> = {
  'Shader stages': ['VkShaderStageFlagBits'],
  Topologies: ['VkPrimitiveTopology'],
  'Dynamic state': ['VkDynamicState'],
  'Load, store and resolve': ['VkAttachmentLoadOp', 'VkAttachmentStoreOp', 'VkResolveModeFlagBits'],
  'Images and views': ['VkImageCreateInfo', 'VkImageViewCreateInfo', 'VkImageLayout'],
  Descriptors: [
    /^vk(UpdateDescriptorSet|GetDescriptorEXT|WriteResourceDescriptors|Cmd(Bind|Push|Set)Descriptor)/,
    'VkCopyDescriptorSet',
    'VkDescriptorSetLayoutCreateInfo',
    'VkDescriptorSetAllocateInfo',
    'VkDescriptorPoolCreateInfo',
    'VkDescriptorUpdateTemplateType',
    'VkPipelineLayoutCreateInfo',
  ],
  'Pipeline state': ['VkGraphicsPipelineCreateInfo', 'VkShaderCreateInfoEXT'],
  'Recording and submission': [
    /^vk(QueueSubmit|ResetCommand)/,
    'VkCommandPoolCreateInfo',
    'VkCommandBufferAllocateInfo',
    'VkCommandBufferBeginInfo',
    'VkRenderingInfo',
    'VkSubmitInfo',
    'VkSubmitInfo2',
  ],
  'Commands in a pass': ['VkQueryType'],
};

/** Types that hold a value to compute with, a mask of stages or a part of an object, and no choice of a path. */
const VALUE_TYPES =
  /^Vk(StructureType|Format|Blend(Factor|Op|OverlapEXT)|(Compare|Stencil|Logic)Op|ComponentSwizzle|FrontFace|ObjectType|ImageAspectFlag\w+|(ColorComponent|PipelineCreationFeedback)Flags|ShaderStageFlags|PipelineStageFlags2?|Query(Control|PipelineStatistic)Flags|ExternalMemoryHandleTypeFlags|PipelineRobustness\w+Behavior)$/;

/** Members whose constants are not what a draw works with. */
const IGNORED_MEMBERS = new Set(['initialLayout', 'resolveImageLayout', 'oldLayout', 'newLayout', 'pPoolSizes']);

/** Pointers that turn something on by being there. */
const OPTIONAL_POINTERS = new Set([
  'pSampleMask',
  'pSpecializationInfo',
  'pImmutableSamplers',
  'pVertexAttributeDescriptions',
]);

/** Structures that are a way to do something, although no chain leads to them. */
export const UNCHAINED = new Set(['VkCopyDescriptorSet']);

export function isTracked({ name, type }: Member): boolean {
  return name !== 'pNext' && !IGNORED_MEMBERS.has(name) && !VALUE_TYPES.test(type);
}

export function isSwitch({ name, type }: Member): boolean {
  return type === 'VkBool32' || OPTIONAL_POINTERS.has(name);
}

export function surfaceOf(registry: Registry): Item[] {
  const items = new Map<string, Item>();
  const visited = new Set<string>();
  const add = (group: string, id: string, comesWith = id): void => {
    if (!items.has(id) && registry.providers.has(comesWith)) items.set(id, { id, group, comesWith });
  };
  const visit = (group: string, type: string, comesWith?: string): void => {
    if (visited.has(type) || !registry.providers.has(type)) return;
    visited.add(type);
    if (UNCHAINED.has(type)) add(group, type);
    for (const { name } of registry.constants.get(type) ?? []) add(group, canonical(registry, name));
    for (const member of registry.members.get(type)?.filter(isTracked) ?? []) {
      if (isSwitch(member)) add(group, `${type}.${member.name}`, comesWith ?? type);
      visit(group, member.type, comesWith);
    }
    for (const extender of registry.extenders.get(type) ?? []) {
      add(group, extender);
      visit(group, extender, extender);
    }
  };
  for (const [group, roots] of Object.entries(ROOTS)) {
    for (const root of roots) {
      if (typeof root === 'string') visit(group, root);
      else for (const name of registry.members.keys()) if (root.test(name)) add(group, name);
    }
  }
  for (const command of registry.commandsInPass) add('Commands in a pass', command);
  for (const id of Object.values(TILE_IMAGE_ITEMS))
    add('Tile images', id, 'VkPhysicalDeviceShaderTileImageFeaturesEXT');
  return [...items.values()];
}
