import { LRUCache } from 'lru-cache';

/** Gives the value that was made for the key, or makes it now. The value is shared: copy it before changing it. */
export type Recall<Value> = (key: string, make: () => Value) => Value;

const MEGABYTE = 2 ** 20;

/** A memory for what neighbouring cases have in common. When it is full, it forgets the least recently used. */
export function remembering<Value extends object>(megabytes: number, bytesOf: (value: Value) => number): Recall<Value> {
  const values = new LRUCache<string, Value, () => Value>({
    maxSize: megabytes * MEGABYTE,
    sizeCalculation: (value, key) => key.length + bytesOf(value),
    memoMethod: (_key, _stale, { context: make }) => make(),
  });
  return (key, make) => values.memo(key, { context: make });
}
