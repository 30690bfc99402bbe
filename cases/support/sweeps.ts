// Declares sweeps, and enumerates what they run over.
import type { Case, Slot } from '../../suite/case/case';
import { sweep, type IsWanted, type Sweep, type SweepTier } from '../../suite/catalogue/sweep';

function prefixed(tier: SweepTier): (prefix: string, cases: (isWanted: IsWanted) => Iterable<Case>) => Sweep {
  return (prefix, cases) =>
    sweep(prefix, tier, function* (isWanted = () => true): Generator<Case> {
      for (const testCase of cases((name) => isWanted(`${prefix}.${name}`)))
        yield { ...testCase, name: `${prefix}.${testCase.name}` };
    });
}

/** A sweep whose cases are named without its prefix. */
export const quick = prefixed('quick');
export const full = prefixed('full');

export function upTo(count: number): number[] {
  return [...Array(count).keys()];
}

export function rotated<Item>(items: readonly Item[], by: number): Item[] {
  return items.map((_, place) => items[(place + by) % items.length]);
}

/** Every order, lazily and lexicographically. */
export function* ordersOf<Item>(items: readonly Item[]): Generator<Item[]> {
  if (items.length <= 1) {
    yield [...items];
    return;
  }
  for (const [place, first] of items.entries()) {
    for (const rest of ordersOf(items.toSpliced(place, 1))) yield [first, ...rest];
  }
}

/** Every way to give `count` attachments distinct slots from `slots`, or none. */
export function* partialMaps(count: number, slots: number[] = upTo(count)): Generator<Slot[]> {
  if (count === 0) {
    yield [];
    return;
  }
  for (const first of [...slots, 'unused' as const]) {
    const free = slots.filter((slot) => slot !== first);
    for (const rest of partialMaps(count - 1, free)) yield [first, ...rest];
  }
}

type Axes = Record<string, readonly unknown[]>;
type Choice<Of extends Axes> = { [Axis in keyof Of]: Of[Axis][number] };

/** Every combination of one value from each axis. The last axis varies fastest. */
export function crossed<const Of extends Axes>(axes: Of): Choice<Of>[] {
  return Object.entries(axes).reduce<object[]>(
    (choices, [axis, values]) => choices.flatMap((choice) => values.map((value) => ({ ...choice, [axis]: value }))),
    [{}],
  ) as Choice<Of>[];
}

/** A map as part of a name: `[1, 'unused', 0]` is `1u0`. */
export function spelt(map: readonly Slot[]): string {
  return map.map((slot) => (slot === 'unused' ? 'u' : slot)).join('');
}

/** The slots of a map that are not "unused". */
export function used(map: readonly Slot[]): number[] {
  return map.filter((slot) => slot !== 'unused');
}
