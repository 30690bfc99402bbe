import { readText } from '../common/read-text';
import { CannotRun, messageOf } from '../common/errors';
import { merged } from '../common/merged';
import { Baseline, isAsPredicted } from './baseline';
import { type CaseResult, isFailure, SKIP_LISTED } from './results';

export interface ExpectationFiles {
  baseline?: string;
  skips?: string[];
  flakes?: string[];
}

/** Reads deqp-runner's skips or flakes file: one unanchored regular expression a line. */
function readExpressions(file: string): RegExp[] {
  return readText(file)
    .split('\n')
    .flatMap((content, index) => {
      const line = content.trim();
      if (line === '' || line.startsWith('#')) return [];
      const place = `${file}:${index + 1}`;
      if (/,(Pass|Fail|Crash|Timeout|Skip|Warn|Missing|Flake)$/.test(line)) {
        throw new CannotRun(`${place}: this line belongs in a baseline; a regular expression takes no status`);
      }
      try {
        // Rust spells the flag inside the expression.
        return [line.startsWith('(?i)') ? new RegExp(line.slice('(?i)'.length), 'i') : new RegExp(line)];
      } catch (error) {
        throw new CannotRun(`${place}: ${messageOf(error)}`);
      }
    });
}

/** What the baseline, skips and flakes files say of each case. They never change a status. */
export class Expectations {
  private readonly baseline: Baseline;
  private readonly skips: RegExp[];
  private readonly flakes: RegExp[];

  constructor({ baseline, skips = [], flakes = [] }: ExpectationFiles = {}) {
    this.baseline = baseline === undefined ? new Baseline() : Baseline.read(baseline);
    this.skips = skips.flatMap(readExpressions);
    this.flakes = flakes.flatMap(readExpressions);
  }

  shouldSkip(name: string): boolean {
    return this.skips.some((expression) => expression.test(name));
  }

  /** Sets `expected`, and the fields that explain it. */
  assess(result: CaseResult): CaseResult {
    const { name, status, reason } = result;
    const listed = reason === SKIP_LISTED ? undefined : this.baseline.find(name);
    const entry = listed && isFailure(listed.status) ? listed : undefined;
    const asPredicted = isAsPredicted(status, entry);
    const flake = (!asPredicted && this.flakes.some((expression) => expression.test(name))) || undefined;
    const assessment = { expected: flake ?? asPredicted, baseline: entry?.status, finding: entry?.finding, flake };
    return merged(result, assessment);
  }
}
