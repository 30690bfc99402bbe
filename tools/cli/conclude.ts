import { CannotRun } from '../../suite/common/errors';
import { summarize } from '../../suite/report/summary';
import { writeReports } from '../../suite/report/write';
import type { RunResults } from '../../suite/runner/results';

/** Prints the summary and writes the reports. */
export function publish(results: RunResults, outFolder: string, earlier?: RunResults): void {
  console.log(`\n${summarize(results)}`);
  console.log(`Report: ${writeReports(results, outFolder, earlier)}`);
}

export function exitStatusOf({ cases }: RunResults): number {
  if (cases.length > 0 && cases.every(({ status }) => status === 'skip')) {
    throw new CannotRun('every case was skipped, so nothing was tested');
  }
  return cases.every(({ expected }) => expected) ? 0 : 1;
}
