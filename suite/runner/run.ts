import path from 'node:path';
import type { Entry } from '../catalogue/catalogue';
import type { Job } from '../catalogue/job';
import { CannotRun, messageOf } from '../common/errors';
import { otherLayerSettings } from '../stack/other-layers';
import { AppendFile } from './stored/append-file';
import { caseResult } from './case-result';
import type { Expectations } from './expectations/expectations';
import { holdFolder } from './stored/folder-lock';
import { PLAIN_DRAW, requireDrawing } from './plain-draw';
import { type Outcome, Pool, type PoolOptions } from './pool/pool';
import {
  type CaseResult,
  differenceBetween,
  FORMAT_VERSION,
  type RunHeader,
  type RunResults,
  SKIP_LISTED,
  sortedByName,
} from './results';
import type { Selection } from './selection';
import { hasResults, journalLine, OUTPUT_FILES, readResults, startJournal, writeResults } from './stored/store';
import { withCauses } from './with-causes';

export interface RunOptions extends PoolOptions {
  selection: Selection;
  expectations: Expectations;
  outFolder: string;
  /** The options that bear on a result, such as the driver, for the commands that run a case again. */
  stackArguments: string[];
  maxFails?: number;
  /** Keep the results in `outFolder`, and run the other cases. */
  resume?: boolean;
  /** Called once the layer is proved alive, with the results that are kept. */
  onStart?: (header: RunHeader, kept: CaseResult[]) => void;
  /** Called a second time for a case that answers for a bad teardown, with the result that it replaces. */
  onResult?: (result: CaseResult, replaced?: CaseResult) => void;
  onEnd?: () => void;
}

export interface FinishedRun {
  results: RunResults;
  /** What cut the run short: a bad case, a failed write or the signal's reason. */
  error?: unknown;
}

class TooManyFailures extends Error {}

/** Finding the causes takes the cases again, and a random one is slow to make. A whole sweep would fill the memory. */
const MOST_KEPT_ENTRIES = 10_000;

function resultsToKeep({ resume, outFolder, expectations }: RunOptions, header: RunHeader): CaseResult[] {
  if (!resume || !hasResults(outFolder)) return [];
  const earlier = readResults(outFolder);
  const sameShard = earlier.shard?.index === header.shard?.index;
  const difference = differenceBetween(earlier, header) ?? (sameShard ? undefined : 'shard');
  if (difference) throw new CannotRun(`cannot resume the run in ${outFolder}, which differs in its ${difference}`);
  return earlier.cases.map((result) => expectations.assess(result, header.checks));
}

/** Visits the entries in order, at most `width` at a time. Rejects as soon as one visit does. */
async function visitAll(
  entries: Iterable<Entry>,
  width: number,
  visit: (entry: Entry) => Promise<void>,
): Promise<void> {
  const iterator = entries[Symbol.iterator]();
  const drain = async (): Promise<void> => {
    for (let next = iterator.next(); !next.done; next = iterator.next()) await visit(next.value);
  };
  await Promise.all(Array.from({ length: width }, drain));
}

async function runOnPool(pool: Pool, options: RunOptions): Promise<FinishedRun> {
  const { stack, selection, expectations, outFolder, maxFails = Infinity } = options;
  const { device } = pool;
  const header: RunHeader = {
    formatVersion: FORMAT_VERSION,
    device,
    driver: stack.driver,
    driverPackage: stack.driverPackage,
    target: stack.target?.name,
    layer: pool.layer,
    trustProperties: stack.trustProperties,
    // This machine's environment does not reach a device.
    otherLayers: stack.target?.installation ? undefined : otherLayerSettings({ ...stack.env, ...options.env }),
    checks: stack.checks,
    ...selection.header,
  };
  const newBuilds = expectations.baseline.newBuildsIn(header);
  if (newBuilds.length > 0) header.newBuilds = newBuilds;
  const kept = resultsToKeep(options, header);
  const cases = new Map(kept.map((result) => [result.name, result]));
  const journal = startJournal(outFolder, header, kept);
  options.onStart?.(header, kept);

  const context = { stackArguments: options.stackArguments, outFolder, device };
  let unexpected = 0;
  let error: unknown;
  let firstMismatch: { job: Job; check: Promise<void> } | undefined;
  const record = (outcome: Outcome): void => {
    const result = expectations.assess(caseResult(outcome, context), stack.checks);
    const replaced = cases.get(result.name);
    cases.set(result.name, result);
    journal.write(journalLine(result));
    options.onResult?.(result, replaced);
    if (!result.expected) unexpected++;
  };
  const visited: Entry[] = [];
  const visit = async (entry: Entry): Promise<void> => {
    if (selection.size <= MOST_KEPT_ENTRIES) visited.push(entry);
    if (cases.has(entry.name)) return;
    const job = entry.make();
    const outcome: Outcome = expectations.shouldSkip(job.name)
      ? { job, verdict: { status: 'skip', reason: SKIP_LISTED }, seconds: 0 }
      : await pool.run(job, { endsWorker: expectations.mayDamageWorker(job.name) });
    // One line in place of a failure for every case. A driver that never draws wrongly is spared the question.
    if (outcome.verdict.mismatches && !expectations.baseline.find(job.name)) {
      firstMismatch ??= { job, check: requireDrawing(pool) };
      await firstMismatch.check;
    }
    if (error) throw error;
    record(outcome);
    if (unexpected >= maxFails && cases.size < selection.size) {
      throw (error = new TooManyFailures(`reached --max-fails ${maxFails}`));
    }
  };

  try {
    await visitAll(selection, pool.capacity, visit);
    for (const revision of await pool.close()) {
      // The plain draw is no case, so the one that called for it answers for a teardown after it.
      record(firstMismatch && revision.job === PLAIN_DRAW ? { ...revision, job: firstMismatch.job } : revision);
    }
  } catch (thrown) {
    error = thrown;
  }
  journal.close();
  options.onEnd?.();
  const stopped = error ? messageOf(error) : undefined;
  const results = { ...header, seconds: 0, stopped, cases: sortedByName(cases.values()) };
  const entries = visited.length > 0 ? visited : selection;
  return {
    results: withCauses(results, outFolder, entries),
    error: error instanceof TooManyFailures ? undefined : error,
  };
}

async function runInFolder(options: RunOptions): Promise<FinishedRun> {
  const start = performance.now();
  const driverLog = new AppendFile(path.join(options.outFolder, OUTPUT_FILES.driverLog));
  let pool: Pool | undefined = undefined;
  const onOutput = (text: string): void => {
    options.onOutput?.(text);
    try {
      if (pool) driverLog.write(text);
    } catch (error) {
      void pool?.abort(error);
    }
  };
  pool = await Pool.start({ ...options, onOutput, expectedJobs: options.selection.size });
  let run: FinishedRun;
  try {
    run = await runOnPool(pool, options);
  } finally {
    await pool.abort();
    driverLog.close();
  }
  run.results.seconds = Math.round(performance.now() - start) / 1000;
  writeResults(options.outFolder, run.results);
  return run;
}

/** Other shards may have what this one lacks, so only `merge` can tell that a sharded job tested nothing. */
export function requireSomethingTested({ cases, shard }: RunResults): void {
  const isWhole = (shard?.count ?? 1) === 1;
  if (isWhole && cases.length > 0 && cases.every(({ status }) => status === 'skip')) {
    throw new CannotRun('every case was skipped, so nothing was tested');
  }
}

/** Runs the selection and writes results.json, also for a run that is cut short. Throws if it cannot start. */
export async function runSuite(options: RunOptions): Promise<FinishedRun> {
  const release = holdFolder(options.outFolder);
  try {
    return await runInFolder(options);
  } finally {
    release();
  }
}
