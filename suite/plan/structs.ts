// Helpers that read and change the structures of a plan.
import type { Struct, Value } from './plan';

/** The elements behind a pointer, which a plan may give as one structure or as an array. */
export function listOf<Item extends Value = Struct>(value: Value | undefined): Item[] {
  if (value === undefined || value === null) return [];
  return (Array.isArray(value) ? value : [value]) as Item[];
}

export function chained(struct: Struct | undefined, type: string): Struct | undefined {
  return listOf(struct?.pNext).find((link) => link.type === type);
}

/** Puts a structure at the end of a chain, in the place of any other of its type. */
export function chain(struct: Struct, link: Struct): void {
  struct.pNext = [...listOf(struct.pNext).filter(({ type }) => type !== link.type), link];
}

/** Takes a structure out of a chain, and gives it. */
export function unchain(struct: Struct | undefined, type: string): Struct | undefined {
  const link = chained(struct, type);
  if (struct && link) struct.pNext = listOf(struct.pNext).filter((other) => other !== link);
  return link;
}

export function flagsIn(flags: Value | undefined): string[] {
  return typeof flags === 'string' && flags ? flags.split('|') : [];
}

export function addFlags(struct: Struct, member: string, ...names: (string | 0)[]): void {
  const all = new Set([struct[member], ...names].flatMap(flagsIn));
  struct[member] = all.size > 0 ? [...all].join('|') : 0;
}
