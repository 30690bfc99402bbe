// Finds the case files and the sweeps under cases/. There is no list to register in.
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { packageRoot } from '../common/paths';
import { CaseError } from '../case/case-error';
import { loadCaseFile, locate } from './case-file';
import { jobsOf, type Job } from './job';
import { isSweep, type Sweep, type SweepTier } from './sweep';

export interface Entry {
  name: string;
  make(): Job;
}

export const casesFolder: string = path.join(packageRoot, 'cases');
const builtCasesFolder = path.join(packageRoot, 'dist', 'cases');
export const NOT_FAMILIES = ['baselines', 'support'];

export function families(): string[] {
  const folders = readdirSync(casesFolder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .map(({ name }) => name)
    .filter((name) => !NOT_FAMILIES.includes(name))
    .sort();
}

export function isInCatalogue(file: string): boolean {
  return path.resolve(file).startsWith(casesFolder + path.sep);
}

/** Leaves out hidden files, such as an editor's locks. */
function filesUnder(folder: string, ending: RegExp): string[] {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const wanted = names.filter((name) => ending.test(name) && !path.basename(name).startsWith('.'));
  return wanted.sort().map((name) => path.join(folder, name));
}

/** A mistake in a case's name. */
function misnamed(job: Job, message: string): CannotRun {
  return locate(job, new CaseError(['name'], message));
}

export function nameClash(job: Job, other: string | undefined): CannotRun {
  return misnamed(job, `Duplicate name "${job.case.name}": ${other ?? 'a sweep'} has it too. Rename one of them.`);
}

function checkFolder(job: Job, source: string): void {
  const [folder, ...rest] = path.relative(casesFolder, source).split(path.sep);
  const [family] = job.case.name.split('.');
  if (rest.length > 0 && folder === family && !NOT_FAMILIES.includes(family)) return;
  const rename = rest.length > 0 && !NOT_FAMILIES.includes(folder) ? `Start it with "${folder}.", or move` : 'Move';
  throw misnamed(job, `The name does not suit the folder. ${rename} the file to the folder of its family.`);
}

/** The jobs of several files, each with its `source`. A file that is named twice counts once. */
export function jobsOfFiles(files: string[]): Job[] {
  const owners = new Map<string, string>();
  return [...new Map(files.map((file) => [path.resolve(file), file])).values()].flatMap((source) => {
    const jobs = jobsOf(loadCaseFile(source), { source });
    const [first] = jobs;
    if (isInCatalogue(source)) checkFolder(first, source);
    if (owners.has(first.case.name)) throw nameClash(first, owners.get(first.case.name));
    owners.set(first.case.name, source);
    return jobs;
  });
}

function caseFilesUnder(folder: string): string[] {
  return filesUnder(folder, /\.jsonc?$/i);
}

export function isFolder(file: string): boolean {
  return existsSync(file) && statSync(file).isDirectory();
}

/** Every `.json` and `.jsonc` file under a folder, in a stable order. A folder that has none is an error. */
export function caseFilesIn(folder: string): string[] {
  if (!isFolder(folder)) throw new CannotRun(`there is no such folder as ${path.resolve(folder)}`);
  const files = caseFilesUnder(folder);
  if (files.length === 0) throw new CannotRun(`${folder} holds no case file`);
  return files;
}

export function caseFilesOf(family: string): string[] {
  return caseFilesUnder(path.join(casesFolder, family));
}

export function entryOf(job: Job): Entry {
  return { name: job.name, make: () => job };
}

function* entriesOfSweep({ prefix, tier, cases }: Sweep, mayHold: (start: string) => boolean): Generator<Entry> {
  for (const testCase of cases((name) => mayHold(`localread.${name}.`))) {
    if (!testCase.name.startsWith(`${prefix}.`))
      throw new CannotRun(`the sweep ${prefix} yields the stray name ${testCase.name}`);
    yield* jobsOf(testCase, tier === 'full' ? { isExhaustive: true } : {}).map(entryOf);
  }
}

function sweepsOf(family: string): Sweep[] {
  const modules = filesUnder(path.join(builtCasesFolder, family), /\.js$/);
  return modules.flatMap((file) => Object.values(require(file) as Record<string, unknown>).filter(isSweep));
}

/** The entries that are first in the given tier. `mayHold` says whether any name with that start is wanted. */
export function* entriesOfTier(tier: SweepTier, mayHold: (start: string) => boolean): Generator<Entry> {
  for (const family of families().filter((name) => mayHold(`localread.${name}.`))) {
    if (tier === 'quick') yield* jobsOfFiles(caseFilesOf(family)).map(entryOf);
    for (const found of sweepsOf(family))
      if (found.tier === tier && mayHold(`localread.${found.prefix}.`)) yield* entriesOfSweep(found, mayHold);
  }
}

/** The suite's cases of this name, in either tier. */
export function* jobsNamed(caseName: string): Generator<Job> {
  const start = `localread.${caseName}.`;
  for (const tier of ['quick', 'full'] as const) {
    for (const entry of entriesOfTier(tier, (prefix) => start.startsWith(prefix))) {
      if (entry.name.startsWith(start) && entry.make().case.name === caseName) yield entry.make();
    }
  }
}
