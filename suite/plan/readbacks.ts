import type { Plan, Struct } from './plan';

/** The bytes that a plan reads back, by buffer id. */
export function readbackSizes({ calls, readbacks }: Pick<Plan, 'calls' | 'readbacks'>): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { fn, id = '', args } of calls) {
    if (fn === 'vkCreateBuffer' && readbacks.includes(id)) sizes.set(id, Number((args.pCreateInfo as Struct)?.size));
  }
  return sizes;
}
