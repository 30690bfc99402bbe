import type { Call, Struct, Value } from '../../../suite/plan/plan';
import { canonical, type Member, type Registry } from './registry';
import { isSwitch, isTracked, UNCHAINED } from './surface';

/** The members of a pipeline whose dynamic state has another name. */
const DYNAMIC_NAMES: Record<string, string> = {
  pSampleMask: 'sampleMask',
  pColorWriteEnables: 'colorWriteEnable',
  pVertexInputState: 'vertexInput',
  stippledLineEnable: 'lineStippleEnable',
};

const asList = (value: Value | undefined): (Value | undefined)[] => (Array.isArray(value) ? value : [value]);
const isStruct = (value: Value | undefined): value is Struct => typeof value === 'object' && value !== null;

/** A plan may spell a constant by name or by number, and leaves out one that is zero. */
function constantsIn(registry: Registry, type: string, value: Value | undefined): string[] {
  if (typeof value === 'string') return value.split('|').map((name) => canonical(registry, name.trim()));
  const number = Number(value ?? 0);
  const isMeant = (constant = NaN): boolean =>
    type.includes('Flag') ? Math.floor(number / constant) % 2 === 1 : constant === number;
  return (registry.constants.get(type) ?? [])
    .filter((constant) => isMeant(constant.value))
    .map(({ name }) => canonical(registry, name));
}

/** Whether dynamic state takes the place of a member, as VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT does of `blendEnable`. */
function isOverridden(member: string, dynamicStates: string[]): boolean {
  const name = (DYNAMIC_NAMES[member] ?? member).toUpperCase();
  return dynamicStates.some((state) => state.endsWith(name));
}

/** Finds the items that calls use. */
export class CallReader {
  private readonly leads = new Map<string, Member[]>();
  private readonly ofSharedObjects = new Map<string, Set<string>>();

  constructor(private readonly registry: Registry) {}

  /** The ids of the items in one call, among other names. */
  idsIn({ fn, args, id, shared, keptAs = id }: Call): Set<string> {
    const known = shared && keptAs && this.ofSharedObjects.get(keptAs);
    if (known) return known;
    const command = canonical(this.registry, fn);
    const ids = new Set([command]);
    // This command also names the stages that it leaves without a shader.
    if (command !== 'vkCmdBindShadersEXT') this.collect(ids, command, args, []);
    if (shared && keptAs) this.ofSharedObjects.set(keptAs, ids);
    return ids;
  }

  /** The members that are items, or may lead to some. */
  private leadsOf(type: string): Member[] {
    const { members, constants } = this.registry;
    const leadsOn = (member: Member): boolean =>
      isSwitch(member) || constants.has(member.type) || members.has(member.type);
    const leads = this.leads.get(type) ?? (members.get(type) ?? []).filter(isTracked).filter(leadsOn);
    this.leads.set(type, leads);
    return leads;
  }

  private collect(ids: Set<string>, type: string, struct: Struct, outerStates: string[]): void {
    const { registry } = this;
    // The other members of an absent attachment are ignored.
    if (type === 'VkRenderingAttachmentInfo' && !struct.imageView) return;
    if (UNCHAINED.has(type)) ids.add(type);
    const ownStates = (struct.pDynamicState as Struct | undefined)?.pDynamicStates as string[] | undefined;
    const states = ownStates?.map((state) => state.replace(/_EXT$|_/g, '')) ?? outerStates;
    for (const chained of asList(struct.pNext).filter(isStruct)) {
      const chainedType = canonical(registry, String(chained.type));
      ids.add(chainedType);
      this.collect(ids, chainedType, chained, states);
    }
    for (const member of this.leadsOf(type)) {
      const given = struct[member.name] ?? null;
      const isEnumeration = registry.constants.has(member.type);
      if (given === null && (!isEnumeration || /^p[A-Z]/.test(member.name))) continue;
      if (states.length > 0 && isOverridden(member.name, states)) continue;
      for (const value of asList(given)) {
        if (isSwitch(member) && (value || member.type !== 'VkBool32')) ids.add(`${type}.${member.name}`);
        if (isStruct(value)) this.collect(ids, member.type, value, states);
        else if (isEnumeration) for (const name of constantsIn(registry, member.type, value)) ids.add(name);
      }
    }
  }
}
