import fc from 'fast-check';
import { hashOfText } from '../../../suite/scenario/hash';

const ranges = new Map<number, () => fc.Arbitrary<number>>();

/** fast-check would search all that `fc.nat` has made, for each choice. It finds a function of its own at once. */
function upTo(most: number): () => fc.Arbitrary<number> {
  const range = ranges.get(most) ?? (() => fc.nat(most));
  ranges.set(most, range);
  return range;
}

/**
 * Random choices from fast-check, in a form that lets each depend on those before it.
 * A choice that is added, dropped or moved changes all that follow, and so the cases of every seed.
 */
export class Random {
  private readonly draw: fc.GeneratorValue;

  /** The same label gives the same choices. */
  constructor(label: string) {
    [this.draw] = fc.sample(fc.gen(), { seed: hashOfText(label) | 0, numRuns: 1, unbiased: true });
  }

  /** Both ends are possible. */
  between(least: number, most: number): number {
    return least + this.draw(upTo(most - least));
  }

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  /** For an optional flag. */
  flag(percent: number): true | undefined {
    return this.chance(percent) || undefined;
  }

  maybe<Value>(percent: number, make: () => Value): Value | undefined {
    return this.chance(percent) ? make() : undefined;
  }

  /** Repeat an item to favour it. */
  pick<const Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** For an optional field with a fixed set of values. */
  option<const Item>(percent: number, items: readonly Item[]): Item | undefined {
    return items.length > 0 && this.chance(percent) ? this.pick(items) : undefined;
  }

  /** Keeps each item with the given chance. */
  some<const Item>(percent: number, items: readonly Item[]): Item[] {
    return items.filter(() => this.chance(percent));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }
}
