// Helpers for building cases, in which an optional field is absent unless it says something.

export function range(length: number): number[] {
  return Array.from({ length }, (_, place) => place);
}

/** An optional list, which is absent when it is empty. */
export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** An optional table of the names that get a value. */
export function tableOf<Value>(
  names: string[],
  valueOf: (name: string) => Value | undefined,
): Record<string, Value> | undefined {
  const entries = names.flatMap((name) => {
    const value = valueOf(name);
    return value === undefined ? [] : [[name, value] as const];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The first thing made that passes the test, within a number of attempts. */
export function firstPassing<Item>(
  attempts: number,
  make: () => Item,
  test: (item: Item) => boolean,
): Item | undefined {
  for (let attempt = 0; attempt < attempts; attempt++) {
    const item = make();
    if (test(item)) return item;
  }
  return undefined;
}
