import { CannotRun } from '../../suite/common/errors';
import { describeDevice, summarize, type SummaryOptions } from '../../suite/report/summary';
import { writeReports, writeUnfinishedReport } from '../../suite/report/write';
import { holdFolder } from '../../suite/runner/folder-lock';
import type { RunHeader, RunResults } from '../../suite/runner/results';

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
export function publish(results: RunResults, outFolder: string, { earlier, verbose }: SummaryOptions = {}): void {
  console.log(`\n${summarize(results, { outFolder, earlier, verbose })}`);
  console.log(`Report: ${writeReports(results, outFolder, earlier)}`);
}

/** Other shards may have what this one lacks, so only `merge` can tell that a sharded job tested nothing. */
export function exitStatusOf({ cases, shard }: RunResults): number {
  const isWhole = (shard?.count ?? 1) === 1;
  if (isWhole && cases.length > 0 && cases.every(({ status }) => status === 'skip')) {
    throw new CannotRun('every case was skipped, so nothing was tested');
  }
  return cases.every(({ expected }) => expected) ? 0 : 1;
}
