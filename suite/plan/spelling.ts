// Helpers that spell values as a plan does.
import type { Struct } from './plan';

/** `vk('FORMAT', 'r8_unorm')` is `VK_FORMAT_R8_UNORM`. */
export function vk(prefix: string, name: string): string {
  return `VK_${prefix}_${name.toUpperCase()}`;
}

/** Flag bits joined by or. Names that are `false` are left out, and a `_khr` or `_ext` suffix moves behind `_BIT`. */
export function bits(prefix: string, names: readonly (string | false | undefined)[]): string | 0 {
  const spelt = names.flatMap((name) => (name ? [vk(prefix, name.replace(/(_khr|_ext)?$/, '_bit$1'))] : []));
  return spelt.length > 0 ? spelt.join('|') : 0;
}

export function handle(id: string): string {
  return `@${id}`;
}

export function rect2D([x, y, width, height]: readonly number[]): Struct {
  return { offset: { x, y }, extent: { width, height } };
}

export function slotValue(slot: number | 'unused'): number | string {
  return slot === 'unused' ? 'VK_ATTACHMENT_UNUSED' : slot;
}
