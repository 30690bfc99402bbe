// Which pairs and triples of members the mixes hold.
import type { Mix } from '../../cases/combination/mixes';
import { isSequence, memberOf, MEMBERS, shareAnAxis, type Member } from './members';

const COUNT = MEMBERS.length;

/** A set of pairs and triples. */
export class Tuples {
  private readonly flags = new Uint8Array(COUNT ** 3);

  /** A pair is kept as a triple whose last member is there twice. */
  has(first: Member, second: Member, third: Member = second): boolean {
    return this.flags[indexOf(first.id, second.id, third.id)] === 1;
  }

  add([first, second, third = second]: Member[]): void {
    this.flags[indexOf(first.id, second.id, third.id)] = 1;
  }

  /** Adds the pairs and triples of a mix, or only those that have every member of `core`. */
  addAll(members: Member[], core: Member[] = []): void {
    for (const size of [2, 3] as const) {
      for (const tuple of tuplesOf(members, size)) if (core.every((member) => tuple.includes(member))) this.add(tuple);
    }
  }
}

function indexOf(first: number, second: number, third: number): number {
  const [least, most] = [Math.min(first, second, third), Math.max(first, second, third)];
  const middle = first + second + third - least - most;
  return (least * COUNT + (middle === least ? most : middle)) * COUNT + most;
}

/** Those whose members are of different axes. A triple is of traits alone. */
export function* tuplesOf(members: Member[], size: 2 | 3): Generator<Member[]> {
  const pool = size === 3 ? members.filter((member) => !isSequence(member)) : members;
  for (const [place, first] of pool.entries()) {
    for (let next = place + 1; next < pool.length; next++) {
      const second = pool[next];
      if (shareAnAxis([first, second])) continue;
      if (size === 2) yield [first, second];
      else
        for (const third of pool.slice(next + 1))
          if (third.axis !== first.axis && third.axis !== second.axis) yield [first, second, third];
    }
  }
}

export function isImpossible(impossible: Tuples, [first, second, third]: Member[]): boolean {
  if (impossible.has(first, second)) return true;
  return (
    !!third && (impossible.has(first, third) || impossible.has(second, third) || impossible.has(first, second, third))
  );
}

/** How many of the tuples that a valid case can hold are in these mixes. */
export function shareHeld(
  mixes: Mix[],
  impossible: Tuples,
  size: 2 | 3,
  members: Member[] = MEMBERS,
): { held: number; possible: number } {
  const tuples = new Tuples();
  for (const mix of mixes) tuples.addAll(mix.map(memberOf));
  let [held, possible] = [0, 0];
  for (const tuple of tuplesOf(members, size)) {
    const isHeld = tuples.has(tuple[0], tuple[1], tuple[2]);
    if (isHeld) held++;
    if (isHeld || !isImpossible(impossible, tuple)) possible++;
  }
  return { held, possible };
}
