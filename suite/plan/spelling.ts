// Helpers that spell values as a plan does.
import type { Struct } from './plan';

/** Plans spell the same few hundred constants over and over. */
function cached(spell: (prefix: string, name: string) => string): typeof spell {
  const byPrefix = new Map<string, Map<string, string>>();
  return (prefix, name) => {
    let byName = byPrefix.get(prefix);
    if (!byName) byPrefix.set(prefix, (byName = new Map()));
    let spelt = byName.get(name);
    if (!spelt) byName.set(name, (spelt = spell(prefix, name)));
    return spelt;
  };
}

/** `vk('FORMAT', 'r8_unorm')` is `VK_FORMAT_R8_UNORM`. */
export const vk = cached((prefix, name) => `VK_${prefix}_${name.toUpperCase()}`);

const bit = cached((prefix, name) => vk(prefix, name.replace(/(_khr|_ext)?$/, '_bit$1')));

/** Flag bits joined by or. Names that are `false` are left out, and a `_khr` or `_ext` suffix moves behind `_BIT`. */
export function bits(prefix: string, names: readonly (string | false | undefined)[]): string | 0 {
  const spelt: string[] = [];
  for (const name of names) if (name) spelt.push(bit(prefix, name));
  return spelt.length > 0 ? spelt.join('|') : 0;
}

export function handle(id: string): string {
  return `@${id}`;
}

/** In a draft: the value of this limit on whichever device runs it. */
export function limit(name: string): string {
  return `$${name}`;
}

export function rect2D([x, y, width, height]: readonly number[]): Struct {
  return { offset: { x, y }, extent: { width, height } };
}

export function slotValue(slot: number | 'unused'): number | string {
  return slot === 'unused' ? 'VK_ATTACHMENT_UNUSED' : slot;
}
