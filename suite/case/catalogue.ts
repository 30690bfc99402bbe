import { CannotRun } from '../common/errors';
import { loadCaseFile } from './case-file';
import { jobsOf } from './job';
import { Pattern } from './pattern';
import { entriesOfTier, type Entry } from './sources';
import type { Tier } from './sweep';

export { families, type Entry } from './sources';
export type { Tier } from './sweep';

export function isCaseFile(selector: string): boolean {
  return /\.jsonc?$|[/\\]/i.test(selector);
}

/** Yields the matches in one tier, and takes the patterns that found any out of `unmatched`. */
function* matchesIn(tier: Tier, patterns: Pattern[], unmatched: Set<Pattern>): Generator<Entry> {
  const isOpen = (pattern: Pattern): boolean => !pattern.isExact || unmatched.has(pattern);
  for (const entry of entriesOfTier(tier, (start) => patterns.some((pattern) => pattern.mayMatchFrom(start)))) {
    const matching = patterns.filter((pattern) => pattern.matches(entry.name));
    if (matching.length === 0) continue;
    for (const pattern of matching) unmatched.delete(pattern);
    yield entry;
    if (!patterns.some(isOpen)) return;
  }
}

function* matchesOf(patterns: Pattern[], tier: Tier | undefined): Generator<Entry> {
  const unmatched = new Set(patterns);
  yield* matchesIn('quick', patterns, unmatched);
  const deeper = patterns.filter(
    (pattern) => (tier === 'full' && !pattern.isExact) || (tier !== 'quick' && unmatched.has(pattern)),
  );
  if (deeper.length > 0) yield* matchesIn('full', deeper, unmatched);
  for (const { text } of unmatched) {
    const hint =
      text.startsWith('localread.') || text.startsWith('*')
        ? 'See `localread list`.'
        : `Names start with "localread.".`;
    throw new CannotRun(`no case${tier ? ` of the ${tier} tier` : ''} matches "${text}". ${hint}`);
  }
}

function* entriesOf(selectors: string[], tier: Tier | undefined): Generator<Entry> {
  for (const file of new Set(selectors.filter(isCaseFile))) {
    for (const job of jobsOf(loadCaseFile(file), { file, source: file })) yield { name: job.name, make: () => job };
  }
  const patterns = selectors.filter((selector) => !isCaseFile(selector)).map((text) => new Pattern(text));
  if (selectors.length === 0) yield* matchesOf([new Pattern('*')], tier ?? 'quick');
  else if (patterns.length > 0) yield* matchesOf(patterns, tier);
}

/**
 * The cases that patterns and case files select, lazily and in a stable order. No selector means the whole tier.
 * With no tier given, a pattern looks in the full tier only if the quick tier has no match.
 */
export function* selectCases(selectors: string[], tier?: Tier): Generator<Entry> {
  const seen = new Set<string>();
  for (const entry of entriesOf(selectors, tier)) {
    if (seen.has(entry.name)) {
      const { source } = entry.make();
      throw new CannotRun(`${source ? `${source}: ` : ''}two cases are named ${entry.name}. Rename one of them.`);
    }
    seen.add(entry.name);
    yield entry;
  }
}
