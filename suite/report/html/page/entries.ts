import type { Cause } from '../../../causes/causes';
import { type CaseResult, judgesLayer } from '../../../runner/results';
import { type Change, changeOf } from '../../changes';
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

/** One case, in this run, the other run or both. */
export interface Entry {
  name: string;
  result?: CaseResult;
  outcome?: Outcome;
  /** Of an unexpected failure. The causes are numbered from 1. */
  cause?: Cause & { number: number };
  earlier?: EarlierResult;
  /** Present only in a comparison. */
  change?: Change;
}

function outcomeOf({ status, expected }: CaseResult): Outcome {
  if (!expected) return 'unexpected';
  return status === 'pass' || status === 'warn' || status === 'skip' ? status : 'known';
}

/**
 * Pairs the runs by name. The smallest case of each cause comes first, then the most urgent outcomes, and last the cases
 * that only the other run has.
 */
export function makeEntries(cases: CaseResult[], earlierCases?: EarlierResult[], causes: Cause[] = []): Entry[] {
  const numbered = causes.map((cause, place) => ({ ...cause, number: place + 1 }));
  const causeOf = new Map(numbered.flatMap((cause) => cause.cases.map((name) => [name, cause])));
  const unpaired = new Map(earlierCases?.map((earlier) => [earlier.name, earlier]));
  const current = cases.map((result): Entry => {
    const earlier = unpaired.get(result.name);
    unpaired.delete(result.name);
    const change = earlierCases && changeOf(earlier?.status, result.status);
    return { name: result.name, result, outcome: outcomeOf(result), cause: causeOf.get(result.name), earlier, change };
  });
  const removed = Array.from(unpaired.values(), (earlier): Entry => ({
    name: earlier.name,
    earlier,
    change: 'removed',
  }));
  const rank = ({ name, cause, outcome = 'skip' }: Entry): number =>
    cause?.smallest === name ? cause.number - causes.length - 1 : OUTCOME_ORDER.indexOf(outcome);
  return current.sort((a, b) => rank(a) - rank(b)).concat(removed);
}

export function subjectOf({ result }: Entry): 'driver' | 'layer' {
  return result && judgesLayer(result) ? 'layer' : 'driver';
}

export function tally<Key>(entries: Entry[], keyOf: (entry: Entry) => Key): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const entry of entries) {
    const key = keyOf(entry);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}
