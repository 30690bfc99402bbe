// Decides how many causes lie behind failures that look alike. Everything is weighed in bits: a condition is worth what
// it saves in saying which cases failed, less what it takes to state it.
import type { ConditionSearch, Row } from './conditions';

/** Less than it takes to pick one feature of a thousand, as a case is there to try the rare ones that it has. */
const COSTS = { costOfPresence: 4, costOfAbsence: 8 };
const LOSS_IN_JOINING = 0.4;
const MOST_PARTS = 48;

/** Failing rows, and the worth of the best condition that all of them meet. */
export interface Part {
  rows: Row[];
  worth: number;
}

/** What it takes to say which of so many cases are the failing ones. */
function bitsFor(failing: number, passing: number): number {
  if (failing === 0 || passing === 0) return 0;
  return failing * Math.log2(1 + passing / failing) + passing * Math.log2(1 + failing / passing);
}

function partOf(rows: Row[], search: ConditionSearch): Part {
  const before = bitsFor(rows.length, search.passing.length);
  const fit = (failing: number, passing: number): number =>
    failing < rows.length ? -Infinity : before - bitsFor(failing, passing);
  return { rows, worth: search.best(rows, { ...COSTS, fit }).merit };
}

/** Takes out the rows that meet the best condition, again and again. What no condition is worth taking comes last. */
function cover(rows: Row[], search: ConditionSearch): Row[][] {
  const groups: Row[][] = [];
  const allPassing = search.passing.length;
  let rest = rows;
  while (rest.length > 1 && groups.length < MOST_PARTS) {
    const [count, before] = [rest.length, bitsFor(rest.length, allPassing)];
    const fit = (failing: number, passing: number): number =>
      failing * allPassing < passing * count
        ? -Infinity
        : before - bitsFor(failing, passing) - bitsFor(count - failing, allPassing - passing);
    const taken = new Set(search.best(rest, { ...COSTS, fit }).failing);
    groups.push([...taken]);
    rest = rest.filter((row) => !taken.has(row));
  }
  return rest.length > 0 ? [...groups, rest] : groups;
}

interface Pair {
  first: Part;
  second: Part;
  union: Part;
  /** How much more it could lose, and still be joined. */
  slack: number;
}

/** Joins the two parts that lose the least by it, while any two lose at most this share of what the lesser is worth. */
export function joined(given: Part[], search: ConditionSearch, allowedLoss: number): Part[] {
  // It takes a search for each pair.
  if (given.length > MOST_PARTS) return given;
  const pairOf = (first: Part, second: Part): Pair[] => {
    const union = partOf([...first.rows, ...second.rows], search);
    // What it takes to state the condition, and to say which of the cases that meet it are the failing ones.
    const bitsOf = ({ rows, worth }: Part): number => bitsFor(rows.length, search.passing.length) - worth;
    const loss = bitsOf(union) - bitsOf(first) - bitsOf(second);
    const slack = allowedLoss * Math.min(first.worth, second.worth) - loss;
    return union.worth > 0 && slack >= 0 ? [{ first, second, union, slack }] : [];
  };
  let parts = given;
  let pairs = parts.flatMap((first, place) => parts.slice(place + 1).flatMap((second) => pairOf(first, second)));
  while (pairs.length > 0) {
    const best = pairs.reduce((a, b) => (b.slack > a.slack ? b : a));
    const stays = (part: Part): boolean => part !== best.first && part !== best.second;
    parts = parts.filter(stays);
    pairs = pairs.filter(({ first, second }) => stays(first) && stays(second));
    pairs.push(...parts.flatMap((part) => pairOf(part, best.union)));
    parts.push(best.union);
  }
  return parts;
}

function splitPart(whole: Part, search: ConditionSearch, share: number): Part[] {
  const groups = cover(whole.rows, search);
  if (groups.length === 1) return [whole];
  const parts = groups.map((rows) => partOf(rows, search));
  if (whole.worth >= share * parts.reduce((sum, { worth }) => sum + worth, 0)) return [whole];
  return parts.flatMap((part) => splitPart(part, search, share));
}

/**
 * Groups of failing rows, of which each probably has one cause. A bug seldom shows in every case that meets it, so parts
 * always fit better. Rows therefore stay together if they are worth this `share` of their parts.
 */
export function split(rows: Row[], search: ConditionSearch, share: number): Part[] {
  return joined(splitPart(partOf(rows, search), search, share), search, LOSS_IN_JOINING);
}
