import type { RunHeader, RunResults } from '../../suite/index';
import { type Checks, describeChecks } from '../../suite/plan/checks';
import { describeDevice, summarize, type SummaryOptions } from '../../suite/report/summary';
import { writeReports, writeUnfinishedReport } from '../../suite/report/write';
import { holdFolder } from '../../suite/runner/stored/folder-lock';
import { requireSomethingTested } from '../../suite/runner/run';

/** Keeps other runs out of the folder until this process ends. */
export function claimFolder(outFolder: string): void {
  process.on('exit', holdFolder(outFolder));
}

/** Prints the first line of a run, and leaves a report for the case that it is killed. */
export function announceStart(header: RunHeader, outFolder: string): void {
  console.log(describeDevice(header));
  writeUnfinishedReport(header, outFolder);
}

/** Prints the summary and writes the reports. */
export function publish(results: RunResults, outFolder: string, options: SummaryOptions = {}): void {
  console.log(`\n${summarize(results, { ...options, outFolder })}`);
  console.log(`Report: ${writeReports(results, outFolder, options.earlier)}`);
}

/** The last line of a command that left a check out. */
export function printPartialChecks(checks: Checks): void {
  const partial = describeChecks(checks);
  if (partial) console.log(`Partial checks: ${partial}.`);
}

export function exitStatusOf(results: RunResults): number {
  requireSomethingTested(results);
  return results.cases.every(({ expected }) => expected) ? 0 : 1;
}
