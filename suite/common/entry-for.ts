/** Looks up a field that is keyed by attachment, whatever the name: "constructor" is a fine one. */
export function entryFor<Item>(table: Record<string, Item> | undefined, name: string): Item | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
