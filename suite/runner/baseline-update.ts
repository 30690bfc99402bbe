import { Baseline, findingOfComment, isAsPredicted, wordOfStatus } from './baseline';
import { type CaseResult, SKIP_LISTED } from './results';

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
 * Makes the least change to a baseline under which these results are all expected. Comments, patterns and the entries
 * of cases that did not run stay as they are.
 */
export function updateBaseline(text: string, file: string, results: CaseResult[], finding: string): BaselineUpdate {
  const baseline = new Baseline(text, file);
  const lines: (string | undefined)[] = text.trim() === '' ? [] : text.trimEnd().split('\n');
  const additions: string[] = [];
  let changed = 0;
  let removed = 0;

  for (const { name, status, flake, reason } of results) {
    const entry = baseline.find(name);
    if (flake || reason === SKIP_LISTED || isAsPredicted(status, entry)) continue;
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

  const kept = lines.filter((line) => line !== undefined);
  const updated = additions.length > 0 ? addToFinding(kept, finding, additions) : kept;
  return { text: updated.map((line) => `${line}\n`).join(''), added: additions.length, changed, removed };
}
