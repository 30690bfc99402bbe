import { createHash } from 'node:crypto';
import { type Entry, selectCases, type Tier } from '../catalogue/catalogue';
import type { RunHeader, Shard } from './results';

/** The cases of one run. If they are many, each pass generates them afresh, so that they are never all in memory. */
export interface Selection extends Iterable<Entry> {
  size: number;
  header: Pick<RunHeader, 'selection' | 'shard' | 'catalogue'>;
}

/** Shards take turns at blocks of neighbours, which share shaders. */
const BLOCK = 16;
const MOST_KEPT_ENTRIES = 8000;
const BURST = 128;

/** The shard, from 1, of the case at `position` among `total`. The sizes of shards differ by one at most. */
export function shardOf(position: number, total: number, count: number): number {
  const leftOver = total % (BLOCK * count);
  const intoLeftOver = position - (total - leftOver);
  if (intoLeftOver < 0) return (Math.floor(position / BLOCK) % count) + 1;
  return Math.floor((intoLeftOver * count) / leftOver) + 1;
}

/** The runner asks for one entry between two results. Generating many at a go takes a fraction of the time. */
function* inBursts(entries: Iterable<Entry>): Generator<Entry> {
  const burst: Entry[] = [];
  for (const entry of entries) if (burst.push(entry) === BURST) yield* burst.splice(0);
  yield* burst;
}

/** What a run's header says of how its cases were chosen. */
export function selectionWords(selectors: string[], tier: Tier | undefined): string[] {
  return [...(tier || selectors.length === 0 ? [`--tier ${tier ?? 'quick'}`] : []), ...selectors];
}

export function select(selectors: string[], tier?: Tier, shard?: Shard): Selection {
  const entries = { [Symbol.iterator]: () => selectCases(selectors, tier) };
  return selectionOf(entries, selectionWords(selectors, tier), shard);
}

/** Walks the names once, so a pattern that matches nothing is refused before anything runs. `all` may be walked again. */
export function selectionOf(all: Iterable<Entry>, words: string[], shard?: Shard): Selection {
  const hash = createHash('sha256');
  let total = 0;
  const kept: Entry[] = [];
  for (const entry of all) {
    hash.update(`${entry.name}\n`);
    if (++total <= MOST_KEPT_ENTRIES) kept.push(entry);
  }
  const isOurs = (position: number): boolean => !shard || shardOf(position, total, shard.count) === shard.index;
  let size = 0;
  for (let position = 0; position < total; position++) if (isOurs(position)) size++;

  return {
    size,
    header: { selection: words, shard, catalogue: { size: total, digest: hash.digest('hex') } },
    *[Symbol.iterator](): Iterator<Entry> {
      let position = 0;
      const entries = kept.length === total ? kept : inBursts(all);
      for (const entry of entries) if (isOurs(position++)) yield entry;
    },
  };
}
