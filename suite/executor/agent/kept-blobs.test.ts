import fc from 'fast-check';
import { KeptBlobs } from './kept-blobs';

const BLOBS = Array.from({ length: 12 }, (_, index) => 10 * (index + 1));
const plans = fc.array(fc.array(fc.constantFrom(...BLOBS), { maxLength: 4 }), { maxLength: 30 });

/** Plays the agent, and gives the size of each blob that it was sent. A blob's contents follow from its size. */
function sentFor(sizesOfPlans: number[][], budget: number): number[] {
  const [kept, held, sent] = [new KeptBlobs(budget), new Map(), []];
  for (const sizes of sizesOfPlans) {
    const wanted = Object.fromEntries(sizes.map((size, place) => [`blob${place}`, new Uint8Array(size)]));
    const { blobs, keep, forget, parts } = kept.changesFor(wanted);
    for (const key of forget) held.delete(key);
    keep.forEach((key, place) => held.set(key, parts[place].length));
    sent.push(...parts.map(({ length }) => length));
    expect(Object.values(blobs).map((key) => held.get(key))).toEqual(sizes);
    const sum = (list) => list.reduce((total, size) => total + size, 0);
    expect(sum([...held.values()])).toBeLessThanOrEqual(Math.max(budget, sum(sizes)));
  }
  return sent;
}

test('equal contents are sent once, whatever their names', () => {
  fc.assert(
    fc.property(plans, (list) => void expect(sentFor(list, Infinity)).toEqual([...new Set(list.flat())])),
    { seed: 1 },
  );
});

test('within a budget, the agent always holds what a plan needs', () => {
  fc.assert(
    fc.property(plans, fc.nat(400), (list, budget) => void sentFor(list, budget)),
    { seed: 1 },
  );
  expect(sentFor([[50], [60], [50], [70], [50], [60]], 130)).toEqual([50, 60, 70, 60]);
});
