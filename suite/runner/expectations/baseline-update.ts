import {
  Baseline,
  findingOfComment,
  isAsPredicted,
  leftOutComments,
  noteOfComment,
  NOTES,
  wordOfStatus,
} from './baseline';
import { type RunResults, wasLeftOut } from '../results';

export interface BaselineUpdate {
  text: string;
  added: number;
  changed: number;
  removed: number;
}

/** Puts entries at the end of a finding's section, which is made if need be. */
function addToFinding(lines: string[], finding: string, entries: string[]): string[] {
  const start = lines.findIndex((line) => findingOfComment(line) === finding);
  if (start < 0) return [...lines, ...(lines.length > 0 ? [''] : []), `# finding: ${finding}`, ...entries];
  const next = lines.findIndex((line, index) => index > start && findingOfComment(line) !== undefined);
  let end = next < 0 ? lines.length : next;
  while (lines[end - 1].trim() === '') end--;
  return [...lines.slice(0, end), ...entries, ...lines.slice(end)];
}

/**
 * A baseline that names the builds on which it was checked learns those of a run that went through a whole tier.
 * The smoke tier does not count, as it leaves most of the baseline untried.
 */
function withBuildsOf(run: RunResults, baseline: Baseline, lines: string[]): string[] {
  const isWholeTier = !run.stopped && !run.shard && run.selection.every((word) => /^--tier (quick|full)$/.test(word));
  if (!isWholeTier || baseline.needsMoreThan(run.checks)) return lines;
  return baseline.newBuildsIn(run).reduce((all, { part, build }) => {
    const last = all.findLastIndex((line) => noteOfComment(line, NOTES[part]) !== undefined);
    return all.toSpliced(last + 1, 0, `# ${NOTES[part]}: ${build.replace(/\s+/g, ' ')}`);
  }, lines);
}

/**
 * Makes the least change to a baseline under which these results are all expected. Comments, patterns and the entries
 * of cases that did not run stay as they are.
 */
export function updateBaseline(text: string, file: string, run: RunResults, finding: string): BaselineUpdate {
  const baseline = new Baseline(text, file);
  const lines: (string | undefined)[] = text.trim() === '' ? leftOutComments(run.checks) : text.trimEnd().split('\n');
  const additions: string[] = [];
  let changed = 0;
  let removed = 0;

  for (const result of run.cases) {
    const { name, status, flake } = result;
    const entry = baseline.find(name);
    if (flake || wasLeftOut(result) || baseline.mayGoUnseen(result, run.checks)) continue;
    if (isAsPredicted(status, entry)) continue;
    const line = `${name},${wordOfStatus(status)}`;
    if (entry?.name !== name) {
      additions.push(line);
    } else if (isAsPredicted(status, baseline.findPattern(name))) {
      lines[entry.line - 1] = undefined;
      removed++;
    } else {
      lines[entry.line - 1] = line;
      changed++;
    }
  }

  const kept = withBuildsOf(
    run,
    baseline,
    lines.filter((line) => line !== undefined),
  );
  const updated = additions.length > 0 ? addToFinding(kept, finding, additions) : kept;
  return { text: updated.map((line) => `${line}\n`).join(''), added: additions.length, changed, removed };
}
