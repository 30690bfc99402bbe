import path from 'node:path';
import type { Job } from './job';
import { Pattern, PatternSet } from './pattern';
import { smokeEntries } from './smoke';
import {
  caseFilesIn,
  entriesOfTier,
  entryOf,
  isFolder,
  isInCatalogue,
  jobsNamed,
  jobsOfFiles,
  nameClash,
  type Entry,
} from './sources';
import type { Tier } from './tiers';
import { UnknownCases } from './unknown-cases';

export type { Entry } from './sources';
export type { Tier } from './tiers';

export function isCaseFile(selector: string): boolean {
  return /\.jsonc?$|[/\\]/i.test(selector);
}

/** Yields the matches in one tier, and takes the patterns that found any out of `unmatched`. */
function* matchesIn(tier: Tier, patterns: Pattern[], unmatched: Set<Pattern>): Generator<Entry> {
  const wanted = new PatternSet(patterns);
  const mayHold = (start: string): boolean => wanted.mayMatchFrom(start);
  let found = 0;
  for (const entry of tier === 'smoke' ? smokeEntries(mayHold) : entriesOfTier(tier, mayHold)) {
    const matching = wanted.matching(entry.name);
    if (matching.length === 0) continue;
    for (const pattern of matching) unmatched.delete(pattern);
    yield entry;
    if (++found === wanted.mostMatches) return;
  }
}

function* matchesOf(patterns: Pattern[], tier: Tier | undefined): Generator<Entry> {
  const unmatched = new Set(patterns);
  yield* matchesIn(tier === 'smoke' ? tier : 'quick', patterns, unmatched);
  const deeper = patterns.filter(
    (pattern) => (tier === 'full' && !pattern.isExact) || ((tier ?? 'full') === 'full' && unmatched.has(pattern)),
  );
  if (deeper.length > 0) yield* matchesIn('full', deeper, unmatched);
  const texts = Array.from(unmatched, ({ text }) => text);
  if (texts.length > 0) throw new UnknownCases(texts, tier);
}

function isSameFile(first: string | undefined, second: string | undefined): boolean {
  return !!first && !!second && path.resolve(first) === path.resolve(second);
}

/** The jobs of files and folders that the user named. One that lies in cases/ may not share its name with the rest of the suite. */
export function jobsOfNamedFiles(files: string[]): Job[] {
  return jobsOfFiles(files.flatMap((file) => (isFolder(file) ? caseFilesIn(file) : file))).map((job) => {
    for (const other of job.source && isInCatalogue(job.source) ? jobsNamed(job.case.name) : []) {
      if (!isSameFile(job.source, other.source)) throw nameClash(job, other.source);
    }
    return { ...job, file: job.source };
  });
}

function* entriesOf(selectors: string[], tier: Tier | undefined): Generator<Entry> {
  yield* jobsOfNamedFiles(selectors.filter(isCaseFile)).map(entryOf);
  const patterns = [...new Set(selectors)].filter((selector) => !isCaseFile(selector)).map((text) => new Pattern(text));
  if (selectors.length === 0) yield* matchesOf([new Pattern('*')], tier ?? 'quick');
  else if (patterns.length > 0) yield* matchesOf(patterns, tier);
}

/**
 * The cases that patterns and case files select, lazily and in a stable order. No selector means the whole tier.
 * A case file is taken whatever the tier. With no tier given, a pattern looks in the full tier only if the quick tier has no match.
 */
export function* selectCases(selectors: string[], tier?: Tier): Generator<Entry> {
  // Only the jobs of files are kept, as a sweep must never be held in memory.
  const seen = new Map<string, Job | undefined>();
  for (const entry of entriesOf(selectors, tier)) {
    const job = entry.make();
    const earlier = seen.get(job.name);
    if (isSameFile(earlier?.source, job.source)) continue;
    if (seen.has(job.name)) throw earlier ? nameClash(earlier, job.source) : nameClash(job, undefined);
    seen.set(job.name, job.source ? job : undefined);
    yield entry;
  }
}
