// The cases that a team keeps in its own repository.
import { inspect } from 'node:util';
import type { Case } from '../case/case';
import { isRecord } from '../case/schema-node';
import { locatingMistakes } from '../catalogue/case-file';
import { type Job, jobsOf, hasOwnShaders } from '../catalogue/job';
import { jobsNamed, nameClash } from '../catalogue/sources';
import { isSweep } from '../catalogue/sweep';
import { CannotRun } from '../common/errors';
import { jsonCopy } from '../common/json';
import { validateCase } from '../scenario/validate';
import type { CaseSource } from './options';

function casesOf(source: unknown): unknown[] {
  if (!isRecord(source))
    throw new CannotRun(`"cases" takes paths, patterns, cases and sweeps, not ${inspect(source, { depth: 0 })}`);
  if (!isSweep(source)) return [source];
  const cases = [...source.cases()];
  if (cases.length === 0) throw new CannotRun(`the sweep ${source.prefix} yields no case`);
  return cases;
}

/** The cases of the sources that are no strings, not yet checked. */
export function casesIn(sources: readonly CaseSource[]): Case[] {
  return sources.flatMap((source) => (typeof source === 'string' ? [] : (casesOf(source) as Case[])));
}

/** A case that is in no file has no place for a golden, so it answers to the model, or else to another route. */
function ownJobs(given: Case): Job[] {
  const name = `the case ${inspect(given?.name)}`;
  // As a worker and a file would have it: with no field that is undefined.
  const { golden: _shared, ...testCase } = locatingMistakes({ name }, () => validateCase(jsonCopy(given)));
  if (!hasOwnShaders(testCase)) return jobsOf({ ...testCase, golden: 'model' });
  const jobs = jobsOf(testCase);
  // It would be held against the golden of that name.
  for (const other of jobsNamed(testCase.name)) throw nameClash(jobs[0], other.source ?? 'the suite');
  return jobs;
}

/** The jobs of the cases and sweeps among the sources, by name. Throws CannotRun at the first mistake. */
export function jobsOfOwnCases(sources: readonly CaseSource[]): Map<string, Job> {
  const jobs = new Map<string, Job>();
  for (const job of casesIn(sources).flatMap(ownJobs)) {
    if (jobs.has(job.name)) throw nameClash(job, 'an earlier case');
    jobs.set(job.name, job);
  }
  return jobs;
}
