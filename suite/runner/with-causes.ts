// Gives a run its causes: chooses the results that count, and finds their cases again.
import path from 'node:path';
import { type Entry, isCaseFile, jobsOfNamedFiles } from '../catalogue/catalogue';
import type { Job } from '../catalogue/job';
import { entriesOfTier, entryOf } from '../catalogue/sources';
import type { Cause } from '../causes/causes';
import type { Observation } from '../causes/observation';
import { CannotRun } from '../common/errors';
import { hashOfText } from '../scenario/hash';
import { commandOn } from './commands';
import { type CaseResult, isFailure, isUnexpectedFailure, judgesLayer, type RunResults } from './results';

/** Beyond this, a sample stands for the passes of the full tier's sweeps, whose cases are much alike. */
const MOST_PASSES_OF_SWEEPS = 10_000;

/** A warning counts if the driver drew what it should. Skips and known failures say nothing of a new bug. */
function isEvidenceOfPassing({ status, mismatches, comparedWith }: CaseResult): boolean {
  return (status === 'pass' || (status === 'warn' && !mismatches)) && comparedWith !== 'nothing';
}

/** The cases that stored results may have come from: their files, where those can still be read, and then the suite's. */
function* entriesBehind({ selection, cases }: RunResults): Generator<Entry> {
  for (const file of (selection ?? []).filter(isCaseFile)) {
    try {
      yield* jobsOfNamedFiles([file]).map(entryOf);
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
    }
  }
  const mayHold = (start: string): boolean => cases.some(({ name }) => name.startsWith(start));
  for (const tier of ['quick', 'full'] as const) yield* entriesOfTier(tier, mayHold);
}

function causesOf({ cases }: RunResults, entries: Iterable<Entry>): Cause[] {
  // A passing run never loads these.
  const { findCauses } = require('../causes/causes') as typeof import('../causes/causes');
  const { Observer } = require('../causes/observation') as typeof import('../causes/observation');
  const observer = new Observer();
  const [failures, passes] = [cases.filter(isUnexpectedFailure), cases.filter(isEvidenceOfPassing)];
  const unseen = new Map([...failures, ...passes].map((result) => [result.name, result]));
  const stride = Math.ceil(passes.length / MOST_PASSES_OF_SWEEPS);
  const seen = new Map<CaseResult, Observation>();
  const see = (result: CaseResult, job?: Job): void => {
    const weight = job?.isExhaustive && !isFailure(result.status) ? stride : 1;
    if (hashOfText(result.name) % weight === 0) seen.set(result, observer.observe(result, job, weight));
    unseen.delete(result.name);
  };
  try {
    for (const entry of entries) {
      const result = unseen.get(entry.name);
      if (result) see(result, entry.make());
      if (unseen.size === 0) break;
    }
  } catch (error) {
    // A bad case file may be what stopped the run.
    if (!(error instanceof CannotRun)) throw error;
  }
  for (const result of unseen.values()) see(result);
  const observed = (results: CaseResult[]): Observation[] => results.flatMap((result) => seen.get(result) ?? []);
  return findCauses(observed(failures), observed(passes), observer.features, new Set(passes.map(({ name }) => name)));
}

/** `entries` need hold only the cases that ran, and are not looked at unless something failed. */
export function withCauses(
  results: RunResults,
  outFolder: string,
  entries: Iterable<Entry> = entriesBehind(results),
): RunResults {
  const failures = new Map(results.cases.filter(isUnexpectedFailure).map((result) => [result.name, result]));
  const causes = (failures.size > 0 ? causesOf(results, entries) : []).map((cause, place): Cause => {
    const smallest = failures.get(cause.smallest) as CaseResult;
    const folder = path.join(outFolder, `cause-${place + 1}`);
    // A reproducer needs an expected picture, and a query has nothing to replay.
    const isReplayable = !smallest.comparedWith && !smallest.reason?.startsWith('dynamicRenderingLocalRead is false');
    return {
      ...cause,
      ...(judgesLayer(smallest) && { rule: undefined, otherRules: undefined }),
      shrink: commandOn(smallest, 'shrink', folder),
      repro: isReplayable ? commandOn(smallest, 'repro', folder) : undefined,
    };
  });
  return { ...results, causes };
}
