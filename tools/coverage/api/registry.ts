// Reads vk.xml, the machine-readable description of Vulkan.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { CannotRun, messageOf } from '../../../suite/common/errors';
import { cmakePrefixes } from '../../../suite/stack/setup/native-build';
import { withNewerExtensions } from './newer-extensions';

/** A member of a structure, or a parameter of a command. */
export interface Member {
  name: string;
  type: string;
}

export interface Constant {
  name: string;
  /** Absent for the enumerants that extensions number by offset. */
  value?: number;
}

/** One way to have a name: a version or an extension, and a condition on others in the registry's own syntax. */
export interface Provider {
  name: string;
  depends?: string;
}

/** Every name but the keys of `aliases` is the one that its aliases stand for. */
export interface Registry {
  /** Such as `309`. */
  headerVersion: string;
  aliases: Map<string, string>;
  /** Of structures and commands alike. */
  members: Map<string, Member[]>;
  /** By structure, those that its `pNext` may lead to. */
  extenders: Map<string, string[]>;
  /** By enumeration, and by both the `Flags` and the `FlagBits` type of a mask. A mask has only its single bits. */
  constants: Map<string, Constant[]>;
  commandsInPass: string[];
  /** The names of its versions and extensions. */
  sources: string[];
  providers: Map<string, Provider[]>;
}

function isForVulkan({ attributes: { api, supported } }: XmlElement): boolean {
  return (api ?? supported ?? 'vulkan').split(',').includes('vulkan');
}

/** The elements at the end of a path of tags. Those of Vulkan SC and of disabled extensions are left out. */
function below(parent: XmlElement, ...tags: string[]): XmlElement[] {
  const children = (element: XmlElement, tag: string): XmlElement[] =>
    element.children.filter((node): node is XmlElement => node instanceof XmlElement && node.name === tag);
  return tags.reduce((found, tag) => found.flatMap((element) => children(element, tag)).filter(isForVulkan), [parent]);
}

function nameOf(element: XmlElement): string {
  return element.attributes.name ?? (below(element, 'name')[0] ?? below(element, 'proto', 'name')[0]).text;
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  lists.set(key, [...(lists.get(key) ?? []), value]);
}

export function canonical({ aliases }: Pick<Registry, 'aliases'>, name: string): string {
  const target = aliases.get(name);
  return target ? canonical({ aliases }, target) : name;
}

function readConstants(root: XmlElement, required: XmlElement[], aliases: Registry['aliases']): Registry['constants'] {
  const constants: Registry['constants'] = new Map();
  const declared = [
    ...below(root, 'enums').flatMap((group) => below(group, 'enum').map((entry) => ({ type: nameOf(group), entry }))),
    ...required.map((entry) => ({ type: entry.attributes.extends, entry })).filter(({ type }) => type),
  ];
  for (const { type, entry } of declared) {
    const { name, alias, bitpos, value } = entry.attributes;
    if (alias) aliases.set(name, alias);
    if (alias || (type.includes('FlagBits') && !bitpos)) continue;
    const list = constants.get(type) ?? [];
    if (!list.some((known) => known.name === name))
      list.push({ name, value: bitpos ? 2 ** Number(bitpos) : value ? Number(value) : undefined });
    constants.set(type, list);
  }
  for (const [type, bits] of [...constants]) constants.set(type.replace('FlagBits', 'Flags'), bits);
  // The 64-bit pipeline flags repeat the older ones under new names.
  for (const { name, value } of constants.get('VkPipelineCreateFlagBits2') ?? []) {
    const older = constants.get('VkPipelineCreateFlagBits')?.find((bit) => bit.value === value);
    if (older) aliases.set(name, older.name);
  }
  return constants;
}

function readProviders(root: XmlElement, sources: XmlElement[], aliases: Registry['aliases']): Registry['providers'] {
  const providers: Registry['providers'] = new Map();
  for (const source of sources) {
    // Newer registries split each version into parts, such as VK_GRAPHICS_VERSION_1_0.
    const name = nameOf(source).replace(/^VK_[A-Z]+_VERSION_/, 'VK_VERSION_');
    for (const block of below(source, 'require')) {
      for (const entry of ['type', 'command', 'enum'].flatMap((tag) => below(block, tag)))
        append(providers, canonical({ aliases }, nameOf(entry)), { name, depends: block.attributes.depends });
    }
  }
  // The constants that an enumeration starts with come with it.
  for (const group of below(root, 'enums')) {
    const ofGroup = providers.get(nameOf(group)) ?? providers.get(nameOf(group).replace('FlagBits', 'Flags')) ?? [];
    for (const entry of below(group, 'enum'))
      for (const provider of ofGroup) append(providers, canonical({ aliases }, nameOf(entry)), provider);
  }
  return providers;
}

export function parseRegistry(xml: string): Registry {
  const { root } = parseXml(xml);
  if (root?.name !== 'registry') throw new Error('it has no <registry>');
  const [types, commands] = [below(root, 'types', 'type'), below(root, 'commands', 'command')];
  const sources = [...below(root, 'feature'), ...below(root, 'extensions', 'extension')];
  const aliases: Registry['aliases'] = new Map();
  for (const element of [...types, ...commands])
    if (element.attributes.alias) aliases.set(nameOf(element), element.attributes.alias);
  const required = sources.flatMap((source) => below(source, 'require', 'enum'));
  const constants = readConstants(root, required, aliases);

  const members: Registry['members'] = new Map();
  const extenders: Registry['extenders'] = new Map();
  for (const element of [...types, ...commands]) {
    const list = [...below(element, 'member'), ...below(element, 'param')].map((member) => ({
      name: nameOf(member),
      type: canonical({ aliases }, below(member, 'type')[0].text),
    }));
    if (list.length > 0) members.set(nameOf(element), list);
    for (const base of element.attributes.structextends?.split(',') ?? [])
      append(extenders, canonical({ aliases }, base), nameOf(element));
  }
  return {
    headerVersion: /\d+$/.exec(types.find((type) => nameOf(type) === 'VK_HEADER_VERSION')?.text ?? '')?.[0] ?? '?',
    aliases,
    members,
    extenders,
    constants,
    commandsInPass: commands.filter(({ attributes }) => /inside|both/.test(attributes.renderpass ?? '')).map(nameOf),
    sources: sources.map(nameOf),
    providers: readProviders(root, sources, aliases),
  };
}

/** The registry that comes with the headers: the bundled ones, an SDK's or the system's. */
export function loadRegistry(): Registry {
  const prefixes = [...cmakePrefixes(), process.env.VULKAN_SDK, '/usr', '/usr/local'];
  const places = prefixes.flatMap((prefix) => (prefix ? path.join(prefix, 'share/vulkan/registry/vk.xml') : []));
  const file = places.find((place) => existsSync(place));
  if (!file) throw new CannotRun(`no vk.xml at ${places.join(' or ')}. Set VULKAN_SDK to the folder of a Vulkan SDK.`);
  try {
    return parseRegistry(withNewerExtensions(readFileSync(file, 'utf8')));
  } catch (error) {
    throw new CannotRun(`cannot read the Vulkan registry ${file}: ${messageOf(error)}`);
  }
}
