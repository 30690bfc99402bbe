// Finds the case files and the sweeps under cases/. There is no list to register in.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { packageRoot } from '../common/paths';
import type { Case } from './case';
import { loadCaseFile, parseCaseFile } from './case-file';
import { jobName, jobsOf, routesOf, type Job } from './job';
import { isSweep, type Sweep, type Tier } from './sweep';

export interface Entry {
  name: string;
  make(): Job;
}

export const casesFolder: string = path.join(packageRoot, 'cases');
const builtCasesFolder = path.join(packageRoot, 'dist', 'cases');
const NOT_FAMILIES = ['baselines', 'support'];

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

function filesUnder(folder: string, extension: string): string[] {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => path.join(folder, name));
}

/** Listing a file needs only its name and routes, so the schema is not compiled until a case is wanted. */
function headOf(file: string): Pick<Case, 'name' | 'routes'> {
  const data = parseCaseFile(file) as Partial<Case> | null;
  const isPlain = (word: unknown): boolean => typeof word === 'string' && /^[a-z0-9_.]+$/.test(word);
  const { name, routes } = data ?? {};
  return name && isPlain(name) && (!routes || (Array.isArray(routes) && routes.every(isPlain)))
    ? { name, routes }
    : loadCaseFile(file);
}

function* entriesOfFile(source: string, family: string): Generator<Entry> {
  const head = headOf(source);
  if (!head.name.startsWith(`${family}.`)) {
    throw new CannotRun(`${source}: the name "${head.name}" does not suit the folder. Start it with "${family}.".`);
  }
  for (const [place, route] of routesOf(head).entries()) {
    yield { name: jobName(head.name, route), make: () => jobsOf(loadCaseFile(source), { source })[place] };
  }
}

function* entriesOfSweep({ prefix, cases }: Sweep): Generator<Entry> {
  for (const testCase of cases()) {
    if (!testCase.name.startsWith(`${prefix}.`))
      throw new CannotRun(`the sweep ${prefix} yields the stray name ${testCase.name}`);
    for (const job of jobsOf(testCase)) yield { name: job.name, make: () => job };
  }
}

export function sweepsOf(family: string): Sweep[] {
  const modules = filesUnder(path.join(builtCasesFolder, family), '.js');
  return modules.flatMap((file) => Object.values(require(file) as Record<string, unknown>).filter(isSweep));
}

/** The entries that are first in the given tier. `mayHold` says whether any name with that start is wanted. */
export function* entriesOfTier(tier: Tier, mayHold: (start: string) => boolean): Generator<Entry> {
  for (const family of families().filter((name) => mayHold(`localread.${name}.`))) {
    if (tier === 'quick')
      for (const file of filesUnder(path.join(casesFolder, family), '.json')) yield* entriesOfFile(file, family);
    for (const found of sweepsOf(family))
      if (found.tier === tier && mayHold(`localread.${found.prefix}.`)) yield* entriesOfSweep(found);
  }
}
