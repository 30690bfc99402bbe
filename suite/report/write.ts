import path from 'node:path';
import { writeWhole } from '../common/files';
import type { RunHeader, RunResults } from '../runner/results';
import { KILLED, OUTPUT_FILES } from '../runner/stored/store';
import { failuresCsv, resultsCsv } from './csv';
import { writeHtmlReport } from './html/write';
import { junitXml } from './junit';

/** A run that is killed cannot say so, so it says so at its start. `writeReports` replaces this. */
export function writeUnfinishedReport(header: RunHeader, outFolder: string): void {
  writeWhole(path.join(outFolder, OUTPUT_FILES.junit), junitXml({ ...header, seconds: 0, stopped: KILLED, cases: [] }));
}

/** Writes every file that derives from the results. Returns the path of the HTML report. */
export function writeReports(results: RunResults, outFolder: string, earlier?: RunResults): string {
  writeWhole(path.join(outFolder, OUTPUT_FILES.resultsCsv), resultsCsv(results.cases, results.checks));
  writeWhole(path.join(outFolder, OUTPUT_FILES.failuresCsv), failuresCsv(results.cases, results.checks));
  writeWhole(path.join(outFolder, OUTPUT_FILES.junit), junitXml(results));
  return writeHtmlReport(results, outFolder, earlier);
}
