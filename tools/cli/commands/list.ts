import { selectCases } from '../../../suite/catalogue/catalogue';
import { select } from '../../../suite/runner/selection';
import type { SelectionOptions } from '../options';

export function list(selectors: string[], { tier, shard }: SelectionOptions): number {
  const entries = shard ? select(selectors, tier, shard) : selectCases(selectors, tier);
  process.stdout.write(Array.from(entries, ({ name }) => `${name}\n`).join(''));
  return 0;
}
