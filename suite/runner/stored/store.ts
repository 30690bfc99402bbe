// The output folder. Results go to a journal as they arrive, and results.json replaces it when the run ends.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Cause } from '../../causes/causes';
import { CannotRun, messageOf } from '../../common/errors';
import { writeWhole } from '../../common/files';
import { ALL_CHECKS } from '../../plan/checks';
import { AppendFile } from './append-file';
import {
  type CaseResult,
  FORMAT_VERSION,
  isStatus,
  isUnexpectedFailure,
  type RunHeader,
  type RunResults,
  sortedByName,
} from '../results';

export const OUTPUT_FILES = {
  results: 'results.json',
  journal: 'results.jsonl',
  resultsCsv: 'results.csv',
  failuresCsv: 'failures.csv',
  junit: 'junit.xml',
  html: 'report.html',
  driverLog: 'driver.log',
} as const;

export const KILLED = 'the run was killed';

const CASES_IN_PIECE = 1000;

export function journalLine(record: RunHeader | CaseResult): string {
  return `${JSON.stringify(record)}\n`;
}

/** Starts a journal with the results kept from before, and removes the files that describe an earlier run. */
export function startJournal(folder: string, header: RunHeader, kept: CaseResult[]): AppendFile {
  const { journal, ...others } = OUTPUT_FILES;
  writeWhole(path.join(folder, journal), [header, ...kept].map(journalLine).join(''));
  for (const name of Object.values(others)) rmSync(path.join(folder, name), { force: true });
  return new AppendFile(path.join(folder, journal));
}

function* piecesOfResults(cases: CaseResult[]): Generator<string> {
  for (let start = 0; start < cases.length; start += CASES_IN_PIECE) {
    const lines = cases.slice(start, start + CASES_IN_PIECE).map((result) => `    ${JSON.stringify(result)}`);
    yield (start > 0 ? ',\n' : '') + lines.join(',\n');
  }
  yield '\n  ]\n}\n';
}

/** Writes one case a line, for the sake of grep and diff. */
export function writeResults(folder: string, { cases, ...run }: RunResults): void {
  const opening = JSON.stringify(run, undefined, 2).replace(/\n}$/, ',\n  "cases": [\n');
  writeWhole(path.join(folder, OUTPUT_FILES.results), opening, piecesOfResults(cases));
  rmSync(path.join(folder, OUTPUT_FILES.journal), { force: true });
}

function parseJournal(text: string): RunResults {
  // What follows the last line break is empty, or was cut short.
  const [header, ...lines] = text.split('\n').slice(0, -1);
  const results = lines.map((line) => JSON.parse(line) as CaseResult);
  // A later line revises an earlier one.
  const cases = sortedByName(new Map(results.map((result) => [result.name, result])).values());
  const seconds = cases.reduce((sum, result) => sum + result.seconds, 0);
  return { ...(JSON.parse(header) as RunHeader), seconds, stopped: KILLED, cases };
}

function isCaseResult(result: Partial<CaseResult> | null): boolean {
  return (
    typeof result?.name === 'string' &&
    // Names go unquoted into the CSV files.
    /^\w+(\.\w+)*$/.test(result.name) &&
    isStatus(result.status) &&
    typeof result.expected === 'boolean' &&
    typeof result.seconds === 'number' &&
    Array.isArray(result.rules)
  );
}

/** Whether each unexpected failure is in exactly one of these, which a script that edits the results can spoil. */
function areCausesOf(cases: CaseResult[], causes: unknown): boolean {
  const isCause = (cause: Partial<Cause> | null): boolean =>
    typeof cause?.summary === 'string' &&
    Array.isArray(cause.cases) &&
    cause.cases.includes(cause.smallest ?? '') &&
    Array.isArray(cause.otherRules ?? []) &&
    [cause.rule, ...(cause.otherRules ?? []), cause.shrink, cause.repro].every(
      (text) => typeof (text ?? '') === 'string',
    );
  if (!Array.isArray(causes) || !causes.every(isCause)) return false;
  const failures = cases.filter(isUnexpectedFailure).map(({ name }) => name);
  return isDeepStrictEqual(causes.flatMap((cause: Cause) => cause.cases).sort(), failures.sort());
}

function checked(run: Partial<RunResults> | null): RunResults {
  if (Number(run?.formatVersion) > FORMAT_VERSION) {
    throw new Error(`formatVersion ${run?.formatVersion} needs a newer localread`);
  }
  if (run?.formatVersion !== FORMAT_VERSION || !run.device || !run.layer || !Array.isArray(run.cases)) {
    throw new Error('these are not the results of a localread run');
  }
  const bad = run.cases.findIndex((result) => !isCaseResult(result));
  if (bad >= 0) throw new Error(`case ${bad + 1} is malformed`);
  if (!areCausesOf(run.cases, run.causes)) delete run.causes;
  // The first release had every check, and did not say so.
  return { ...run, checks: { ...ALL_CHECKS, ...run.checks } } as RunResults;
}

function findResults(folder: string): string | undefined {
  return [OUTPUT_FILES.journal, OUTPUT_FILES.results].map((name) => path.join(folder, name)).find(existsSync);
}

export function hasResults(folder: string): boolean {
  return findResults(folder) !== undefined;
}

/** Reads the results of a finished run, or what a killed run had. */
export function readResults(folder: string): RunResults {
  const file = findResults(folder);
  if (!file) throw new CannotRun(`${folder} holds no ${OUTPUT_FILES.results}: name the --out folder of a run`);
  try {
    const text = readFileSync(file, 'utf8');
    return checked(file.endsWith(OUTPUT_FILES.journal) ? parseJournal(text) : (JSON.parse(text) as RunResults));
  } catch (error) {
    throw new CannotRun(`cannot read ${file}: ${messageOf(error)}`);
  }
}
