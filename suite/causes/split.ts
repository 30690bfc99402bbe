// Decides how many causes lie behind failures that look alike. Everything is weighed in bits: a condition is worth what
// it saves in saying which cases failed, less what it takes to state it.
import type { ConditionSearch, Row, Term } from './conditions';

const BITS_OF_PRESENCE = 6;
const BITS_OF_ABSENCE = 10;
/** A bug seldom shows in every case that meets it, so parts always fit better. The whole need only fit this well. */
const SHARE_OF_WHOLE = 0.55;
/** Joining two parts may lose this share of what the lesser is worth. */
const LOSS_IN_JOINING = 0.5;
const MOST_PARTS = 48;

interface Part {
  rows: Row[];
  worth: number;
}

/** What it takes to say which of so many cases are the failing ones. */
function bitsFor(failing: number, passing: number): number {
  const share = (count: number): number => (count > 0 ? count * Math.log2((failing + passing) / count) : 0);
  return share(failing) + share(passing);
}

function bitsOf(terms: Term[]): number {
  return terms.reduce((sum, { isPresent }) => sum + (isPresent ? BITS_OF_PRESENCE : BITS_OF_ABSENCE), 0);
}

/** The rows, with the worth of the best condition that all of them meet. */
function partOf(rows: Row[], search: ConditionSearch): Part {
  const before = bitsFor(rows.length, search.passing.length);
  const { merit } = search.best(rows, (failing, passing, terms) =>
    failing < rows.length ? -Infinity : before - bitsFor(failing, passing) - bitsOf(terms),
  );
  return { rows, worth: merit };
}

/** Takes out the rows that meet the best condition, again and again. What no condition is worth taking comes last. */
function cover(rows: Row[], search: ConditionSearch): Row[][] {
  const parts: Row[][] = [];
  const allPassing = search.passing.length;
  let rest = rows;
  while (rest.length > 0 && parts.length < MOST_PARTS) {
    const count = rest.length;
    const best = search.best(rest, (failing, passing, terms) =>
      failing * allPassing < passing * count
        ? -Infinity
        : bitsFor(count, allPassing) -
          bitsFor(failing, passing) -
          bitsFor(count - failing, allPassing - passing) -
          bitsOf(terms),
    );
    const taken = new Set(best.failing);
    parts.push(best.failing);
    rest = rest.filter((row) => !taken.has(row));
  }
  return rest.length > 0 ? [...parts, rest] : parts;
}

/** Joins the two groups that lose the least by it, for as long as any two may be joined. */
export function joined(groups: Row[][], search: ConditionSearch, allowedLoss = LOSS_IN_JOINING): Row[][] {
  let parts = groups.map((rows) => partOf(rows, search));
  const pairOf = (first: Part, second: Part): { first: Part; second: Part; union: Part; slack: number } => {
    const union = partOf([...first.rows, ...second.rows], search);
    const loss = first.worth + second.worth - union.worth;
    return {
      first,
      second,
      union,
      slack: union.worth > 0 ? allowedLoss * Math.min(first.worth, second.worth) - loss : -1,
    };
  };
  let pairs = parts.flatMap((first, place) => parts.slice(place + 1).map((second) => pairOf(first, second)));
  for (;;) {
    const [best] = pairs.filter(({ slack }) => slack >= 0).sort((a, b) => b.slack - a.slack);
    if (!best) return parts.map(({ rows }) => rows);
    const stays = (part: Part): boolean => part !== best.first && part !== best.second;
    parts = parts.filter(stays);
    pairs = [
      ...pairs.filter(({ first, second }) => stays(first) && stays(second)),
      ...parts.map((part) => pairOf(part, best.union)),
    ];
    parts.push(best.union);
  }
}

/** Groups of failing rows, of which each probably has one cause. */
export function split(rows: Row[], search: ConditionSearch): Row[][] {
  const groups = cover(rows, search);
  if (groups.length === 1) return groups;
  const worthOfParts = groups.reduce((sum, group) => sum + partOf(group, search).worth, 0);
  if (partOf(rows, search).worth >= SHARE_OF_WHOLE * worthOfParts) return [rows];
  return joined(
    groups.flatMap((group) => split(group, search)),
    search,
  );
}
