import path from 'node:path';
import type { Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import { writeWhole } from '../common/files';
import { writeReports, writeUnfinishedReport } from '../report/write';
import { shippedBaseline } from '../runner/expectations/baseline';
import { Expectations } from '../runner/expectations/expectations';
import { holdFolder } from '../runner/stored/folder-lock';
import { usualWorkers } from '../runner/pool/pool';
import type { RunResults } from '../runner/results';
import { requireSomethingTested, runSuite } from '../runner/run';
import type { Selection } from '../runner/selection';
import { readResults } from '../runner/stored/store';
import { stackArguments, withWrapperDefaults } from '../stack/arguments';
import { prepareStack } from '../stack/stack';
import { checkOptions } from './check-options';
import { Choice } from './choose';
import type { RunOptions } from './options';

/** The lock of a folder keeps out only other processes. */
const foldersInUse = new Set<string>();

async function inFolder<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const key = path.resolve(folder);
  if (foldersInUse.has(key))
    throw new CannotRun(`another run is using ${folder}. Await it, or give "out" another folder.`);
  const release = holdFolder(folder);
  foldersInUse.add(key);
  try {
    return await work();
  } finally {
    foldersInUse.delete(key);
    release();
  }
}

/** As `run`, for cases that have been chosen already. It takes a run in which all were skipped for a result. */
export async function runSelection(selection: Selection, options: RunOptions & { out: string }): Promise<RunResults> {
  const { out, jobs, timeout, maxFails, resume, signal, onResult, onOutput, onNotice, onInterrupt } =
    withWrapperDefaults(options);
  const earlier = options.compare === undefined ? undefined : readResults(options.compare);
  const stack = await prepareStack(options);
  const baseline = options.baseline === false ? undefined : (options.baseline ?? shippedBaseline(stack.driver));
  const expectations = new Expectations({ baseline, skips: options.skips, flakes: options.flakes });
  return inFolder(out, async () => {
    options.onSetUp?.();
    const { results, error } = await runSuite({
      ...{ stack, selection, expectations, maxFails, resume, signal, onResult, onOutput, onNotice, onInterrupt },
      outFolder: out,
      stackArguments: stackArguments(options),
      workers: jobs ?? usualWorkers(stack),
      timeoutSeconds: timeout,
      onStart(header, kept) {
        writeUnfinishedReport(header, out);
        options.onStart?.(header, { total: selection.size, kept: kept.length });
      },
    });
    options.onEnd?.(results, earlier);
    const reportFile = writeReports(results, out, earlier);
    options.onReport?.(reportFile, results);
    if (error) throw error;
    return results;
  });
}

/** The command line can take a case only from a file, so one that has none gets one if it goes wrong. */
function savingOwnCases(
  jobs: Map<string, Job>,
  { out, onResult }: RunOptions & { out: string },
): RunOptions['onResult'] {
  for (const job of jobs.values()) job.file = path.join(out, 'cases', `${job.case.name}.json`);
  return (result, replaced) => {
    const job = jobs.get(result.name);
    if (job?.file && result.command) writeWhole(job.file, `${JSON.stringify(job.case, null, 2)}\n`);
    onResult?.(result, replaced);
  };
}

/**
 * Runs cases on a driver, and writes results.json and the reports to `out`, which is `results` by default. It prints
 * nothing but the progress of set-up. It rejects with CannotRun where `localread run` exits with 2.
 */
export async function run(given: RunOptions = {}): Promise<RunResults> {
  checkOptions(given);
  const options = { ...given, out: given.out ?? 'results' };
  const choice = new Choice(options);
  const onResult = savingOwnCases(choice.ownJobs, options);
  const results = await runSelection(choice.select(), { ...options, onResult });
  requireSomethingTested(results);
  return results;
}
