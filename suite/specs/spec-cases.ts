// A run's results as Jest's tests need them.
import type { Entry } from '../catalogue/catalogue';
import { describeChecks } from '../plan/checks';
import { describeResult } from '../report/failure';
import { newBuildNotices } from '../report/notices';
import { plural } from '../report/text';
import { type CaseResult, isKnownFailure, type RunResults } from '../runner/results';

/** A case that `-t` leaves out has a name alone. */
export interface SpecCase {
  name: string;
  result?: CaseResult;
  explanation?: string;
  /** The errors that an invalid case declares beside its `vuids`, as they depend on the device. */
  optionalErrors?: string[];
}

/** Prints what Jest's totals have no column for. */
export function printNotices(reportFile: string, results: RunResults): void {
  const known = results.cases.filter(isKnownFailure).length;
  const notices = [
    known > 0 && `${plural(known, 'known failure')}, see ${reportFile}`,
    ...newBuildNotices(results),
    describeChecks(results.checks),
  ];
  for (const notice of notices) if (notice) console.error(`${results.driver}: ${notice}`);
}

export function specCasesOf(results: RunResults, entries: Iterable<Entry>, outFolder: string): SpecCase[] {
  const partial = describeChecks(results.checks);
  const optionalErrors = new Map(
    Array.from(entries, (entry) => [entry.name, entry.make().case.invalid?.onSomeDevices]),
  );
  return results.cases.map((result) => ({
    name: partial ? `${result.name}, ${partial}` : result.name,
    result,
    explanation: describeResult(result, outFolder),
    optionalErrors: optionalErrors.get(result.name),
  }));
}
