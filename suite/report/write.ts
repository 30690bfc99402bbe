import path from 'node:path';
import { writeWhole } from '../common/files';
import type { RunResults } from '../runner/results';
import { OUTPUT_FILES } from '../runner/store';
import { failuresCsv, resultsCsv } from './csv';
import { writeHtmlReport } from './html/write';
import { junitXml } from './junit';

/** Writes every file that derives from the results. Returns the path of the HTML report. */
export function writeReports(results: RunResults, outFolder: string, earlier?: RunResults): string {
  writeWhole(path.join(outFolder, OUTPUT_FILES.resultsCsv), resultsCsv(results.cases));
  writeWhole(path.join(outFolder, OUTPUT_FILES.failuresCsv), failuresCsv(results.cases));
  writeWhole(path.join(outFolder, OUTPUT_FILES.junit), junitXml(results));
  return writeHtmlReport(results, outFolder, earlier);
}
