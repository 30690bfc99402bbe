import type { Status } from '../../../judge/verdict';
import { type CaseResult, isFailure, judgesLayer } from '../../../runner/results';
import type { EarlierResult } from '../data';

/** What a result means to the reader, most urgent first, with its label. */
export const OUTCOMES = {
  unexpected: 'Unexpected',
  known: 'Known failures',
  warn: 'Warnings',
  pass: 'Passed',
  skip: 'Skipped',
} as const;
export type Outcome = keyof typeof OUTCOMES;
export const OUTCOME_ORDER = Object.keys(OUTCOMES) as Outcome[];

/** How a result differs from the other run's, with its label. */
export const CHANGES = {
  regressed: 'Newly failing',
  fixed: 'Fixed',
  changed: 'Other change',
  added: 'Only in this run',
  removed: 'Only in the other run',
  same: 'Unchanged',
} as const;
export type Change = keyof typeof CHANGES;

/** One case, in this run, the other run or both. */
export interface Entry {
  name: string;
  result?: CaseResult;
  outcome?: Outcome;
  earlier?: EarlierResult;
  /** Present only in a comparison. */
  change?: Change;
}

function outcomeOf({ status, expected }: CaseResult): Outcome {
  if (!expected) return 'unexpected';
  return status === 'pass' || status === 'warn' || status === 'skip' ? status : 'known';
}

function changeOf(before: Status | undefined, now: Status): Change {
  if (before === undefined) return 'added';
  if (before === now) return 'same';
  if (isFailure(now) && !isFailure(before)) return 'regressed';
  return isFailure(before) && now === 'pass' ? 'fixed' : 'changed';
}

/** Pairs the runs by name. The most urgent outcomes come first, and cases that only the other run has come last. */
export function makeEntries(cases: CaseResult[], earlierCases?: EarlierResult[]): Entry[] {
  const unpaired = new Map(earlierCases?.map((earlier) => [earlier.name, earlier]));
  const current = cases.map((result): Entry => {
    const earlier = unpaired.get(result.name);
    unpaired.delete(result.name);
    const change = earlierCases && changeOf(earlier?.status, result.status);
    return { name: result.name, result, outcome: outcomeOf(result), earlier, change };
  });
  const removed = Array.from(unpaired.values(), (earlier): Entry => ({
    name: earlier.name,
    earlier,
    change: 'removed',
  }));
  return OUTCOME_ORDER.flatMap((outcome) => current.filter((entry) => entry.outcome === outcome)).concat(removed);
}

export function subjectOf({ result }: Entry): 'driver' | 'layer' {
  return result && judgesLayer(result) ? 'layer' : 'driver';
}

export function routeOf({ name }: Entry): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function tally<Key>(entries: Entry[], keyOf: (entry: Entry) => Key): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const entry of entries) {
    const key = keyOf(entry);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}
